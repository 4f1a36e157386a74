// Package tuning repeats GaCha's experiment: how c, s² and the priors change the accuracy of the
// Gale-Church model on texts whose beads are known.
package tuning

import (
	"cmp"
	"context"
	"runtime"
	"strconv"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/galechurch"
	"github.com/wordmap/wordmap/score"
)

// A Trial is one setting and its strict score.
type Trial struct {
	Name    string // in the table
	Options galechurch.Options
	Score   score.BeadCounts
}

// A Curve is trials that differ in one parameter, in ascending order of it.
type Curve []Trial

// A Result is the experiment for one unit of length.
type Result struct {
	Unit galechurch.Unit
	Rows []Trial
	// Calculated has the parameters of the gold, and Best the best c and s² under the published priors.
	Calculated galechurch.Options
	Best       Trial
	// Each parameter has two curves: with the other one at its published value, and at its best.
	ByRatio, ByVariance [2]Curve
}

type point struct{ ratio, variance float64 }

type experiment struct {
	measured *galechurch.Measured
	gold     [][]bitext.Bead
	unit     galechurch.Unit
	threads  int
	scores   map[point]score.BeadCounts
}

// Run does the experiment. The gold counts sentences, and has a list of beads for each pair.
func Run(ctx context.Context, batch []bitext.DocumentPair, gold [][]bitext.Bead, unit galechurch.Unit, threads int) (*Result, error) {
	e := experiment{
		measured: galechurch.Measure(batch, galechurch.Options{Unit: unit}),
		gold:     gold, unit: unit, threads: cmp.Or(threads, runtime.GOMAXPROCS(0)),
		scores: map[point]score.BeadCounts{},
	}
	six, err := e.calculate(false)
	if err != nil {
		return nil, err
	}
	ten, err := e.calculate(true)
	if err != nil {
		return nil, err
	}
	r := &Result{Unit: unit, Calculated: ten}
	published, calculated := point{galechurch.DefaultRatio, galechurch.DefaultVariance}, point{six.Ratio, six.Variance}
	e.search(ctx, r, published, calculated)

	best, withRatio := r.Best.point(), point{calculated.ratio, published.variance}
	for _, row := range []struct {
		name string
		point
		priors galechurch.Options
	}{
		{name: "default", point: published},
		{name: "c", point: withRatio},
		{name: "s²", point: point{published.ratio, calculated.variance}},
		{name: "both", point: calculated},
		{"c, priors", withRatio, six},
		{"c, priors, extra types", withRatio, ten},
		{name: "best c", point: peak(r.ByRatio[0]).point()},
		{name: "best s²", point: peak(r.ByVariance[0]).point()},
		{name: "best both", point: best},
		{"best, priors", best, six},
		{"best, priors, extra types", best, ten},
	} {
		o := e.options(row.point)
		o.Priors, o.ExtraTypes = row.priors.Priors, row.priors.ExtraTypes
		r.Rows = append(r.Rows, Trial{row.name, o, e.score(ctx, o, e.threads)})
	}
	return r, ctx.Err()
}

func (e *experiment) calculate(extraTypes bool) (galechurch.Options, error) {
	all := galechurch.Parameters{Ratio: true, Variance: true, Priors: true}
	o, err := e.measured.Estimate(e.gold, galechurch.Options{ExtraTypes: extraTypes, Calculate: all})
	o.Ratio, o.Variance = rounded(o.Ratio), rounded(o.Variance)
	for shape, prior := range o.Priors {
		o.Priors[shape] = rounded(prior)
	}
	return o, err
}

func (e *experiment) options(p point) galechurch.Options {
	return galechurch.Options{Unit: e.unit, Ratio: p.ratio, Variance: p.variance}
}

func (e *experiment) score(ctx context.Context, o galechurch.Options, threads int) score.BeadCounts {
	o.Threads = threads
	found, _ := e.measured.Search(ctx, o) // it fails only on cancellation, which Run reports
	var totals score.Beads
	for n, beads := range found {
		totals.Add(beads, e.gold[n])
	}
	return totals.Strict
}

func (t Trial) point() point { return point{t.Options.Ratio, t.Options.Variance} }

func number(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
