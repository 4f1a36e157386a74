package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const (
	lanes       = 8
	valueBytes  = 4
	vectorShift = 5
	vectorBytes = 1 << vectorShift
)

// Predicates of VCMPPS.
const (
	less           = U8(0x11)
	greaterOrEqual = U8(0x1d)
	greater        = U8(0x1e)
)

// setLanes has an entry for each 8-bit mask: the positions of its set bits, a byte each.
var setLanes Mem

func declareTables() {
	setLanes = GLOBL("setLanes", RODATA|NOPTR)
	for mask := range 1 << lanes {
		var packed uint64
		for lane := lanes - 1; lane >= 0; lane-- {
			if mask>>lane&1 == 1 {
				packed = packed<<8 | uint64(lane)
			}
		}
		DATA(8*mask, U64(packed))
	}
}

func setLanesTable() Register {
	table := GP64()
	LEAQ(setLanes, table)
	return table
}

// maskedLanes returns the positions of the lanes set in mask, moved to the front, and
// their number.
func maskedLanes(table Register, mask VecVirtual) (VecVirtual, GPVirtual) {
	bits, positions := GP64(), YMM()
	VMOVMSKPS(mask, bits.As32())
	VPMOVZXBD(Mem{Base: table, Index: bits, Scale: 8}, positions)
	POPCNTL(bits.As32(), bits.As32())
	return positions, bits
}

var labelCount int

// newLabel lets a piece of code be emitted twice in one function.
func newLabel(name string) string {
	labelCount++
	return fmt.Sprintf("%s%d", name, labelCount)
}

// loop runs body for an index of 0, step, 2*step and so on below limit, at least once.
func loop(limit Op, step uint32, body func(index Register)) {
	index, again := zero(), newLabel("loop")
	Label(again)
	body(index)
	ADDQ(U32(step), index)
	CMPQ(index, limit)
	JLT(LabelRef(again))
}

func zero() GPVirtual {
	r := GP64()
	XORL(r.As32(), r.As32())
	return r
}

func copyOf(op Op) GPVirtual {
	r := GP64()
	MOVQ(op, r)
	return r
}

func load(c gotypes.Component) Register { return Load(c, GP64()) }

// spilled keeps a value on the stack, where registers are short.
func spilled(r Register) Mem {
	slot := AllocLocal(8)
	MOVQ(r, slot)
	return slot
}

// address returns where a scalar argument or field lies.
func address(c gotypes.Component) Mem {
	resolved, err := c.Resolve()
	if err != nil {
		panic(err)
	}
	return resolved.Addr
}

func at(base, offset Register) Mem     { return Mem{Base: base, Index: offset, Scale: 1} }
func element(base, index Register) Mem { return Mem{Base: base, Index: index, Scale: valueBytes} }

func cellsOf(m gotypes.Component) Register { return load(m.Field("Cells").Base()) }

func strideBytes(m gotypes.Component) Register {
	stride := load(m.Field("Stride"))
	SHLQ(U8(2), stride)
	return stride
}

func matrixParam(name string) gotypes.Component { return Dereference(Param(name)) }
func sliceParam(name string) Register           { return load(Param(name).Base()) }

func vectorAt(m Mem) VecVirtual {
	v := YMM()
	VMOVUPS(m, v)
	return v
}

func broadcast(op Op) VecVirtual {
	v := YMM()
	VBROADCASTSS(op, v)
	return v
}

func integers(x uint32) VecVirtual {
	r, v := GP32(), YMM()
	MOVL(U32(x), r)
	VMOVD(r, v.AsX())
	VPBROADCASTD(v.AsX(), v)
	return v
}

func floats(x float32) VecVirtual { return integers(math.Float32bits(x)) }

func zeros() VecVirtual {
	v := YMM()
	VXORPS(v, v, v)
	return v
}

// acrossLanes combines the lanes of v, in the order of kernel.sumLanes, and leaves the
// result in all of them.
func acrossLanes(combine func(...Op), v VecVirtual) {
	other := YMM()
	VPERM2F128(U8(1), v, v, other)
	combine(other, v, v)
	VPERMILPS(U8(0b01_00_11_10), v, other)
	combine(other, v, v)
	VPERMILPS(U8(0b10_11_00_01), v, other)
	combine(other, v, v)
}

func leave() {
	VZEROUPPER()
	RET()
}
