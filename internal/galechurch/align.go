package galechurch

import (
	"cmp"
	"context"
	"runtime"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/parallel"
)

// Align returns the beads of each pair, which hold every sentence once and in order. The anchors
// and breaks of a pair must be in range and agree with each other. A bead's confidence is its
// posterior probability. Calculated parameters are shared by the whole batch.
func Align(ctx context.Context, batch []bitext.DocumentPair, o Options) ([][]bitext.Bead, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	measured := Measure(batch, o)
	o, err := measured.calculate(ctx, o)
	if err != nil {
		return nil, err
	}
	return measured.align(ctx, o, true)
}

// Search returns the beads that Align would, but sooner and without confidences. It ignores o.Calculate.
func (m *Measured) Search(ctx context.Context, o Options) ([][]bitext.Bead, error) {
	return m.align(ctx, o, false)
}

func (m *Measured) align(ctx context.Context, o Options, withConfidence bool) ([][]bitext.Bead, error) {
	model := o.model()
	found := make([][]bitext.Bead, len(m.sections))
	parallel.For(cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), len(m.sections), func(_, k int) {
		s := &m.sections[k]
		var beads []bitext.Bead
		var from bitext.Break
		for _, to := range paragraphEnds(ctx, model, s.source, s.target) {
			t := newTrellis(model, m.dictionary, s.source[from.Source:to.Source], s.target[from.Target:to.Target])
			beads = append(beads, t.beads(ctx, withConfidence)...)
			from = to
		}
		if ctx.Err() == nil {
			found[k] = s.withAnchors(beads)
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	all := make([][]bitext.Bead, len(m.documents))
	for k, s := range m.sections {
		all[s.document] = append(all[s.document], found[k]...)
	}
	return all, nil
}

// beads returns the best alignment, or nil if ctx is cancelled.
func (t *trellis) beads(ctx context.Context, withConfidence bool) []bitext.Bead {
	path := t.bestPath(ctx, maxCells)
	if path == nil {
		return nil
	}
	beads := make([]bitext.Bead, len(path)-1)
	for k := range beads {
		from, to := path[k], path[k+1]
		beads[k].Source = indexes(t.source[from.Source:to.Source])
		beads[k].Target = indexes(t.target[from.Target:to.Target])
	}
	if withConfidence {
		for k, probability := range t.posteriors(path) {
			beads[k].Confidence = probability
		}
	}
	return beads
}

func indexes(items []item) (numbers []int) {
	for _, it := range items {
		numbers = append(numbers, it.index)
	}
	return numbers
}
