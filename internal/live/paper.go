package live

import (
	"cmp"
	"context"
	"runtime"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/classic"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/parallel"
)

// paper is the classic model. It only keeps indices, so it never has training due.
type paper struct {
	model    *classic.Model
	corpus   *corpus.Corpus
	settings Settings
}

func (*paper) Step(context.Context) (bool, error) { return false, nil }
func (*paper) Backlog() int                       { return 0 }

func (p *paper) inCorpus(n int) bool {
	v := p.corpus.Saved[n]
	return agree.Usable(p.corpus.Pairs[n]) && (v == nil || !v.Phrase)
}

func (p *paper) enter(n int) {
	if p.inCorpus(n) {
		p.model.Add(n, p.corpus.Text(n))
	}
	p.count(n, 1)
}

func (p *paper) leave(n int) {
	p.model.Remove(n)
	p.count(n, -1)
}

// count adds the saved groups of a pair to the saved index some times.
func (p *paper) count(n, times int) {
	v := p.corpus.Saved[n]
	if v == nil {
		return
	}
	text := p.corpus.Text(n)
	for _, g := range v.Groups() {
		if len(g.Source) > 0 {
			p.model.Save(corpus.Pick(text.Source, g.Source), corpus.Pick(text.Target, g.Target), times)
		}
	}
}

func (p *paper) judge(ctx context.Context, queries []Query, do func(k int, j judgement)) error {
	rank := func(_, k int) {
		if ctx.Err() == nil {
			do(k, p.rank(queries[k]))
		}
	}
	var partial []int
	for k, q := range queries {
		if !q.Impartial || q.Guest != nil || p.corpus.Saved[q.Pair] == nil {
			partial = append(partial, k)
			continue
		}
		p.count(q.Pair, -1)
		rank(0, k)
		p.count(q.Pair, 1)
	}
	threads := cmp.Or(p.settings.Threads, runtime.GOMAXPROCS(0))
	parallel.For(threads, len(partial), func(thread, k int) { rank(thread, partial[k]) })
	return ctx.Err()
}

func (p *paper) rank(q Query) *ranking {
	text := q.Guest
	if text == nil {
		text = new(p.corpus.Text(q.Pair))
	}
	var fixed []bitext.Group
	if q.Verdict != nil {
		fixed = q.Verdict.Groups()
	}
	rejected := make([]bitext.Link, len(q.Rejected))
	for k, link := range q.Rejected {
		rejected[k] = bitext.Link{Source: int(link[source]), Target: int(link[target])}
	}
	return &ranking{Ranking: p.model.Rank(*text, fixed, rejected), threshold: p.settings.Threshold}
}

// A ranking is the classic model's judgement.
type ranking struct {
	*classic.Ranking
	threshold float64
	best      []Suggestion
}

func (r *ranking) suggest(most int) []Suggestion {
	if most == 1 && r.best != nil {
		return []Suggestion{r.best[0]}
	}
	var suggestions []Suggestion
	for _, groups := range r.Suggest(most) {
		var sum, words float64
		for _, g := range groups {
			sum, words = sum+float64(g.Confidence*float64(len(g.Source))), words+float64(len(g.Source))
		}
		suggestions = append(suggestions, Suggestion{groups, sum / words})
	}
	r.best = []Suggestion{suggestions[0]}
	return suggestions
}

func (r *ranking) alternatives(i int) []bitext.Group { return r.Alternatives(i) }
func (r *ranking) Score() float64                    { return r.suggest(1)[0].Confidence }

func (r *ranking) links(g bitext.Group) []bitext.Link {
	if g.Confidence <= r.threshold {
		return nil
	}
	return bitext.Links([]bitext.Group{g})
}

// Support is 1 for a group that shares a link with the best suggestion, and otherwise 0. The
// paper's scores are no probabilities.
func (r *ranking) Support(g bitext.Group) float64 {
	for _, i := range g.Source {
		if corpus.Overlap(groupOf(r.suggest(1)[0].Groups, i).Target, g.Target) {
			return 1
		}
	}
	return 0
}
