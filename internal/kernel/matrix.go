package kernel

import "math/bits"

// Lanes is the number of values in one vector.
const Lanes = 8

// Padded rounds n up to whole vectors.
func Padded(n int) int { return (n + Lanes - 1) &^ (Lanes - 1) }

// Resized returns a slice of n elements with undefined content, reusing s when it fits.
func Resized[T any](s []T, n int) []T {
	if n > cap(s) {
		// The allocator aligns a power of two, so no vector straddles two cache lines.
		return make([]T, n, 1<<bits.Len(uint(n-1)))
	}
	return s[:n]
}

// Vector returns room for n values with undefined content, followed by zeros up to a
// whole vector. It reuses v when it fits.
func Vector(v []float32, n int) []float32 {
	v = Resized(v, Padded(n))
	if n > 0 {
		*(*[Lanes]float32)(v[len(v)-Lanes:]) = [Lanes]float32{}
	}
	return v
}

// A Matrix is a row-major grid whose rows are padded to whole vectors. Kernels expect
// zeros in the padding of their inputs and leave zeros in that of their outputs. They
// need at least one row and one column.
type Matrix struct {
	Cells              []float32
	Rows, Cols, Stride int
}

// Resize sets the shape and leaves the content undefined.
func (m *Matrix) Resize(rows, cols int) {
	m.Rows, m.Cols, m.Stride = rows, cols, Padded(cols)
	m.Cells = Resized(m.Cells, Padded(rows)*m.Stride) // Transpose moves whole squares
}

// Row returns row r with its padding.
func (m *Matrix) Row(r int) []float32 { return m.Cells[r*m.Stride:][:m.Stride] }

// At returns one cell.
func (m *Matrix) At(r, c int) float32 { return m.Cells[r*m.Stride+c] }

// Outer sets dst[r][c] = row[r] * col[c]. col is a [Vector].
func Outer(dst *Matrix, row, col []float32) {
	row, col = row[:dst.Rows], col[:dst.Stride]
	if useVector {
		outerVector(dst, row, col)
		return
	}
	for r, x := range row {
		out := dst.Row(r)[:len(col)]
		for c, y := range col {
			out[c] = x * y
		}
	}
}

// AddScaled adds counts[r][c] * row[r] * col[c] to dst[r][c]. counts has the stride of
// dst and may hold anything in its padding. col is a [Vector].
func AddScaled(dst *Matrix, counts []int32, row, col []float32) {
	counts, row, col = counts[:dst.Rows*dst.Stride], row[:dst.Rows], col[:dst.Stride]
	if useVector {
		addScaledVector(dst, counts, row, col)
		return
	}
	col = col[:dst.Cols]
	for r, x := range row {
		out, in := dst.Row(r)[:len(col)], counts[r*dst.Stride:][:len(col)]
		for c, y := range col {
			out[c] += float32(float32(in[c]) * x * y)
		}
	}
}

// Transpose resizes dst and fills it with the transpose of src.
func Transpose(dst, src *Matrix) {
	dst.Resize(src.Cols, src.Rows)
	if useVector {
		clear(src.Cells[src.Rows*src.Stride:]) // these rows become the padding of dst
		transposeVector(dst, src)
		return
	}
	for c := range src.Cols {
		out := dst.Row(c)
		for r := range out[:src.Rows] {
			out[r] = src.Cells[r*src.Stride+c]
		}
		clear(out[src.Rows:])
	}
}

// ColumnSums returns the sum of each column as a [Vector], reusing sums.
func ColumnSums(sums []float32, m *Matrix) []float32 {
	sums = Resized(sums, m.Stride)
	if useVector {
		columnSumsVector(sums, m)
		return sums
	}
	clear(sums)
	for r := range m.Rows {
		for c, x := range m.Row(r)[:len(sums)] {
			sums[c] += x
		}
	}
	return sums
}

// sumLanes adds the parts of a sum in the order that the assembly does.
func sumLanes(x *[Lanes]float32) float32 {
	return ((x[0] + x[4]) + (x[2] + x[6])) + ((x[1] + x[5]) + (x[3] + x[7]))
}
