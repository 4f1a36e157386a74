package sentence

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/wordmap/wordmap/internal/galechurch"
)

// GaleChurch holds the parameters of the model of Gale and Church, which goes by length alone,
// and of GaCha's variations on it. The zero value is the published model. docs/gale-church.md
// describes them.
type GaleChurch struct {
	// Unit is what a length counts: "characters" or empty, "nonspace" or "words".
	Unit string
	// Ratio and Variance are c and s². 0 means 1 and 6.8.
	Ratio, Variance float64
	// Priors replaces those of some shapes, given as the numbers of source and target sentences.
	Priors map[[2]int]float64
	// These calculate a parameter from the texts.
	CalculateRatio, CalculateVariance, CalculatePriors bool
	// ExtraTypes allows beads of one sentence and three or four.
	ExtraTypes bool
	// DictionaryWeight is the share of a bead's cost that [Options.Dictionary] can take off. 0 means 0.5.
	DictionaryWeight float64
}

func (g *GaleChurch) align(ctx context.Context, pairs []Pair, options Options) ([]Alignment, error) {
	unit := slices.Index(galechurch.UnitNames, cmp.Or(g.Unit, galechurch.Characters.String()))
	if unit < 0 {
		return nil, fmt.Errorf("sentence: Unit is %q; choose from %s", g.Unit, strings.Join(galechurch.UnitNames, ", "))
	}
	o := galechurch.Options{
		Unit: galechurch.Unit(unit), Ratio: g.Ratio, Variance: g.Variance, Priors: map[galechurch.Shape]float64{},
		Calculate:  galechurch.Parameters{Ratio: g.CalculateRatio, Variance: g.CalculateVariance, Priors: g.CalculatePriors},
		ExtraTypes: g.ExtraTypes, DictionaryWeight: g.DictionaryWeight,
		MaxBead: options.MaxBead, Dictionary: options.Dictionary, Threads: options.Threads,
	}
	for shape, prior := range g.Priors {
		o.Priors[galechurch.Shape{Source: shape[0], Target: shape[1]}] = prior
	}
	if err := o.Check(); err != nil {
		return nil, fmt.Errorf("sentence: %w", err)
	}
	all, err := galechurch.Align(ctx, pairs, o)
	if err != nil {
		return nil, err
	}
	alignments := make([]Alignment, len(all))
	for n, beads := range all {
		alignments[n].Beads = beads
	}
	if options.Progress != nil {
		options.Progress(1)
	}
	return alignments, nil
}
