package galechurch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

// Estimate returns o with the parameters that o.Calculate names taken from gold beads, a list for
// each pair of the batch. The gold counts sentences, and need not cover them all.
func Estimate(batch []bitext.DocumentPair, gold [][]bitext.Bead, o Options) (Options, error) {
	if err := o.Check(); err != nil {
		return o, err
	}
	return Measure(batch, Options{Unit: o.Unit}).Estimate(gold, o)
}

// Estimate is the function of that name for a batch that is already measured.
func (m *Measured) Estimate(gold [][]bitext.Bead, o Options) (Options, error) {
	if len(gold) != len(m.documents) {
		return o, fmt.Errorf("there is gold for %d of %d document pairs", len(gold), len(m.documents))
	}
	for n, beads := range gold {
		for _, bead := range beads {
			for side, sentences := range [2][]int{bead.Source, bead.Target} {
				if slices.ContainsFunc(sentences, func(k int) bool { return k < 0 || k >= len(m.documents[n][side]) }) {
					return o, fmt.Errorf("the gold bead %v:%v is outside document pair %d", bead.Source, bead.Target, n)
				}
			}
		}
	}
	s := m.sampleOf(gold)
	if len(s.lengths) == 0 {
		return o, errors.New("no gold bead has text on both sides")
	}
	return s.fit(o, o.Calculate), nil
}

// calculate returns o with the parameters that o.Calculate names taken from the texts alone.
func (m *Measured) calculate(ctx context.Context, o Options) (Options, error) {
	wanted := o.Calculate
	if wanted.Ratio {
		var whole sample
		for _, document := range m.documents {
			whole.addLengths(totalLength(document[0]), totalLength(document[1]))
		}
		o, wanted.Ratio = whole.fit(o, Parameters{Ratio: true}), false
	}
	if wanted.Variance {
		// The first guess is the published variance for each unit of the target.
		o.Variance = DefaultVariance * cmp.Or(o.Ratio, DefaultRatio)
	}
	if wanted == (Parameters{}) {
		return o, nil
	}
	// One alignment stands in for gold. More rounds would feed on their own errors: merged beads
	// shrink s², and a smaller s² merges more beads.
	beads, err := m.Search(ctx, o)
	return m.sampleOf(beads).fit(o, wanted), err
}

// A sample is what some beads say about the parameters.
type sample struct {
	lengths [][2]int // of the beads with text on both sides
	shapes  map[Shape]int
	beads   int
}

func (s *sample) addLengths(source, target int) {
	if source > 0 && target > 0 {
		s.lengths = append(s.lengths, [2]int{source, target})
	}
}

func (m *Measured) sampleOf(all [][]bitext.Bead) *sample {
	s := &sample{shapes: map[Shape]int{}}
	for n, beads := range all {
		for _, bead := range beads {
			var lengths [2]int
			for side, sentences := range [2][]int{bead.Source, bead.Target} {
				for _, k := range sentences {
					lengths[side] += m.documents[n][side][k].length
				}
			}
			s.addLengths(lengths[0], lengths[1])
			s.shapes[shapeOf(bead)]++
			s.beads++
		}
	}
	return s
}

// fit sets the wanted parameters, unless the sample says nothing about them.
func (s *sample) fit(o Options, wanted Parameters) Options {
	o.Calculate = Parameters{}
	if len(s.lengths) == 0 {
		return o
	}
	if wanted.Ratio {
		source, target := 0, 0
		for _, lengths := range s.lengths {
			source, target = source+lengths[0], target+lengths[1]
		}
		o.Ratio = min(max(float64(target)/float64(source), MinRatio), MaxRatio)
	}
	if wanted.Variance {
		var squares, means float64
		for _, lengths := range s.lengths {
			difference, mean := mismatch(cmp.Or(o.Ratio, DefaultRatio), lengths[0], lengths[1])
			squares, means = squares+float64(difference*difference), means+mean
		}
		o.Variance = min(max(squares/means, MinVariance), MaxVariance)
	}
	if wanted.Priors {
		o.Priors = map[Shape]float64{}
		// One more bead of each shape, so that none is ruled out by chance.
		shapes := Options{ExtraTypes: o.ExtraTypes}.Shapes()
		for _, shape := range shapes {
			o.Priors[shape] = float64(s.shapes[shape]+1) / float64(s.beads+len(shapes))
		}
	}
	return o
}
