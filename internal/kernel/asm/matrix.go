package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// downColumn runs body with the byte offset of each row's vector in one column. Rows are
// the inner loop of these kernels because a row is only a few vectors long.
func downColumn(column, rows, stride Register, body func(row, offset Register)) {
	offset := copyOf(column)
	loop(rows, 1, func(row Register) {
		body(row, offset)
		ADDQ(stride, offset)
	})
}

func outer() {
	Implement("outerVector")
	dst := matrixParam("dst")
	cells, rows, stride := cellsOf(dst), load(dst.Field("Rows")), strideBytes(dst)
	rowFactors, colFactors := sliceParam("row"), sliceParam("col")
	loop(stride, vectorBytes, func(column Register) {
		factors := vectorAt(at(colFactors, column))
		downColumn(column, rows, stride, func(row, offset Register) {
			product := broadcast(element(rowFactors, row))
			VMULPS(factors, product, product)
			VMOVUPS(product, at(cells, offset))
		})
	})
	leave()
}

func addScaled() {
	Implement("addScaledVector")
	dst := matrixParam("dst")
	cells, rows, stride := cellsOf(dst), load(dst.Field("Rows")), strideBytes(dst)
	counts, rowFactors, colFactors := sliceParam("counts"), sliceParam("row"), sliceParam("col")
	loop(stride, vectorBytes, func(column Register) {
		factors := vectorAt(at(colFactors, column))
		downColumn(column, rows, stride, func(row, offset Register) {
			v := YMM()
			VCVTDQ2PS(at(counts, offset), v)
			VMULPS(broadcast(element(rowFactors, row)), v, v)
			VMULPS(factors, v, v)
			VADDPS(at(cells, offset), v, v)
			VMOVUPS(v, at(cells, offset))
		})
	})
	leave()
}

func columnSums() {
	Implement("columnSumsVector")
	m, sums := matrixParam("m"), sliceParam("sums")
	cells, rows, stride := cellsOf(m), load(m.Field("Rows")), strideBytes(m)
	loop(stride, vectorBytes, func(column Register) {
		sum := zeros()
		downColumn(column, rows, stride, func(_, offset Register) { VADDPS(at(cells, offset), sum, sum) })
		VMOVUPS(sum, at(sums, column))
	})
	leave()
}

func transpose() {
	Implement("transposeVector")
	dst, src := matrixParam("dst"), matrixParam("src")
	dstCells, dstStride := cellsOf(dst), strideBytes(dst)
	srcCells, srcStride := cellsOf(src), strideBytes(src)
	loop(dstStride, vectorBytes, func(dstColumn Register) {
		to := GP64()
		LEAQ(at(dstCells, dstColumn), to)
		loop(srcStride, vectorBytes, func(srcColumn Register) {
			from := GP64()
			LEAQ(at(srcCells, srcColumn), from)
			var square [lanes]VecVirtual
			for r := range square {
				square[r] = vectorAt(Mem{Base: from})
				ADDQ(srcStride, from)
			}
			for _, row := range transposeSquare(square) {
				VMOVUPS(row, Mem{Base: to})
				ADDQ(dstStride, to)
			}
		})
		LEAQ(Mem{Base: srcCells, Index: srcStride, Scale: lanes}, srcCells)
	})
	leave()
}

// transposeSquare interleaves single values, then pairs, then halves.
func transposeSquare(rows [lanes]VecVirtual) (columns [lanes]VecVirtual) {
	var pairs, quads [lanes]VecVirtual
	for k := range lanes {
		pairs[k], quads[k], columns[k] = YMM(), YMM(), YMM()
	}
	for k := 0; k < lanes; k += 2 {
		VUNPCKLPS(rows[k+1], rows[k], pairs[k])
		VUNPCKHPS(rows[k+1], rows[k], pairs[k+1])
	}
	for half := 0; half < lanes; half += 4 {
		for k := range 2 {
			VUNPCKLPD(pairs[half+k+2], pairs[half+k], quads[half+2*k])
			VUNPCKHPD(pairs[half+k+2], pairs[half+k], quads[half+2*k+1])
		}
	}
	for k := range 4 {
		VPERM2F128(U8(0x20), quads[k+4], quads[k], columns[k])
		VPERM2F128(U8(0x31), quads[k+4], quads[k], columns[k+4])
	}
	return columns
}
