package agree

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/wordmap/wordmap/internal/counts"
	"github.com/wordmap/wordmap/internal/kernel"
	"github.com/wordmap/wordmap/internal/parallel"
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
	gain  [2][]int32 // per token, its new counts less its old
	paths [2]path
}

// visitBlock estimates some pairs from the same frozen counts and then applies the
// estimates, so the result does not depend on the number of threads. If ctx ends first, it
// changes no counts.
func (m *Model) visitBlock(ctx context.Context, block []int, r round) error {
	for side := range m.orders {
		m.orders[side].refresh()
	}
	for len(m.visits) < len(block) {
		m.visits = append(m.visits, visit{})
	}
	visits := m.visits[:len(block)]
	parallel.For(len(m.workers), len(block), func(thread, k int) {
		if ctx.Err() == nil {
			m.workers[thread].estimate(&visits[k], block[k], r)
		}
	})
	if err := ctx.Err(); err != nil {
		return err
	}
	m.apply(visits)
	return nil
}

// estimate judges pair n by all other pairs.
func (w *worker) estimate(v *visit, n int, r round) {
	p := &w.pairs[n]
	if !p.visited {
		p.cognates = slices.Clone(w.findCognates(p))
	}
	w.emissions(p)
	v.pair = p
	for side := range w.lattices {
		lattice := &w.lattices[side]
		lattice.Null = kernel.Resized(lattice.Null, lattice.Emit.Rows)
		for row := range lattice.Null {
			lattice.Null[row] = trainingNull
		}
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
	random.Seed(uint64(r.number), uint64(n))
	for lane := range sampler.Carry {
		sampler.Carry[lane] = sampler.Least * float32(random.Uint64()>>48) / (1 << 16)
	}
	kernel.Transpose(&w.flipped, &w.lattices[source].Post)
	w.cells = sampler.Sample(w.cells, &w.flipped, &w.lattices[target].Post)
	v.cells = append(v.cells[:0], w.cells...)

	for side, tokens := range p.tokens {
		v.gain[side] = kernel.Resized(v.gain[side], len(tokens))
	}
	sumCells(v.gain[source], v.gain[target], v.cells)
	for side, gain := range v.gain {
		for k, old := range w.sentences[side].own {
			gain[k] -= old
		}
	}
}

// apply replaces the counts of the visited pairs. Its tasks write to separate rows and
// items, and integer sums do not depend on their order.
func (m *Model) apply(visits []visit) {
	levels := len(m.levels)
	shards := (len(m.workers) + levels - 1) / levels
	parallel.For(len(m.workers), levels*shards+2, func(_, task int) {
		if side := task - levels*shards; side >= 0 {
			m.applyMarginals(visits, side)
		} else {
			m.applyCounts(visits, m.levels[task%levels], task/levels, shards)
		}
	})
	for k := range visits {
		v := &visits[k]
		v.pair.own, v.pair.visited = append(v.pair.own[:0], v.cells...), true
		for _, gain := range v.gain[source] {
			m.mass += int64(gain)
		}
	}
}

func (m *Model) applyCounts(visits []visit, level level, shard, shards int) {
	table := &m.tables[level]
	sourceForms, targetForms := m.sides[source].forms, m.sides[target].forms
	for k := range visits {
		p := visits[k].pair
		add := func(cells []kernel.Cell, sign int32) {
			for _, cell := range cells {
				if s := sourceForms[p.tokens[source][cell.Row()]][level]; int(s)%shards == shard {
					table.Add(s, counts.Key(targetForms[p.tokens[target][cell.Col()]][level]), sign*cell.Count())
				}
			}
		}
		add(p.own, -1)
		add(visits[k].cells, 1)
	}
}

func (m *Model) applyMarginals(visits []visit, side int) {
	lexicon := &m.sides[side]
	for k := range visits {
		v := &visits[k]
		var firstSight int32
		if !v.pair.visited {
			firstSight = 1
		}
		for _, level := range m.levels {
			items := lexicon.items[level]
			for position, token := range v.pair.tokens[side] {
				it := &items[lexicon.forms[token][level]]
				it.mass += int64(v.gain[side][position])
				it.seen += firstSight
			}
		}
		p := v.pair
		m.countPath(side, p.tokens, p.paths[side], -1)
		p.paths[side] = append(p.paths[side][:0], v.paths[side]...)
		m.countPath(side, p.tokens, p.paths[side], 1)
	}
}
