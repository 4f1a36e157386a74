//go:build !purego

package kernel

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

// useVector is a variable so that tests can run both twins.
var useVector = cpu.X86.HasAVX2 && cpu.X86.HasFMA && cpu.X86.HasBMI1 && cpu.X86.HasPOPCNT

//go:noescape
func outerVector(dst *Matrix, row, col []float32)

//go:noescape
func addScaledVector(dst *Matrix, counts []int32, row, col []float32)

//go:noescape
func transposeVector(dst, src *Matrix)

//go:noescape
func forwardVector(l *Lattice, t *Transitions)

//go:noescape
func backwardVector(l *Lattice, t *Transitions)

//go:noescape
func diagonalVector(post, emit *Matrix, null, rowAt, stateAt, present []float32, tension float32)

//go:noescape
func sampleVector(s *Sampler, cells []Cell, a, b *Matrix) int

//go:noescape
func aboveVector(cells []Cell, a, b *Matrix, cut float32) int

//go:noescape
func coupleVector(dst, emit, own, other *Matrix, floor, gain float32)

//go:noescape
func lookupVector(counts []int32, queries []Query, keys []uint32, places []int32)

//go:noescape
func prefetchAtVector(table unsafe.Pointer, size uintptr, indexes []uint32)

//go:noescape
func prefetchVector(p unsafe.Pointer)

//go:noescape
func prefetchTablesVector(queries []Query)

//go:noescape
func backOffVector(e *Estimate, l *Level, prior, unlinkedWeight, ratePrior float32)

//go:noescape
func biasesVector(dst []Bias, coarse, fine *Habit, own []JumpTally, rarity *Bias, prior float32)

//go:noescape
func columnSumsVector(sums []float32, m *Matrix)

//go:noescape
func gatherVector(counts, square []int32, rows []uint32, places []int32, columns []uint32)

//go:noescape
func sumRowsVector(sum, a, b *Row, table []Row, terms []Term)

//go:noescape
func spreadRowVector(table []Row, terms []Term, row *Row)

//go:noescape
func activateVector(hidden, output *Row, leak float32) float32

//go:noescape
func descendVector(weights, gradient *Row, squares *float32, rate float32)

//go:noescape
func blendVector(dst, weights, table []float64, step int)

//go:noescape
func peakVector(dst, weights, table []float64, step int)
