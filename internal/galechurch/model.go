package galechurch

import (
	"cmp"
	"fmt"
	"math"
)

// A Shape is the number of sentences on each side of a bead.
type Shape struct{ Source, Target int }

func (s Shape) String() string { return fmt.Sprintf("%d:%d", s.Source, s.Target) }

func (s Shape) oneSided() bool { return s.Source == 0 || s.Target == 0 }

// longestRun is the most sentences on one side of any bead type.
const longestRun = 4

type beadType struct {
	Shape
	prior float64
	extra bool
}

// beadTypes is in the order that breaks ties. 0:1 stays last: it alone builds on its own row of
// the trellis, which must be complete by then.
var beadTypes = []beadType{
	{Shape{1, 1}, 0.89, false},
	{Shape{2, 1}, 0.089, false},
	{Shape{1, 2}, 0.089, false},
	{Shape{2, 2}, 0.011, false},
	{Shape{3, 1}, 0.01619, true},
	{Shape{1, 3}, 0.01619, true},
	{Shape{4, 1}, 0.01619, true},
	{Shape{1, 4}, 0.01619, true},
	{Shape{1, 0}, 0.0099, false},
	{Shape{0, 1}, 0.0099, false},
}

// Shapes returns the shapes of the beads that the options allow.
func (o Options) Shapes() (shapes []Shape) {
	for _, t := range o.model().types {
		shapes = append(shapes, t.Shape)
	}
	return shapes
}

// Prior returns the prior of a shape, or 0 if the options do not allow it.
func (o Options) Prior(shape Shape) float64 {
	for _, t := range o.model().types {
		if t.Shape == shape {
			return t.prior
		}
	}
	return 0
}

// A model is options with the defaults filled in.
type model struct {
	ratio, variance, dictionaryWeight float64
	types                             []beadType
}

func (o Options) model() *model {
	m := &model{
		ratio:            cmp.Or(o.Ratio, DefaultRatio),
		variance:         cmp.Or(o.Variance, DefaultVariance),
		dictionaryWeight: cmp.Or(o.DictionaryWeight, DefaultDictionaryWeight),
	}
	for _, t := range beadTypes {
		if prior, given := o.Priors[t.Shape]; given {
			t.prior = prior
		}
		if t.prior > 0 && (o.ExtraTypes || !t.extra) && max(t.Source, t.Target) <= cmp.Or(o.MaxBead, longestRun) {
			m.types = append(m.types, t)
		}
	}
	return m
}

// mismatch returns how far the target's length is from the expected one, and the mean of the two
// lengths in units of the source.
func mismatch(ratio float64, source, target int) (difference, mean float64) {
	return float64(target) - float64(ratio*float64(source)), (float64(source) + float64(target)/ratio) / 2
}

// distance returns |δ|, the mismatch in standard deviations.
func (m *model) distance(source, target int) float64 {
	if source == 0 && target == 0 {
		return 0
	}
	difference, mean := mismatch(m.ratio, source, target)
	return math.Abs(difference) / math.Sqrt(m.variance*mean)
}

// surprise returns -ln 2(1 - Φ(distance)), which is finite for any distance.
func surprise(distance float64) float64 {
	x := distance / math.Sqrt2
	if x < 25 {
		return -math.Log(math.Erfc(x))
	}
	// erfc is about to underflow, and its asymptotic series is good to 1e-8 from here on.
	square := x * x
	return square + math.Log(x*math.SqrtPi) - math.Log1p((0.75/square-0.5)/square)
}
