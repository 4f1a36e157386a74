package live

import (
	"cmp"
	"context"
	"runtime"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/ibm"
	"github.com/wordmap/wordmap/internal/parallel"
	"github.com/wordmap/wordmap/internal/ranker"
)

// A Trained model has learnt a corpus and learns no more. It sets results[k] to the alignment of
// pairs[k], which depends on that pair and the corpus alone. It uses all threads, keeps nothing
// of the pairs, and must not be called concurrently.
//
// A pair that is in the corpus gets what [Align] gives it. Judged as a new pair, it would be
// vouched for by its own counts.
type Trained func(ctx context.Context, pairs []bitext.Pair, results []bitext.Alignment) error

// Train learns from a corpus and its saved alignments, and reports the share that is done.
func Train(ctx context.Context, c *corpus.Corpus, s Settings, report func(done float64)) (Trained, error) {
	if ibm.Has(s.Model) {
		return trainTextbook(ctx, c, s, report)
	}
	train := trainAligner
	if s.Model != ClassicModel && len(c.Saved) == 0 {
		train = trainWords
	}
	align, err := train(ctx, c, s, report)
	if err != nil {
		return nil, err
	}
	members, threads := newMembers(c), cmp.Or(s.Threads, runtime.GOMAXPROCS(0))
	return func(ctx context.Context, pairs []bitext.Pair, results []bitext.Alignment) error {
		queries := make([]Query, len(pairs))
		parallel.For(threads, len(pairs), func(_, k int) {
			if n, _, found := members.find(pairs[k]); found {
				queries[k] = Query{Pair: n, Given: agree.Given{Verdict: c.Saved[n]}}
			} else {
				queries[k].Guest = &pairs[k]
			}
		})
		return align(ctx, queries, results)
	}, nil
}

// An answerer aligns queries, which may name a pair twice and hold any number of guests.
type answerer func(ctx context.Context, queries []Query, results []bitext.Alignment) error

// trainWords trains the default model of a corpus with nothing saved, which needs no ranker.
func trainWords(ctx context.Context, c *corpus.Corpus, s Settings, report func(done float64)) (answerer, error) {
	m := agree.New(c, s.Threads)
	if err := m.Train(ctx, report); err != nil {
		return nil, err
	}
	frozen := m.Freeze()
	return func(ctx context.Context, queries []Query, results []bitext.Alignment) error {
		clear(results)
		cases, places := make([]agree.Case, 0, len(queries)), make([]int, 0, len(queries))
		for k, q := range queries {
			if q.Guest == nil && agree.Usable(c.Pairs[q.Pair]) || q.Guest != nil && agree.Fits(len(q.Guest.Source), len(q.Guest.Target)) {
				cases, places = append(cases, q.asCase()), append(places, k)
			}
		}
		return frozen.Align(ctx, cases, s.Threshold, func(k int, a bitext.Alignment) { results[places[k]] = a })
	}, nil
}

func trainAligner(ctx context.Context, c *corpus.Corpus, s Settings, report func(done float64)) (answerer, error) {
	a, err := build(ctx, c, s)
	if err != nil {
		return nil, err
	}
	for total := a.Backlog(); a.Backlog() > 0; report(max(0, 1-float64(a.Backlog())/float64(total))) {
		if _, err := a.Step(ctx); err != nil {
			return nil, err
		}
	}
	// The classic model only ever reads its indices.
	if r, isRanked := a.model.(*ranked); isRanked {
		a.model = frozenRanked{r, r.Freeze()}
	}
	return func(ctx context.Context, queries []Query, results []bitext.Alignment) error {
		return a.Judge(ctx, queries, func(k int, o *Outcome) { results[k] = o.Alignment() })
	}, nil
}

func (q Query) asCase() agree.Case {
	return agree.Case{Query: agree.Query{Pair: q.Pair, Given: q.Given}, Guest: q.Guest}
}

// frozenRanked is the default model once it learns no more.
type frozenRanked struct {
	*ranked
	frozen *ranker.Frozen
}

func (r frozenRanked) judge(ctx context.Context, queries []Query, do func(k int, j judgement)) error {
	cases := make([]agree.Case, len(queries))
	for k, q := range queries {
		cases[k] = q.asCase()
	}
	return r.frozen.Judge(ctx, cases, func(k int, o *ranker.Opinion) { do(k, r.weigh(queries[k], o)) })
}
