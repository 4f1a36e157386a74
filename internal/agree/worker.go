package agree

import (
	"github.com/wordmap/wordmap/internal/kernel"
	"github.com/wordmap/wordmap/internal/spelling"
)

// A worker is one thread's scratch space. It only reads the model, and allocates only when
// it meets a pair longer than any before.
//
// Arrays of two are indexed by side. A direction is indexed by the side whose words are
// its states, so lattices[target] has a row for each source word.
type worker struct {
	*Model
	sentences   [2]sentence
	lattices    [2]kernel.Lattice
	transitions [2]transitionCache

	firsts   firstFinder
	keys     []uint32
	counts   []int32
	flipped  kernel.Matrix // the transpose of one direction's matrix
	ownJumps [2][]kernel.JumpTally
	cells    []kernel.Cell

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

// findCognates returns a pair's cognates, which are valid until the worker's next step.
func (w *worker) findCognates(p *pair) []kernel.Cell {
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
	return w.cells
}
