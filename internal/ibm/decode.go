package ibm

import (
	"cmp"
	"slices"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/kernel"
	"github.com/wordmap/wordmap/internal/symmetry"
)

// An Aligner applies a model to one pair at a time. Each goroutine needs its own.
type Aligner struct {
	model  *Model
	worker worker
	visits [2]visit
}

// NewAligners returns an aligner for each thread. Its memory depends only on the longest pair.
func (m *Model) NewAligners() []Aligner {
	aligners := make([]Aligner, m.config.Threads)
	for thread := range aligners {
		aligners[thread].model = m
	}
	return aligners
}

// Align aligns a pair, which need not be one of the corpus. The result depends on nothing but the
// model and the pair, and is the caller's to keep. Its score is the geometric mean of the chances of
// the generated words, in the worse direction.
func (a *Aligner) Align(text bitext.Pair) bitext.Alignment {
	if !agree.Fits(len(text.Source), len(text.Target)) {
		return bitext.Alignment{}
	}
	return a.align(&pair{a.model.vocabularies[corpus.Source].read(text.Source), a.model.vocabularies[corpus.Target].read(text.Target)})
}

func (a *Aligner) align(p *pair) bitext.Alignment {
	if p.cells() == 0 {
		return bitext.Alignment{}
	}
	var ways [2]bitext.Alignment
	for k, d := range a.model.directions {
		v, former := &a.visits[k], a.visits[k]
		*v = d.newVisit(p)
		v.slots, v.posteriors = kernel.Resized(former.slots, v.rows*v.columns), kernel.Resized(former.posteriors, v.rows*v.columns)
		v.tally = former.tally
		if d.Model == Dice {
			ways[k] = d.decodeDice(&a.worker, v)
		} else {
			ways[k] = d.decode(&a.worker, v)
		}
		slices.SortFunc(ways[k].Links, func(a, b bitext.Link) int { return cmp.Or(a.Source-b.Source, a.Target-b.Target) })
	}
	if len(a.model.directions) == 1 {
		return ways[0]
	}

	links := symmetry.Join(a.model.config.Symmetrize, ways[0].Links, ways[1].Links)
	forward, reverse := &a.visits[0], &a.visits[1]
	for k, link := range links {
		both := forward.row(forward.posteriors, link.Source+1)[link.Target] + reverse.row(reverse.posteriors, link.Target+1)[link.Source]
		links[k].Confidence = min(both/2, 1)
	}
	return bitext.Alignment{Links: links, Score: min(ways[0].Score, ways[1].Score)}
}

func (d *direction) link(i, j int, confidence float64) bitext.Link {
	if d.given == corpus.Source {
		return bitext.Link{Source: i - 1, Target: j, Confidence: min(confidence, 1)}
	}
	return bitext.Link{Source: j, Target: i - 1, Confidence: min(confidence, 1)}
}

func (d *direction) decode(w *worker, v *visit) bitext.Alignment {
	d.infer(d.last, w, v)
	a := bitext.Alignment{Links: make([]bitext.Link, 0, v.columns), Score: min(exp(v.logLikelihood/float64(v.columns)), 1)}
	keep := func(i, j int) {
		if posterior := v.posteriors[i*v.columns+j]; i > 0 && (posterior > d.Threshold || d.Threshold == 0) {
			a.Links = append(a.Links, d.link(i, j, posterior))
		}
	}
	var path []int
	switch {
	case !d.Posterior:
		path = d.last.best(w, v)
	case d.Threshold == 0:
		path = w.likeliest(v)
	default:
		for cell := range v.posteriors {
			keep(cell/v.columns, cell%v.columns)
		}
	}
	for j, i := range path {
		keep(i, j)
	}
	return a
}

// decodeDice scores a pair by the mean of the best coefficient of each source word.
func (d *direction) decodeDice(w *worker, v *visit) (a bitext.Alignment) {
	w.look(&d.lexicon, v)
	for j := range v.columns {
		best := 0.0
		for i := 1; i < v.rows; i++ {
			coefficient := w.emit[i*v.columns+j]
			if best = max(best, coefficient); coefficient >= d.Threshold {
				a.Links = append(a.Links, d.link(i, j, coefficient))
			}
		}
		a.Score += best
	}
	a.Score /= float64(v.columns)
	return a
}
