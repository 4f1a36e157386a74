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

func lookup() {
	Implement("lookupVector")
	counts, table, mask := sliceParam("counts"), load(Param("table")), load(Param("buckets"))
	keys, length, empty := sliceParam("keys"), load(Param("keys").Len()), zeros()
	DECQ(mask)
	TESTQ(length, length)
	JEQ(LabelRef("finished"))
	loop(length, 1, func(k Register) {
		count := GP32()
		MOVL(findSlot(table, mask, element(keys, k), empty).Offset(countsAt), count)
		MOVL(count, element(counts, k))
	})
	Label("finished")
	leave()
}
