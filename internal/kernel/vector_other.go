//go:build !amd64 || purego

package kernel

import "unsafe"

// useVector is never set here, so the functions below are never called.
var useVector = false

const noAssembly = "kernel: this build has no assembly"

func outerVector(dst *Matrix, row, col []float32) {
	panic(noAssembly)
}

func addScaledVector(dst *Matrix, counts []int32, row, col []float32) {
	panic(noAssembly)
}

func transposeVector(dst, src *Matrix) {
	panic(noAssembly)
}

func forwardVector(l *Lattice, t *Transitions) {
	panic(noAssembly)
}

func backwardVector(l *Lattice, t *Transitions) {
	panic(noAssembly)
}

func diagonalVector(post, emit *Matrix, null, rowAt, stateAt, present []float32, tension float32) {
	panic(noAssembly)
}

func sampleVector(s *Sampler, cells []Cell, a, b *Matrix) int {
	panic(noAssembly)
}

func aboveVector(cells []Cell, a, b *Matrix, cut float32) int {
	panic(noAssembly)
}

func coupleVector(dst, emit, own, other *Matrix, floor, gain float32) {
	panic(noAssembly)
}

func lookupVector(counts []int32, queries []Query, keys []uint32, places []int32) {
	panic(noAssembly)
}

func prefetchAtVector(table unsafe.Pointer, size uintptr, indexes []uint32) {
	panic(noAssembly)
}

func prefetchVector(p unsafe.Pointer) {
	panic(noAssembly)
}

func prefetchTablesVector(queries []Query) {
	panic(noAssembly)
}

func backOffVector(e *Estimate, l *Level, prior, unlinkedWeight, ratePrior float32) {
	panic(noAssembly)
}

func biasesVector(dst []Bias, coarse, fine *Habit, own []JumpTally, rarity *Bias, prior float32) {
	panic(noAssembly)
}

func columnSumsVector(sums []float32, m *Matrix) {
	panic(noAssembly)
}

func gatherVector(counts, square []int32, rows []uint32, places []int32, columns []uint32) {
	panic(noAssembly)
}

func sumRowsVector(sum, a, b *Row, table []Row, terms []Term) {
	panic(noAssembly)
}

func spreadRowVector(table []Row, terms []Term, row *Row) {
	panic(noAssembly)
}

func activateVector(hidden, output *Row, leak float32) float32 {
	panic(noAssembly)
}

func descendVector(weights, gradient *Row, squares *float32, rate float32) {
	panic(noAssembly)
}

func blendVector(dst, weights, table []float64, step int) {
	panic(noAssembly)
}

func peakVector(dst, weights, table []float64, step int) {
	panic(noAssembly)
}
