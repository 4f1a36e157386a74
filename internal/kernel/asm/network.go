package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const (
	hiddenShift = 7 // a kernel.Row has 1<<hiddenShift bytes
	rowVectors  = 1 << (hiddenShift - vectorShift)
)

func partOf(row Register, k int) Mem { return Mem{Base: row, Disp: k * vectorBytes} }

func loadRow(row Register) (parts [rowVectors]VecVirtual) {
	for k := range parts {
		parts[k] = vectorAt(partOf(row, k))
	}
	return parts
}

// eachTerm runs body with the address of each term's row, and its value in all lanes.
func eachTerm(body func(row Register, value VecVirtual)) {
	table, terms, count := sliceParam("table"), sliceParam("terms"), load(Param("terms").Len())
	done := newLabel("done")
	TESTQ(count, count)
	JZ(LabelRef(done))
	loop(count, 1, func(k Register) {
		term, row := Mem{Base: terms, Index: k, Scale: 2 * valueBytes}, GP64()
		MOVL(term, row.As32())
		SHLQ(U8(hiddenShift), row)
		ADDQ(table, row)
		body(row, broadcast(term.Offset(valueBytes)))
	})
	Label(done)
}

func times(a Op, b VecVirtual) VecVirtual {
	product := YMM()
	VMULPS(a, b, product)
	return product
}

func sumRows() {
	Implement("sumRowsVector")
	sums, b := loadRow(load(Param("a"))), load(Param("b"))
	for k, sum := range sums {
		VADDPS(partOf(b, k), sum, sum)
	}
	eachTerm(func(row Register, value VecVirtual) {
		for k, sum := range sums {
			VADDPS(times(partOf(row, k), value), sum, sum)
		}
	})
	result := load(Param("sum"))
	for k, sum := range sums {
		VMOVUPS(sum, partOf(result, k))
	}
	leave()
}

func spreadRow() {
	Implement("spreadRowVector")
	parts := loadRow(load(Param("row")))
	eachTerm(func(row Register, value VecVirtual) {
		for k, part := range parts {
			sum := times(part, value)
			VADDPS(partOf(row, k), sum, sum)
			VMOVUPS(sum, partOf(row, k))
		}
	})
	leave()
}

func activate() {
	Implement("activateVector")
	hidden, output := load(Param("hidden")), load(Param("output"))
	leak, sum := broadcast(address(Param("leak"))), zeros()
	for k, part := range loadRow(hidden) {
		VMAXPS(times(part, leak), part, part)
		VMOVUPS(part, partOf(hidden, k))
		VADDPS(times(partOf(output, k), part), sum, sum)
	}
	acrossLanes(VADDPS, sum)
	VMOVSS(sum.AsX(), address(ReturnIndex(0)))
	leave()
}

func descend() {
	Implement("descendVector")
	weights, squares := load(Param("weights")), Mem{Base: load(Param("squares"))}
	gradient, sum := loadRow(load(Param("gradient"))), zeros()
	for _, part := range gradient {
		VADDPS(times(part, part), sum, sum)
	}
	acrossLanes(VADDPS, sum)
	sum = times(floats(1.0/(rowVectors*lanes)), sum)
	VADDPS(broadcast(squares), sum, sum)
	VMOVSS(sum.AsX(), squares)
	VSQRTPS(sum, sum)
	step := broadcast(address(Param("rate")))
	VDIVPS(sum, step, step)
	for k, part := range gradient {
		moved := vectorAt(partOf(weights, k))
		VSUBPS(times(part, step), moved, moved)
		VMOVUPS(moved, partOf(weights, k))
	}
	leave()
}
