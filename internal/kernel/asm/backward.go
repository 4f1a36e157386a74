package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// backward differs from its Go twin in summing whole rows, where dropped states add zeros.
func backward() {
	Implement("backwardVector")
	s := newSweep()
	norms, bests := spilled(load(s.transitions.Field("norm").Base())), s.onStack("Best")
	betas, stays, arrive := s.onStack("beta"), s.onStack("mass"), s.slice("scratch")
	row := load(s.lattice.Field("Emit").Field("Rows"))
	size := copyOf(row)
	IMULQ(s.stride, size)
	ADDQ(size, s.emit)
	ADDQ(size, s.post)
	nothing, laneNumbers, step := zeros(), YMM(), integers(lanes)
	VPMOVZXBD(Mem{Base: setLanesTable(), Disp: 8 * 0xff}, laneNumbers)

	Label("row")
	DECQ(row)
	SUBQ(s.stride, s.emit)
	SUBQ(s.stride, s.post)
	scale, stay := broadcast(elementOf(s.scales, row)), broadcast(elementOf(s.nulls, row))
	VMULPS(scale, stay, stay)
	beta, stayed := copyOf(betas), copyOf(stays)
	top, best, states := zeros(), zeros(), YMM()
	VMOVDQA(laneNumbers, states)
	loop(s.stride, vectorBytes, func(column Register) {
		b, v := vectorAt(at(beta, column)), YMM()
		VMOVUPS(nothing, at(beta, column))
		VMULPS(at(s.emit, column), scale, v)
		VMULPS(b, v, v)
		VMOVUPS(v, at(arrive, column))
		VMULPS(stay, b, v)
		VMOVUPS(v, at(stayed, column))
		VMULPS(at(s.post, column), b, b)
		VMOVUPS(b, at(s.post, column))

		VCMPPS(greater, top, b, v)
		VMAXPS(b, top, top)
		VBLENDVPS(v, states, best, best)
		VPADDD(step, states, states)
	})
	VMOVD(firstOfHighest(top, best).AsX(), elementOf(bests, row))
	TESTQ(row, row)
	JEQ(LabelRef("finished"))

	bound := func(ahead int) Mem {
		index := GP64()
		MOVL(elementOf(s.bounds, row).Offset(ahead*valueBytes), index.As32())
		LEAQ(elementOf(s.survivors, index), index)
		return spilled(index)
	}
	bias := vectorAt(vectorOf(s.rowBiases, row))
	eachState(bound(0), bound(1), func(state Register) {
		factors, sum, back := YMM(), zeros(), copyOf(state)
		VMULPS(vectorOf(s.from, state), bias, factors)
		SHLQ(U8(2), back)
		weights, kinds := copyOf(s.weights), copyOf(s.kinds)
		SUBQ(back, weights)
		SUBQ(back, kinds)
		loop(s.stride, vectorBytes, func(column Register) {
			v := byKind(factors, at(kinds, column))
			VMULPS(at(weights, column), v, v)
			VMULPS(at(arrive, column), v, v)
			VADDPS(v, sum, sum)
		})
		acrossLanes(VADDPS, sum)
		VMULSS(elementOf(norms, state), sum.AsX(), sum.AsX())
		VADDSS(elementOf(stays, state), sum.AsX(), sum.AsX())
		VMOVSS(sum.AsX(), elementOf(betas, state))
	})
	JMP(LabelRef("row"))
	Label("finished")
	leave()
}

// firstOfHighest returns the lowest of the states whose lane has the highest value.
func firstOfHighest(values, states VecVirtual) VecVirtual {
	highest := YMM()
	VMOVAPS(values, highest)
	acrossLanes(VMAXPS, highest)
	VCMPPS(less, highest, values, highest)
	VPOR(highest, states, states) // all ones, which is above any state
	acrossLanes(VPMINUD, states)
	return states
}
