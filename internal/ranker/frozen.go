package ranker

import (
	"context"

	"github.com/wordmap/wordmap/internal/agree"
)

// A Frozen model is to a [Model] what an [agree.Frozen] is to the word model.
type Frozen struct {
	model *Model
	words *agree.Frozen
}

// Freeze returns a view of a model that has no work due, and must not change from then on.
func (m *Model) Freeze() *Frozen {
	f := &Frozen{model: m, words: m.start().words.Freeze()}
	m.current.precedents.grow(new(f.words.LastItems()))
	return f
}

// Judge is [Model.Judge] for any usable pairs.
func (f *Frozen) Judge(ctx context.Context, cases []agree.Case, do func(k int, o *Opinion)) error {
	m := f.model
	return f.words.Observe(ctx, cases, func(k int, s *agree.Sight) {
		w := &m.workers[s.Worker]
		if c := &cases[k]; c.Guest != nil {
			w.meet(*c.Guest)
			w.see(s, m.current.precedents, nil)
		} else {
			w.meet(m.corpus.Text(c.Pair))
			w.see(s, m.current.precedents, m.current.known[c.Pair].verdict)
		}
		do(k, m.opinion(w))
	})
}
