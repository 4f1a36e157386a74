package live

import (
	"cmp"
	"context"
	"slices"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/grouping"
	"github.com/wordmap/wordmap/internal/ranker"
)

// ranked is the default model.
type ranked struct {
	*ranker.Model
	memory    *memory
	threshold float32 // or 0 for the ranker's own
}

func (*ranked) leave(int)     {}
func (r *ranked) enter(n int) { r.Changed(n) }

func (r *ranked) judge(ctx context.Context, queries []Query, do func(k int, j judgement)) error {
	if q := queries[0]; q.Guest != nil {
		return r.JudgeGuest(ctx, *q.Guest, q.Given, func(o *ranker.Opinion) { do(0, r.weigh(q, o)) })
	}
	asked := make([]agree.Query, len(queries))
	for k, q := range queries {
		asked[k] = agree.Query{Pair: q.Pair, Given: q.Given}
	}
	return r.Judge(ctx, asked, func(k int, o *ranker.Opinion) { do(k, r.weigh(queries[k], o)) })
}

// A weighing is the default model's judgement.
type weighing struct {
	opinion *ranker.Opinion
	grid    grouping.Grid
	certain int // settled links
	best    []bitext.Group
}

func (r *ranked) weigh(q Query, o *ranker.Opinion) *weighing {
	rows, cols := o.Odds.Rows, o.Odds.Cols
	w := &weighing{opinion: o, grid: grouping.Grid{Rows: make([][]float32, rows), Cols: cols, Threshold: cmp.Or(r.threshold, o.Threshold)}}
	cells := make([]float32, rows*cols)
	for i := range rows {
		w.grid.Rows[i] = cells[i*cols:][:cols]
		copy(w.grid.Rows[i], o.Row(i))
	}
	for _, link := range q.Rejected {
		w.grid.Rows[link[source]][link[target]] = grouping.Closed
	}
	if v := q.Verdict; v != nil {
		w.certain = len(v.Links)
		for at := range cells {
			if v.Settles(at/cols, at%cols) {
				cells[at] = grouping.Closed
			}
		}
	}
	if !q.Impartial && (q.Verdict == nil || !q.Verdict.Whole) && len(r.memory.stamps) > 0 {
		w.recall(r.memory, q)
	}
	return w
}

func (w *weighing) bestGroups() []bitext.Group {
	if w.best == nil {
		w.best = w.grid.Best()
	}
	return w.best
}

func (w *weighing) suggest(most int) []Suggestion {
	alignments := [][]bitext.Group{w.bestGroups()}
	if most > 1 {
		alignments = append(alignments, w.grid.Variants(w.best, most-1)...)
	}
	suggestions := make([]Suggestion, len(alignments))
	for k, groups := range alignments {
		suggestions[k] = Suggestion{groups, w.grid.Sureness(groups, w.certain)}
	}
	return suggestions
}

func (w *weighing) alternatives(i int) []bitext.Group {
	const most = 5
	return w.grid.Alternatives(i, groupOf(w.bestGroups(), i), most)
}

func (w *weighing) links(g bitext.Group) []bitext.Link {
	links := bitext.Links([]bitext.Group{g})
	for k, link := range links {
		links[k].Confidence = float64(max(w.grid.Rows[link.Source][link.Target], 0))
	}
	return links
}

func (w *weighing) Score() float64 { return w.opinion.Score }

func (w *weighing) Support(g bitext.Group) float64 {
	var top float32
	for _, i := range g.Source {
		for _, j := range g.Target {
			top = max(top, w.grid.Rows[i][j])
		}
	}
	return float64(top)
}

var scoreNames = [...]string{"forward", "backward", "spelling", "corpus", "precedent", "ranker"}

// Explain gives each score's mean over the links of a group, or of its first words if it is very
// long. For a source word without a target, they are the scores of its likeliest link.
func (w *weighing) Explain(g bitext.Group) map[string]float64 {
	const mostWords = 16
	var sums [len(scoreNames)]float64
	o, links := w.opinion, 0.0
	for _, i := range g.Source[:min(len(g.Source), mostWords)] {
		targets := g.Target[:min(len(g.Target), mostWords)]
		if len(targets) == 0 {
			targets = []int{slices.Index(o.Row(i), slices.Max(o.Row(i)))}
		}
		for _, j := range targets {
			chances, times := o.Precedent(i, j)
			precedent := float32(times) / float32(max(chances, 1))
			for k, score := range [len(scoreNames)]float32{o.Alone[source].At(i, j), o.Alone[target].At(i, j), o.Likeness(i, j), o.Unranked(i, j), precedent, o.Row(i)[j]} {
				sums[k] += float64(min(score, 1))
			}
			links++
		}
	}
	scores := map[string]float64{}
	for k, name := range scoreNames {
		scores[name] = sums[k] / links
	}
	return scores
}
