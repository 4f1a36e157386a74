package agree

import (
	"cmp"
	"context"
	"slices"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/parallel"
)

// A Frozen model judges any pairs on all threads, as [Model.Host] does one, but only reads what
// was learnt. So no pair affects another, and the memory stays the same however many there are.
// Its methods must not be called concurrently.
type Frozen struct {
	model *Model
	// The model's lexicons with MaxTokens blank items more at each level, for the words that the
	// corpus lacks. All pairs use the same blanks, since nothing is ever counted for them.
	sides   [2]lexicon
	workers []*worker
	roomy   pool
	guests  []guest // by Sight.Worker
}

// A Case is a usable pair to be judged.
type Case struct {
	Query
	Guest *bitext.Pair // a pair that is not in the corpus, in place of Pair
}

// Freeze returns a view of a trained model, which must not change from then on.
func (m *Model) Freeze() *Frozen {
	m.visits = nil
	shrink(m.workers, 0)
	shrink(m.roomy.workers, 0)
	f := &Frozen{model: m, sides: m.sides, guests: make([]guest, m.Workers())}
	for side := range f.sides {
		for level, items := range f.sides[side].items {
			f.sides[side].items[level] = slices.Concat(items, make([]item, MaxTokens))
		}
	}
	orders := m.orders
	for side := range orders {
		orders[side].grow(&f.sides[side], &f.sides[1-side])
	}
	for _, level := range m.levels {
		m.tables[level].Grow(len(f.sides[source].items[level]), len(f.sides[target].items[level]))
	}
	// Each worker has a shallow copy of the model, whose lexicons it points at the pair in hand.
	workers := make([]*worker, m.Workers())
	for k := range workers {
		view := &Model{recipe: m.recipe, tables: m.tables, orders: orders, census: m.census, mass: m.mass, unit: m.unit}
		workers[k] = &worker{Model: view, sight: Sight{Worker: k}}
	}
	f.workers, f.roomy.workers = workers[:m.Threads()], workers[m.Threads():]
	f.roomy.turns = make(chan struct{}, len(f.roomy.workers))
	return f
}

// LastItems returns, for each side, the highest numbers that a sight can hold.
func (f *Frozen) LastItems() (last [2]Items) {
	for side := range last {
		items := &f.sides[side].items
		last[side] = Items{[]uint32{uint32(len(items[wordLevel]) - 1)}, []uint32{uint32(len(items[stemLevel]) - 1)}}
	}
	return last
}

// Align calls do with the alignment of each case, on all threads, unless ctx ends. A threshold of
// 0 means the default.
func (f *Frozen) Align(ctx context.Context, cases []Case, threshold float64, do func(k int, a bitext.Alignment)) error {
	return f.eachCase(ctx, cases, func(w *worker, p *pair, k int) {
		links := make([]bitext.Link, 0, max(len(p.tokens[source]), len(p.tokens[target])))
		do(k, w.align(links, p, cmp.Or(threshold, DefaultThreshold)))
	})
}

// Observe is [Model.Observe] for cases, which may name a pair more than once.
func (f *Frozen) Observe(ctx context.Context, cases []Case, do func(k int, s *Sight)) error {
	return f.eachCase(ctx, cases, func(w *worker, p *pair, k int) {
		w.observe(p, cases[k].Given)
		do(k, &w.sight)
	})
}

func (f *Frozen) eachCase(ctx context.Context, cases []Case, do func(w *worker, p *pair, k int)) error {
	parallel.For(len(f.workers), len(cases), func(thread, k int) {
		judge := func(w *worker) { do(w, f.seat(w, &cases[k]), k) }
		switch {
		case ctx.Err() != nil:
		case f.cells(&cases[k]) <= hugePair:
			judge(f.workers[thread])
		default:
			f.roomy.lend(judge)
		}
	})
	const usualCells = 1 << 15
	shrink(f.workers, usualCells)
	shrink(f.roomy.workers, usualCells)
	return ctx.Err()
}

// shrink frees the buffers of the workers that have room for a pair of more than so many cells.
func shrink(workers []*worker, cells int) {
	for _, w := range workers {
		if cap(w.flipped.Cells) > cells {
			*w = worker{Model: w.Model, sight: Sight{Worker: w.sight.Worker}}
		}
	}
}

func (f *Frozen) cells(c *Case) int {
	if c.Guest != nil {
		return len(c.Guest.Source) * len(c.Guest.Target)
	}
	tokens := f.model.pairs[c.Pair].tokens
	return len(tokens[source]) * len(tokens[target])
}

// seat sets a worker's lexicons for a case, and returns a pair that is the worker's own.
func (f *Frozen) seat(w *worker, c *Case) *pair {
	g := &f.guests[w.sight.Worker]
	w.sides = f.sides
	if c.Guest == nil {
		g.pair = f.model.pairs[c.Pair]
		return &g.pair
	}
	g.pair = pair{uncounted: true}
	for side, tokens := range [2][]bitext.Token{c.Guest.Source, c.Guest.Target} {
		s, x := &g.sentences[side], &w.sides[side]
		s.describe(tokens, f.model, side)
		g.pair.tokens[side], x.forms, x.romans = s.positions, s.forms, s.romans
		x.tokens += int64(len(tokens))
	}
	return &g.pair
}
