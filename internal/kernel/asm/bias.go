package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func biases() {
	Implement("biasesVector")
	dst, words, own := sliceParam("dst"), load(Param("dst").Len()), sliceParam("own")
	var tallies, items [2]Register
	for level, name := range []string{"coarse", "fine"} {
		habit := Dereference(Param(name))
		tallies[level], items[level] = load(habit.Field("Tallies").Base()), load(habit.Field("Items").Base())
	}
	rarity, prior := vectorAt(Mem{Base: load(Param("rarity"))}), broadcast(address(Param("prior")))
	lastLane := integers(lanes - 1)
	loop(words, 1, func(word Register) {
		weighted, ratio := prior, YMM()
		for level := range tallies {
			item, sum := GP64(), YMM()
			MOVL(element(items[level], word), item.As32())
			SHLQ(U8(vectorShift), item)
			VMOVDQU(at(tallies[level], item), ratio)
			VPSUBD(Mem{Base: own}, ratio, ratio)
			VCVTDQ2PS(ratio, ratio)
			VPERMPS(ratio, lastLane, sum)
			VADDPS(prior, sum, sum)
			VMULPS(rarity, ratio, ratio)
			VADDPS(weighted, ratio, ratio)
			VDIVPS(sum, ratio, ratio)
			if level == 0 {
				weighted = YMM()
				VMULPS(prior, ratio, weighted)
			}
		}
		VSQRTPS(ratio, ratio)
		VMOVUPS(ratio, Mem{Base: dst})
		ADDQ(U8(vectorBytes), dst)
		ADDQ(U8(vectorBytes), own)
	})
	leave()
}
