package agree

import (
	"slices"

	"github.com/wordmap/wordmap/internal/counts"
	"github.com/wordmap/wordmap/internal/kernel"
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
	degrees     [2][]int32

	matcher spelling.Matcher
	romans  [2][]*spelling.Roman

	// For decoding.
	directions [2]direction
	words      [2][]Word
	sums       [3][]float32
	marks      []uint64
	evidence   Evidence
	sight      Sight
}

// runHMM fills the posteriors of one direction.
func (w *worker) runHMM(side int) {
	lattice := &w.lattices[side]
	lattice.ForwardBackward(w.transitions[side].get(&w.orders[side], lattice.Emit.Cols))
}

// cognatesOf returns a pair's cognates. They are found once and kept, unless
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
	if len(w.cells) <= mostPerToken*(len(p.tokens[source])+len(p.tokens[target])) {
		p.cognates, p.cognatesKept = slices.Clone(w.cells), true
	}
	return w.cells
}
