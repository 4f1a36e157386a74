package main

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// sweepVectors is how many vectors of a row are held in registers at once.
const sweepVectors = 4

// A sweep holds what the forward and the backward sweep both address. What is needed only
// once a row is on the stack.
type sweep struct {
	lattice, transitions                        gotypes.Component
	nulls, scales, bounds, survivors, rowBiases Mem
	weights, kinds                              Mem // each at the jump of width 0
	from, stride, emit, post                    Register
}

func newSweep() *sweep {
	l, t := Dereference(Param("l")), Dereference(Param("t"))
	s := &sweep{lattice: l, transitions: t}
	s.nulls, s.scales, s.rowBiases = s.onStack("Null"), s.onStack("scale"), s.onStack("rowBias")
	s.bounds, s.survivors = s.onStack("bounds"), s.onStack("survivors")
	atWidthZero := func(field string) Mem {
		base := load(t.Field(field).Base())
		LEAQ(element(base, load(t.Field("states"))), base)
		return spilled(base)
	}
	s.weights, s.kinds = atWidthZero("weights"), atWidthZero("kinds")
	s.from, s.stride = s.slice("From"), strideBytes(l.Field("Emit"))
	s.emit, s.post = cellsOf(l.Field("Emit")), cellsOf(l.Field("Post"))
	return s
}

func (s *sweep) slice(field string) Register { return load(s.lattice.Field(field).Base()) }
func (s *sweep) onStack(field string) Mem    { return spilled(s.slice(field)) }

// elementOf addresses one value of a slice whose base is on the stack.
func elementOf(base Mem, index Register) Mem { return element(copyOf(base), index) }

// vectorOf addresses one vector of a slice of vectors.
func vectorOf(base Op, index Register) Mem {
	offset := copyOf(index)
	SHLQ(U8(vectorShift), offset)
	ADDQ(base, offset)
	return Mem{Base: offset}
}

// eachState runs body for each state of a list, which is given by two addresses.
func eachState(first, last Op, body func(state Register)) {
	next, done := newLabel("state"), newLabel("listed")
	cursor, state := copyOf(first), GP64()
	CMPQ(cursor, last)
	JEQ(LabelRef(done))
	Label(next)
	MOVL(Mem{Base: cursor}, state.As32())
	body(state)
	ADDQ(U8(valueBytes), cursor)
	CMPQ(cursor, last)
	JNE(LabelRef(next))
	Label(done)
}

// byKind returns, for eight successive jumps, the lane of bias that each one's kind names.
func byKind(bias VecVirtual, kinds Mem) VecVirtual {
	v := vectorAt(kinds)
	VPERMPS(bias, v, v)
	return v
}
