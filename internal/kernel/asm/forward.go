package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func forward() {
	Implement("forwardVector")
	s := newSweep()
	rows, table := spilled(load(s.lattice.Field("Emit").Field("Rows"))), spilled(setLanesTable())
	into, after := s.onStack("Into"), s.onStack("After")
	norms, masses := spilled(load(s.transitions.Field("norm").Base())), s.onStack("mass")
	beam, startNorm := broadcast(address(s.transitions.Field("beam"))), broadcast(address(s.transitions.Field("startNorm")))
	startMass, leaving := broadcast(address(s.lattice.Field("startMass"))), s.slice("scratch")
	first, last := spilled(copyOf(s.survivors)), spilled(copyOf(s.survivors))
	half, keep := integers(1<<11), integers(1<<32-1<<12)
	shorten := func(v VecVirtual) {
		VPADDD(half, v, v)
		VPAND(keep, v, v)
	}

	loop(rows, 1, func(row Register) {
		bias := vectorAt(vectorOf(into, row))
		TESTQ(row, row)
		JEQ(LabelRef("biased"))
		VMULPS(vectorOf(after, row).Offset(-vectorBytes), bias, bias)
		Label("biased")
		VMOVUPS(bias, vectorOf(s.rowBiases, row))
		null, sum, column := broadcast(elementOf(s.nulls, row)), zeros(), zero()

		Comment("Sum the jumps from the start and from each survivor, a few vectors at a time.")
		Label("chunk")
		weights, kinds := copyOf(s.weights), copyOf(s.kinds)
		ADDQ(column, weights)
		ADDQ(column, kinds)
		factors := YMM()
		VMULPS(startNorm, startMass, factors)
		VMULPS(bias, factors, factors)
		shorten(factors)
		var arrived [sweepVectors]VecVirtual
		for v := range arrived {
			offset := valueBytes + v*vectorBytes
			arrived[v] = byKind(factors, Mem{Base: kinds, Disp: offset})
			VMULPS(Mem{Base: weights, Disp: offset}, arrived[v], arrived[v])
		}
		eachState(first, last, func(state Register) {
			VMULPS(vectorOf(s.from, state), bias, factors)
			VMULPS(broadcast(element(leaving, state)), factors, factors)
			shorten(factors)
			NEGQ(state)
			for v := range arrived {
				offset := v * vectorBytes
				VFMADD231PS(element(weights, state).Offset(offset), byKind(factors, element(kinds, state).Offset(offset)), arrived[v])
			}
		})
		mass := copyOf(masses)
		for _, v := range arrived {
			stayed := YMM()
			VMULPS(at(s.emit, column), v, v)
			VMOVUPS(v, at(s.post, column))
			VMULPS(at(mass, column), null, stayed)
			VADDPS(stayed, v, v)
			VMOVUPS(v, at(mass, column))
			VADDPS(v, sum, sum)
			ADDQ(U8(vectorBytes), column)
			CMPQ(column, s.stride)
			JEQ(LabelRef("summed"))
		}
		JMP(LabelRef("chunk"))
		Label("summed")

		Comment("Normalise the row and list the states that survive the beam.")
		cut, scale := YMM(), floats(1)
		VMULPS(null, startMass, startMass)
		acrossLanes(VADDPS, sum)
		VADDPS(startMass, sum, sum)
		VMULPS(beam, sum, cut)
		VDIVPS(sum, scale, scale)
		end := copyOf(last)
		MOVQ(end, first)
		firstState, step, norm, lanesOf := zeros(), integers(lanes), copyOf(norms), copyOf(table)
		loop(s.stride, vectorBytes, func(column Register) {
			m, alive, factor := vectorAt(at(mass, column)), YMM(), YMM()
			VCMPPS(greater, cut, m, alive)
			states, count := maskedLanes(lanesOf, alive)
			VPADDD(firstState, states, states)
			VMOVDQU(states, Mem{Base: end})
			LEAQ(element(end, count), end)
			VPADDD(step, firstState, firstState)

			VANDPS(alive, scale, factor)
			VMULPS(factor, m, m)
			VMOVUPS(m, at(mass, column))
			VMULPS(at(norm, column), m, m)
			VMOVUPS(m, at(leaving, column))
			VMULPS(at(s.post, column), factor, factor)
			VMOVUPS(factor, at(s.post, column))
		})
		MOVQ(end, last)
		SUBQ(s.survivors, end)
		SHRQ(U8(2), end)
		MOVL(end.As32(), elementOf(s.bounds, row).Offset(2*valueBytes))

		VCMPPS(greater, cut, startMass, cut)
		VANDPS(cut, startMass, startMass)
		VMULPS(scale, startMass, startMass)
		VMOVSS(scale.AsX(), elementOf(s.scales, row))
		ADDQ(s.stride, s.emit)
		ADDQ(s.stride, s.post)
	})
	VMOVSS(startMass.AsX(), address(Dereference(Param("l")).Field("startMass")))
	leave()
}
