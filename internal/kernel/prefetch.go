package kernel

import "unsafe"

// Prefetching asks the CPU to start loading memory that is needed soon, so that many cache
// misses overlap. It changes no result, and does nothing without the assembly.

// PrefetchAt prefetches table[index] for each index. Indexes need not be in range.
func PrefetchAt[T any](table []T, indexes []uint32) {
	if useVector && len(indexes) > 0 {
		var element T
		prefetchAtVector(unsafe.Pointer(unsafe.SliceData(table)), unsafe.Sizeof(element), indexes)
	}
}

// Prefetch prefetches one value.
func Prefetch[T any](p *T) {
	if useVector {
		prefetchVector(unsafe.Pointer(p))
	}
}

// PrefetchTables prefetches the first buckets of each query's table.
func PrefetchTables(queries []Query) {
	if useVector && len(queries) > 0 {
		prefetchTablesVector(queries)
	}
}
