package wordmap

import (
	"cmp"
	"context"
	"slices"

	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/live"
	"github.com/wordmap/wordmap/internal/textio"
)

// Pivot aligns a primary text with a ternary one through the secondary text between them. first
// aligns the primary with the secondary, and second that with the ternary. Two words are linked if
// they share a secondary word, with the product of the two confidences on the best way. Saved
// links have a confidence of 1. The score is the lower of the two.
func Pivot(first, second Alignment) Alignment {
	onward := map[int][]Link{}
	for _, link := range second.Links {
		onward[link.Source] = append(onward[link.Source], link)
	}
	best := map[[2]int]float64{}
	for _, a := range first.Links {
		for _, b := range onward[a.Target] {
			ends := [2]int{a.Source, b.Target}
			best[ends] = max(best[ends], a.Confidence*b.Confidence)
		}
	}
	through := Alignment{Score: min(first.Score, second.Score)}
	for ends, confidence := range best {
		through.Links = append(through.Links, Link{Source: ends[0], Target: ends[1], Confidence: confidence})
	}
	slices.SortFunc(through.Links, func(a, b Link) int { return cmp.Or(a.Source-b.Source, a.Target-b.Target) })
	return through
}

// Pivot applies [Pivot] to the pair that has some id both here and in a second engine. The target
// here must have the words of the source there.
func (e *Engine) Pivot(ctx context.Context, second *Engine, id string) (Alignment, error) {
	var pairs [2]Pair
	var legs [2]Alignment
	for k, engine := range [2]*Engine{e, second} {
		var err error
		if pairs[k], legs[k], err = engine.alignment(ctx, id); err != nil {
			return Alignment{}, err
		}
	}
	if !slices.Equal(live.Fold(pairs[0])[corpus.Target], live.Fold(pairs[1])[corpus.Source]) {
		return Alignment{}, fieldErrorf("id", "the target of %s in the first engine is not its source in the second; give both the same words", textio.Quote(id))
	}
	return Pivot(legs[0], legs[1]), nil
}

// alignment returns a pair, and its saved links with those of the best suggestion for the rest.
func (e *Engine) alignment(ctx context.Context, id string) (pair Pair, a Alignment, err error) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if err := e.train(ctx); err != nil {
		return pair, a, err
	}
	known, err := e.find(id)
	if err != nil {
		return pair, a, err
	}
	err = e.aligner.Judge(ctx, []live.Query{e.query(known)}, func(_ int, o *live.Outcome) { a = o.Alignment() })
	return e.text(known), a, err
}
