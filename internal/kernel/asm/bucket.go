package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const (
	bucketShift = 6 // a kernel.Bucket has 64 bytes
	countsAt    = vectorBytes
)

// findSlot is the twin of kernel.Find. It branches only at a full bucket, so the cache
// misses of successive calls overlap. The slot's key is at the returned address.
func findSlot(table, mask Register, key Mem, empty VecVirtual) Mem {
	probe := newLabel("probe")
	index, bucket, slot := GP64(), GP64(), GP64()
	MOVL(key, index.As32())
	wanted := broadcast(key)
	Label(probe)
	MOVQ(index, bucket)
	ANDQ(mask, bucket)
	SHLQ(U8(bucketShift), bucket)
	ADDQ(table, bucket)
	keys, matches := vectorAt(Mem{Base: bucket}), YMM()
	VPCMPEQD(wanted, keys, matches)
	VPCMPEQD(empty, keys, keys)
	VPOR(keys, matches, matches)
	VMOVMSKPS(matches, slot.As32())
	INCQ(index)
	TZCNTL(slot.As32(), slot.As32())
	JCS(LabelRef(probe))
	return element(bucket, slot)
}

// eachQuery runs body with the table, the bucket mask and the place of each kernel.Query.
func eachQuery(body func(table, mask Register, place Mem)) {
	const tableAt, bucketsAt, placeAt, queryBytes = 0, 8, 24, 32
	query := sliceParam("queries")
	loop(load(Param("queries").Len()), 1, func(Register) {
		mask := copyOf(Mem{Base: query, Disp: bucketsAt})
		DECQ(mask)
		body(copyOf(Mem{Base: query, Disp: tableAt}), mask, Mem{Base: query, Disp: placeAt})
		ADDQ(U8(queryBytes), query)
	})
}

func lookup() {
	Implement("lookupVector")
	keys, places, length, empty := sliceParam("keys"), sliceParam("places"), spilled(load(Param("keys").Len())), zeros()
	eachQuery(func(table, mask Register, place Mem) {
		counts := sliceParam("counts")
		LEAQ(element(counts, copyOf(place)), counts)
		loop(length, 1, func(k Register) {
			count, to := GP32(), GP64()
			MOVL(findSlot(table, mask, element(keys, k), empty).Offset(countsAt), count)
			MOVL(element(places, k), to.As32())
			MOVL(count, element(counts, to))
		})
	})
	leave()
}

// gather uses plain loads. Without bounds checks, more of their cache misses are in flight at once.
func gather() {
	Implement("gatherVector")
	counts, square, rows, places := sliceParam("counts"), sliceParam("square"), sliceParam("rows"), sliceParam("places")
	columns, width := sliceParam("columns"), load(Param("columns").Len())
	loop(load(Param("rows").Len()), 1, func(r Register) {
		in, out := GP64(), GP64()
		MOVL(element(rows, r), in.As32())
		MOVL(element(places, r), out.As32())
		LEAQ(element(square, in), in)
		LEAQ(element(counts, out), out)
		loop(width, 1, func(c Register) {
			v := GP64()
			MOVL(element(columns, c), v.As32())
			MOVL(element(in, v), v.As32())
			MOVL(v.As32(), element(out, c))
		})
	})
	RET()
}
