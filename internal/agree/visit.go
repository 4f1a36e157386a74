package agree

import (
	"context"
	"math/rand/v2"

	"github.com/wordmap/wordmap/internal/counts"
	"github.com/wordmap/wordmap/internal/kernel"
)

const (
	trainingNull    = 0.03
	diagonalTension = 8
	// A cell's count is mostly the product of the two posteriors, which is what makes the
	// directions agree, and a little of their sum.
	productShare = 0.9
	sumShare     = (1 - productShare) / 2
)

// A round says how pairs are visited.
type round struct {
	number int  // seeds the sampling of small counts
	hmm    bool // use word order, and not just nearness to the diagonal
}

// A visit is the new estimate for one pair, waiting to replace the old.
type visit struct {
	pair  *pair
	cells []kernel.Cell
	paths [2]path

	// What the replacement will change, worked out ahead because estimates run in parallel.
	items   [2]tokenItems
	changes [levelCount][]counts.Change
	gain    [2][]int32 // per token, its new counts less its old
}

// visitBlock estimates some pairs from the same frozen counts and then applies the
// estimates, so the result does not depend on the number of threads. If ctx ends first, it
// changes no counts.
func (m *Model) visitBlock(ctx context.Context, block []int, r round) error {
	for len(m.visits) < len(block) {
		m.visits = append(m.visits, visit{})
	}
	visits := m.visits[:len(block)]
	err := m.eachPair(ctx, len(block), func(k int) int { return block[k] }, func(w *worker, k int) {
		w.estimate(&visits[k], block[k], r)
	})
	if err != nil {
		return err
	}
	m.apply(visits)
	m.refreshOrders()
	return nil
}

// estimate judges pair n by all other pairs, and by what a person has saved for it.
func (w *worker) estimate(v *visit, n int, r round) {
	p := &w.pairs[n]
	v.pair = p
	if p.isPhrase() || p.isWhole() && !r.hmm {
		w.impose(v, p.saved)
		return
	}
	w.emissions(p, r.hmm)
	for side := range w.lattices {
		lattice := &w.lattices[side]
		lattice.Null = kernel.Resized(lattice.Null, lattice.Emit.Rows)
		for row := range lattice.Null {
			lattice.Null[row] = trainingNull
		}
		w.constrain(side, Given{Verdict: p.saved})
		if r.hmm {
			w.biases(p, side)
			w.runHMM(side)
			v.paths[side] = bestPath(v.paths[side], lattice)
		} else {
			v.paths[side] = v.paths[side][:0]
			lattice.Diagonal(diagonalTension)
		}
	}

	sampler := kernel.Sampler{Product: productShare, Sum: sumShare, Unit: float32(w.unit)}
	sampler.Least = max(w.leastCount, 1/sampler.Unit)
	var random rand.PCG
	random.Seed(uint64(r.number), uint64(p.seed))
	for lane := range sampler.Carry {
		sampler.Carry[lane] = sampler.Least * float32(random.Uint64()>>48) / (1 << 16)
	}
	kernel.Transpose(&w.flipped, &w.lattices[source].Post)
	w.cells = sampler.Sample(w.cells, &w.flipped, &w.lattices[target].Post)
	v.cells = append(v.cells[:0], w.cells...)
	if p.saved != nil {
		v.cells = w.overrule(v.cells, p.saved)
	}
	w.prepare(v)
}
