package live

import (
	"context"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/ibm"
)

// Align learns from a corpus and its saved alignments, and calls emit with the alignment of
// each pair, as [agree.Align] does. A saved pair gets the links that were saved. report may be nil.
func Align(ctx context.Context, c *corpus.Corpus, s Settings, report func(done float64), emit func(n int, a bitext.Alignment) error) error {
	if ibm.Has(s.Model) {
		config, err := s.textbook(c)
		if err != nil {
			return err
		}
		return ibm.Align(ctx, c, config, report, emit)
	}
	if s.Model != ClassicModel && len(c.Saved) == 0 {
		return agree.Align(ctx, c, agree.Options{Threads: s.Threads, Threshold: s.Threshold, Progress: report}, emit)
	}
	a, err := build(ctx, c, s)
	if err != nil {
		return err
	}
	const workPerPair, block = 4, 256
	total, done := float64(a.Backlog()+workPerPair*len(c.Pairs)), 0.0
	advance := func(pairsLeft int) {
		if now := 1 - float64(a.Backlog()+workPerPair*pairsLeft)/total; report != nil && now > done && now < 1 {
			done = now
			report(done)
		}
	}
	for worked := true; worked; advance(len(c.Pairs)) {
		if worked, err = a.Step(ctx); err != nil {
			return err
		}
	}

	results := make([]bitext.Alignment, block)
	for first := 0; first < len(c.Pairs); first += block {
		queries := make([]Query, min(block, len(c.Pairs)-first))
		for k := range queries {
			queries[k] = Query{Pair: first + k, Given: agree.Given{Verdict: c.Saved[first+k]}}
		}
		if err := a.Judge(ctx, queries, func(k int, o *Outcome) { results[k] = o.Alignment() }); err != nil {
			return err
		}
		for k := range queries {
			if err := emit(first+k, results[k]); err != nil {
				return err
			}
		}
		advance(len(c.Pairs) - first - len(queries))
	}
	if report != nil {
		report(1)
	}
	return ctx.Err()
}
