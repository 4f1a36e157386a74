package agree

import (
	"context"
	"slices"

	"github.com/wordmap/wordmap/internal/counts"
	"github.com/wordmap/wordmap/internal/kernel"
	"github.com/wordmap/wordmap/internal/parallel"
	"github.com/wordmap/wordmap/internal/spelling"
)

// A worker is one thread's scratch space. It only reads the shared counts, and its buffers grow
// only when it meets a pair longer than any before.
//
// Arrays of two are indexed by side. A direction is indexed by the side whose words are
// its states, so lattices[target] has a row for each source word.
type worker struct {
	*Model
	sentences   [2]sentence
	lattices    [2]kernel.Lattice
	transitions [2]transitionCache

	firsts      firstFinder
	finders     [levelCount]counts.Finder
	counts      []int32
	flipped     kernel.Matrix // the transpose of one direction's matrix
	ownJumps    [2][]kernel.JumpTally
	adder       counts.Adder
	differences []difference
	cells       []kernel.Cell

	matcher spelling.Matcher
	romans  [2][]*spelling.Roman

	// For decoding.
	directions [2]direction
	words      [2][]word
	sums       [3][]float32
	marks      []uint64
	evidence   Evidence
}

// runHMM fills the posteriors of one direction.
func (w *worker) runHMM(side int) {
	lattice := &w.lattices[side]
	lattice.ForwardBackward(w.transitions[side].get(&w.orders[side], lattice.Emit.Cols))
}

// cognatesOf returns a pair's cognates. They are found at its first visit and kept, unless
// they are so many that the memory would grow with the square of its length.
func (w *worker) cognatesOf(p *pair) []kernel.Cell {
	if p.cognatesKept {
		return p.cognates
	}
	for side, tokens := range p.tokens {
		w.romans[side] = w.romans[side][:0]
		for _, token := range tokens {
			w.romans[side] = append(w.romans[side], &w.sides[side].romans[token])
		}
	}
	w.cells = w.cells[:0]
	w.matcher.Match(w.romans[source], w.romans[target], func(i, j int, similarity float32) {
		w.cells = append(w.cells, kernel.NewCell(i, j, int32(similarity*kernel.MaxCount)))
	})
	const mostPerToken = 8
	if !p.visited && len(w.cells) <= mostPerToken*(len(p.tokens[source])+len(p.tokens[target])) {
		p.cognates, p.cognatesKept = slices.Clone(w.cells), true
	}
	return w.cells
}

// A worker's buffers take some 70 bytes for each cell of the largest pair that it has met.
// A few workers take all huge pairs, so that the memory does not grow with the threads.
const hugePair, roomyWorkers = 1 << 18, 4

// eachPair calls do for each of some pairs, on all threads, unless ctx ends. A thread takes a
// run of pairs at a time, so that it can prefetch for the next while it works on one.
func (m *Model) eachPair(ctx context.Context, pairs int, number func(k int) int, do func(w *worker, k int)) error {
	const runsPerThread, longestRun = 8, 8
	run := min(max(pairs/(runsPerThread*len(m.workers)), 1), longestRun)
	parallel.For(len(m.workers), (pairs+run-1)/run, func(thread, index int) {
		w, end := m.workers[thread], min((index+1)*run, pairs)
		for k := index * run; k < end && ctx.Err() == nil; k++ {
			if k+1 < end {
				w.prefetchPair(&m.pairs[number(k+1)])
			}
			if p := &m.pairs[number(k)]; len(p.tokens[source])*len(p.tokens[target]) <= hugePair {
				do(w, k)
			} else {
				roomy := <-m.roomy
				do(roomy, k)
				m.roomy <- roomy
			}
		}
	})
	return ctx.Err()
}

func (m *Model) prefetchPair(p *pair) {
	for side, tokens := range p.tokens {
		kernel.PrefetchAt(m.sides[side].forms, tokens)
		if !p.visited {
			kernel.PrefetchAt(m.sides[side].romans, tokens)
		}
		kernel.PrefetchAt(p.paths[side], firstLines[:1])
	}
	kernel.PrefetchAt(p.own, firstLines[:])
	kernel.PrefetchAt(p.cognates, firstLines[:1])
}

// firstLines holds an index in each of the first cache lines of a list of cells.
var firstLines = [...]uint32{0, 16, 32}
