package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// combineRows works on 64-bit values, so one step of lanes takes two registers.
func combineRows(name string, combine func(...Op)) {
	const wideBytes = 8
	Implement(name)
	dst, weights, table := sliceParam("dst"), sliceParam("weights"), sliceParam("table")
	rows, step := load(Param("weights").Len()), load(Param("step"))
	loop(load(Param("dst").Len()), lanes, func(column Register) {
		results, row := [2]VecVirtual{zeros(), zeros()}, GP64()
		LEAQ(Mem{Base: table, Index: column, Scale: wideBytes}, row)
		loop(rows, 1, func(r Register) {
			weight := YMM()
			VBROADCASTSD(Mem{Base: weights, Index: r, Scale: wideBytes}, weight)
			for half, result := range results {
				product := YMM()
				VMULPD(Mem{Base: row, Disp: half * vectorBytes}, weight, product)
				combine(product, result, result)
			}
			LEAQ(Mem{Base: row, Index: step, Scale: wideBytes}, row)
		})
		for half, result := range results {
			VMOVUPD(result, Mem{Base: dst, Index: column, Scale: wideBytes, Disp: half * vectorBytes})
		}
	})
	leave()
}

func blend() { combineRows("blendVector", VADDPD) }
func peak()  { combineRows("peakVector", VMAXPD) }
