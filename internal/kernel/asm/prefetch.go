package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func prefetchAt() {
	Implement("prefetchAtVector")
	table, size, indexes := copyOf(address(Param("table"))), load(Param("size")), sliceParam("indexes")
	loop(load(Param("indexes").Len()), 1, func(k Register) {
		offset := GP64()
		MOVL(element(indexes, k), offset.As32())
		IMULQ(size, offset)
		PREFETCHT0(at(table, offset))
	})
	RET()
}

func prefetch() {
	Implement("prefetchVector")
	PREFETCHT0(Mem{Base: copyOf(address(Param("p")))})
	RET()
}

// prefetchTables does not branch on a table's size: a small one is just covered several times.
func prefetchTables() {
	const buckets = 8
	Implement("prefetchTablesVector")
	eachQuery(func(table, mask Register, _ Mem) {
		SHLQ(U8(bucketShift), mask)
		for b := range uint32(buckets) {
			offset := copyOf(mask)
			ANDQ(U32(b<<bucketShift), offset)
			PREFETCHT0(at(table, offset))
		}
	})
	RET()
}
