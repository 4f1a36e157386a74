package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/reg"
)

func diagonal() {
	Implement("diagonalVector")
	emitMatrix := matrixParam("emit")
	emit, rows, stride := cellsOf(emitMatrix), load(emitMatrix.Field("Rows")), strideBytes(emitMatrix)
	post, nulls := cellsOf(matrixParam("post")), sliceParam("null")
	rowAt, stateAt, present := sliceParam("rowAt"), sliceParam("stateAt"), sliceParam("present")
	tension, one := broadcast(address(Param("tension"))), floats(1)
	loop(rows, 1, func(row Register) {
		position, null, sum := broadcast(element(rowAt, row)), broadcast(element(nulls, row)), zeros()
		loop(stride, vectorBytes, func(column Register) {
			d, prior, e := vectorAt(at(stateAt, column)), vectorAt(at(present, column)), vectorAt(at(emit, column))
			VSUBPS(position, d, d)
			VMULPS(d, d, d)
			VMULPS(tension, d, d)
			VADDPS(one, d, d)
			VDIVPS(d, prior, prior)
			VMULPS(prior, e, d)
			VMOVUPS(d, at(post, column))
			VADDPS(null, e, e)
			VMULPS(prior, e, e)
			VADDPS(e, sum, sum)
		})
		acrossLanes(VADDPS, sum)
		VDIVPS(sum, one, sum)
		loop(stride, vectorBytes, func(column Register) {
			v := YMM()
			VMULPS(at(post, column), sum, v)
			VMOVUPS(v, at(post, column))
		})
		ADDQ(stride, emit)
		ADDQ(stride, post)
	})
	leave()
}
