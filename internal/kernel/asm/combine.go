package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// Where kernel.Cell keeps its row and its column.
const (
	rowShift = 21
	colShift = 10
)

// selectCells walks the matrices a and b and writes chosen cells to the argument cells.
// choose returns a mask of the lanes to keep, and their counts less one.
func selectCells(choose func(a, b VecVirtual) (keep, counts VecVirtual)) Register {
	matrix := matrixParam("a")
	a, rows, stride := cellsOf(matrix), load(matrix.Field("Rows")), strideBytes(matrix)
	b, cells, table, found := cellsOf(matrixParam("b")), sliceParam("cells"), setLanesTable(), zero()
	rowStart := YMM()
	VPMOVZXBD(Mem{Base: table, Disp: 8 * 0xff}, rowStart)
	VPSLLD(U8(colShift), rowStart, rowStart)
	nextRow, nextVector := integers(1<<rowShift), integers(lanes<<colShift)
	loop(rows, 1, func(Register) {
		places := YMM()
		VMOVDQA(rowStart, places)
		loop(stride, vectorBytes, func(column Register) {
			keep, counts := choose(vectorAt(at(a, column)), vectorAt(at(b, column)))
			order, count := maskedLanes(table, keep)
			VPOR(places, counts, counts)
			VPERMD(counts, order, counts)
			VMOVDQU(counts, element(cells, found))
			ADDQ(count, found)
			VPADDD(nextVector, places, places)
		})
		VPADDD(nextRow, rowStart, rowStart)
		ADDQ(stride, a)
		ADDQ(stride, b)
	})
	return found
}

func sample() {
	Implement("sampleVector")
	s := Dereference(Param("s"))
	setting := func(name string) VecVirtual { return broadcast(address(s.Field(name))) }
	product, sum, least, unit := setting("Product"), setting("Sum"), setting("Least"), setting("Unit")
	carries := address(s.Field("Carry").Index(0))
	carry, one, half, minusOne := vectorAt(carries), floats(1), floats(0.5), integers(1<<32-1)
	found := selectCells(func(a, b VecVirtual) (keep, counts VecVirtual) {
		worth, small := YMM(), YMM()
		VMULPS(a, b, worth)
		VMULPS(product, worth, worth)
		VADDPS(a, b, a)
		VMULPS(sum, a, a)
		VADDPS(a, worth, worth)

		VCMPPS(less, least, worth, small)
		VANDPS(small, worth, a)
		VADDPS(a, carry, carry)
		VCMPPS(greaterOrEqual, least, carry, a)
		VANDPS(least, a, a)
		VSUBPS(a, carry, carry)
		VBLENDVPS(small, a, worth, worth)

		VMINPS(one, worth, worth)
		VMULPS(unit, worth, worth)
		VADDPS(half, worth, worth)
		VCVTTPS2DQ(worth, worth)
		VPADDD(minusOne, worth, worth)
		VPCMPGTD(minusOne, worth, small)
		return small, worth
	})
	VMOVUPS(carry, carries)
	Store(found, ReturnIndex(0))
	leave()
}

func above() {
	Implement("aboveVector")
	cut := broadcast(address(Param("cut")))
	found := selectCells(func(a, b VecVirtual) (keep, counts VecVirtual) {
		VADDPS(a, b, a)
		VCMPPS(greater, cut, a, a)
		return a, zeros()
	})
	Store(found, ReturnIndex(0))
	leave()
}

func couple() {
	Implement("coupleVector")
	matrix := matrixParam("dst")
	dst, rows, stride := cellsOf(matrix), load(matrix.Field("Rows")), strideBytes(matrix)
	emit, own, other := cellsOf(matrixParam("emit")), cellsOf(matrixParam("own")), cellsOf(matrixParam("other"))
	floor, gain := broadcast(address(Param("floor"))), broadcast(address(Param("gain")))
	loop(stride, vectorBytes, func(column Register) {
		used := floats(1)
		downColumn(column, rows, stride, func(_, offset Register) {
			VADDPS(at(own, offset), used, used)
		})
		downColumn(column, rows, stride, func(_, offset Register) {
			v, elsewhere := YMM(), YMM()
			VADDPS(at(other, offset), floor, v)
			VMULPS(gain, v, v)
			VMULPS(at(emit, offset), v, v)
			VSUBPS(at(own, offset), used, elsewhere)
			VDIVPS(elsewhere, v, v)
			VMOVUPS(v, at(dst, offset))
		})
	})
	leave()
}
