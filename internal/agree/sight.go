package agree

import (
	"context"

	"github.com/wordmap/wordmap/internal/kernel"
)

// A Sight is all that the model sees in one pair, without that pair's own counts. It is valid
// until the function that it is given to returns.
type Sight struct {
	// Worker is below [Model.Workers], and differs between sights that exist at the same time.
	Worker int
	// Each matrix has a row for each source word, and a column for each target word. Arrays
	// are indexed by the side whose words are the states.
	Alone, Coupled, Emit [2]*kernel.Matrix
	// Odds holds the log odds of each link, from FaintOdds up.
	Odds     kernel.Matrix
	Cognates []kernel.Cell
	Sides    [2]SideSight
	// Score is that of [bitext.Alignment].
	Score float64
}

// A SideSight has an element in each list for each token of a sentence.
type SideSight struct {
	Words []Word
	Items
	// The frequencies in the corpus.
	WordCounts, StemCounts []float32
}

// Items holds the numbers of a sentence's folded words and of its stems. Frequent items
// tend to have low numbers.
type Items struct{ WordItems, StemItems []uint32 }

// FaintOdds are the log odds of a cell that is too unlikely to be weighed.
const FaintOdds = -6

// A Query names a usable pair, and what its alignment must obey.
type Query struct {
	Pair int
	Given
}

// Threads returns how many goroutines the model uses at once.
func (m *Model) Threads() int { return len(m.workers) }

// Workers returns the limit of [Sight.Worker].
func (m *Model) Workers() int { return len(m.workers) + len(m.roomy.workers) }

// Observe calls do with the sight of each query, on all threads, unless ctx ends. No pair
// may be named twice.
func (m *Model) Observe(ctx context.Context, queries []Query, do func(k int, s *Sight)) error {
	return m.eachPair(ctx, len(queries), func(k int) int { return queries[k].Pair }, func(w *worker, k int) {
		w.observe(&m.pairs[queries[k].Pair], queries[k].Given)
		do(k, &w.sight)
	})
}

func (w *worker) observe(p *pair, given Given) {
	s := &w.sight
	s.Odds.Resize(len(p.tokens[source]), len(p.tokens[target]))
	for at := range s.Odds.Cells {
		s.Odds.Cells[at] = FaintOdds
	}
	w.weigh(p, given, func(i, j int, e *Evidence) { s.Odds.Row(i)[j] = max(e.logOdds(), FaintOdds) })

	forward, backward := &w.directions[source], &w.directions[target]
	kernel.Transpose(&w.flipped, &forward.emit)
	s.Alone = [2]*kernel.Matrix{&forward.aloneFlipped, &backward.alone}
	s.Coupled = [2]*kernel.Matrix{&forward.coupledFlipped, &w.lattices[target].Post}
	s.Emit = [2]*kernel.Matrix{&w.flipped, &backward.emit}
	s.Cognates, s.Score = w.cognatesOf(p), w.score(p)
	for side := range s.Sides {
		view, levels, items := &s.Sides[side], &w.sentences[side].levels, &w.sentences[side].items
		view.Words, view.Items = w.words[side], Items{items[wordLevel], items[stemLevel]}
		view.WordCounts = levels[wordLevel].frequencies(view.WordCounts[:0])
		view.StemCounts = levels[stemLevel].frequencies(view.StemCounts[:0])
	}
}

func (l *sentenceLevel) frequencies(list []float32) []float32 {
	for _, frequency := range l.frequency {
		list = append(list, float32(frequency))
	}
	return list
}

// ItemsOf returns the items of some tokens of one side, which a usable pair has or had.
func (m *Model) ItemsOf(side int, tokens []uint32) Items {
	items := Items{make([]uint32, len(tokens)), make([]uint32, len(tokens))}
	for k, token := range tokens {
		f := &m.sides[side].forms[token]
		items.WordItems[k], items.StemItems[k] = f[wordLevel], f[stemLevel]
	}
	return items
}
