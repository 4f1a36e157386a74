// Package galechurch aligns sentences by their lengths, with the model of Gale and Church (1993)
// and GaCha's variations on it. docs/gale-church.md has the formulas.
package galechurch

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
)

// The published parameters, and the weight of a dictionary, which GaCha leaves open.
const (
	DefaultRatio            = 1.0
	DefaultVariance         = 6.8
	DefaultDictionaryWeight = 0.5
)

// The ranges of the parameters.
const (
	MinRatio, MaxRatio       = 1e-3, 1e3
	MinVariance, MaxVariance = 1e-3, 1e6
)

// Options choose a model. The zero value is the published one.
type Options struct {
	Unit     Unit
	Ratio    float64           // c: the target's length for each unit of the source's
	Variance float64           // s²: the variance of the target's length for each unit of the source's
	Priors   map[Shape]float64 // replaces the priors of the shapes in it; 0 forbids a shape
	// Calculate names the parameters that Align takes from the texts, and Estimate from gold beads.
	Calculate  Parameters
	ExtraTypes bool // allow 1:3, 1:4, 3:1 and 4:1
	MaxBead    int  // the most sentences on either side of a bead, or 0 for no limit
	// Dictionary holds source and target phrases. A bead whose phrases all find their translations
	// loses nearly the share DictionaryWeight of its cost.
	Dictionary       [][2]string
	DictionaryWeight float64
	Threads          int // 0 for all cores; the result is the same
}

// Parameters is a choice among the parameters.
type Parameters struct{ Ratio, Variance, Priors bool }

// An OptionError says which field of Options is wrong.
type OptionError struct{ Field, Problem string }

func (e *OptionError) Error() string { return e.Field + ": " + e.Problem }

func faultIn(field, problem string, args ...any) error {
	return &OptionError{field, fmt.Sprintf(problem, args...)}
}

// Check returns an *OptionError if the options cannot be used.
func (o Options) Check() error {
	const both = "it is both given and to be calculated; choose one"
	switch {
	case o.Unit < 0 || int(o.Unit) >= len(UnitNames):
		return faultIn("Unit", "%d is not a unit", int(o.Unit))
	case o.Ratio != 0 && !(o.Ratio >= MinRatio && o.Ratio <= MaxRatio):
		return faultIn("Ratio", "%v is out of range; give a number from %v to %v", o.Ratio, MinRatio, MaxRatio)
	case o.Variance != 0 && !(o.Variance >= MinVariance && o.Variance <= MaxVariance):
		return faultIn("Variance", "%v is out of range; give a number from %v to %.0f", o.Variance, MinVariance, MaxVariance)
	case o.Ratio != 0 && o.Calculate.Ratio:
		return faultIn("Ratio", both)
	case o.Variance != 0 && o.Calculate.Variance:
		return faultIn("Variance", both)
	case len(o.Priors) > 0 && o.Calculate.Priors:
		return faultIn("Priors", both)
	case o.MaxBead < 0:
		return faultIn("MaxBead", "%d is negative; give 1 or more, or 0 for no limit", o.MaxBead)
	case !(o.DictionaryWeight >= 0 && o.DictionaryWeight <= 1):
		return faultIn("DictionaryWeight", "%v is out of range; give a number above 0 and up to 1", o.DictionaryWeight)
	case o.Threads < 0:
		return faultIn("Threads", "%d is negative; give 1 or more, or 0 for all cores", o.Threads)
	}
	return o.checkPriors()
}

func (o Options) checkPriors() error {
	byCounts := func(a, b Shape) int { return cmp.Or(a.Source-b.Source, a.Target-b.Target) }
	for _, shape := range slices.SortedFunc(maps.Keys(o.Priors), byCounts) {
		known := slices.IndexFunc(beadTypes, func(t beadType) bool { return t.Shape == shape })
		switch prior := o.Priors[shape]; {
		case known < 0:
			return faultIn("Priors", "%v is not a bead type; choose from %v", shape, Options{ExtraTypes: true}.Shapes())
		case beadTypes[known].extra && !o.ExtraTypes:
			return faultIn("Priors", "%v is one of the extra types; turn them on, or leave it out", shape)
		case !(prior >= 0 && prior <= 1):
			return faultIn("Priors", "%v has %v; give a probability from 0 to 1", shape, prior)
		case prior == 0 && shape.oneSided():
			return faultIn("Priors", "%v has 0, but some texts cannot be aligned without it; give a small number", shape)
		}
	}
	return nil
}
