package kernel

// MaxSide is the most rows or columns that a Cell can address.
const MaxSide = 1 << 11

// MaxCount is the largest count that a Cell can hold.
const MaxCount = 1 << 10

// A Cell packs a row, a column and a count from 1 to MaxCount. Cells sort by row and
// then by column.
type Cell uint32

// NewCell packs its arguments, which must be in range.
func NewCell(row, col int, count int32) Cell { return Cell(row<<21|col<<10) | Cell(count-1) }

func (c Cell) Row() int     { return int(c >> 21) }
func (c Cell) Col() int     { return int(c>>10) & (MaxSide - 1) }
func (c Cell) Place() int   { return int(c >> 10) } // row and column together
func (c Cell) Count() int32 { return int32(c&(MaxCount-1)) + 1 }

// A Sampler turns the posteriors of the two directions into a short list of counts.
type Sampler struct {
	Product, Sum float32 // a cell is worth Product*a*b + Sum*(a+b), at most 1
	Least        float32 // the smallest worth that is kept as it is
	Unit         float32 // the count for a worth of 1, at most MaxCount
	// Smaller worths add up in the carry of their lane. The cell at which a carry reaches
	// Least gets Least, so small counts stay right on average. Each starts below Least.
	Carry [Lanes]float32
}

// Sample returns the cells with a count, in order, reusing cells for storage. a and b have
// the same shape.
func (s *Sampler) Sample(cells []Cell, a, b *Matrix) []Cell {
	cells = roomForCells(cells, a, b)
	if useVector {
		return cells[:sampleVector(s, cells, a, b)]
	}
	cells = cells[:0]
	for r := range a.Rows {
		other := b.Row(r)[:a.Cols]
		for c, x := range a.Row(r)[:a.Cols] {
			worth := float32(x*other[c]*s.Product) + float32((x+other[c])*s.Sum)
			if worth < s.Least {
				carry := &s.Carry[c%Lanes]
				if *carry += worth; *carry < s.Least {
					continue
				}
				*carry -= s.Least
				worth = s.Least
			}
			if count := int32(float32(min(worth, 1)*s.Unit) + 0.5); count > 0 {
				cells = append(cells, NewCell(r, c, count))
			}
		}
	}
	return cells
}

// Above returns the cells at which a + b exceeds cut, in order and with a count of 1,
// reusing cells for storage. cut is not negative.
func Above(cells []Cell, a, b *Matrix, cut float32) []Cell {
	cells = roomForCells(cells, a, b)
	if useVector {
		return cells[:aboveVector(cells, a, b, cut)]
	}
	cells = cells[:0]
	for r := range a.Rows {
		other := b.Row(r)[:a.Cols]
		for c, x := range a.Row(r)[:a.Cols] {
			if x+other[c] > cut {
				cells = append(cells, NewCell(r, c, 1))
			}
		}
	}
	return cells
}

func roomForCells(cells []Cell, a, b *Matrix) []Cell {
	mustMatch(a, b)
	return Resized(cells, a.Rows*a.Stride)
}

// Couple reweights one direction's emissions. It favours the cells that the other
// direction chose, and avoids states that other rows already use:
//
//	dst[r][c] = emit[r][c] * gain * (other[r][c] + floor) / (1 + Σ own[r'][c] over r' ≠ r)
func Couple(dst, emit, own, other *Matrix, floor, gain float32) {
	mustMatch(emit, own)
	mustMatch(emit, other)
	dst.Resize(emit.Rows, emit.Cols)
	if useVector {
		coupleVector(dst, emit, own, other, floor, gain)
		return
	}
	size := emit.Rows * emit.Stride
	for c := range emit.Stride {
		used := float32(1)
		for at := c; at < size; at += emit.Stride {
			used += own.Cells[at]
		}
		for at := c; at < size; at += emit.Stride {
			dst.Cells[at] = (other.Cells[at] + floor) * gain * emit.Cells[at] / (used - own.Cells[at])
		}
	}
}

// mustMatch stands in for the bounds checks that the assembly lacks.
func mustMatch(a, b *Matrix) {
	if a.Rows != b.Rows || a.Cols != b.Cols {
		panic("kernel: the matrices differ in shape")
	}
}
