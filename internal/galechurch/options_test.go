package galechurch

import (
	"errors"
	"math"
	"testing"

	"github.com/wordmap/wordmap/bitext"
)

func TestUnits(t *testing.T) {
	for unit, want := range map[Unit]int{Characters: 11, Nonspace: 9, Words: 6} {
		if got := unit.length(" Él  vio\t京都市. "); got != want {
			t.Errorf("%v: got %d, want %d", unit, got, want)
		}
	}
}

func TestCheckNamesTheField(t *testing.T) {
	for field, cases := range map[string][]Options{
		"Unit":             {{Unit: 3}},
		"Ratio":            {{Ratio: -1}, {Ratio: math.NaN()}, {Ratio: 2, Calculate: Parameters{Ratio: true}}},
		"Variance":         {{Variance: math.Inf(1)}},
		"MaxBead":          {{MaxBead: -1}},
		"DictionaryWeight": {{DictionaryWeight: 1.5}},
		"Threads":          {{Threads: -1}},
		"Priors": {
			{Priors: map[Shape]float64{{3, 3}: 0.1}}, {Priors: map[Shape]float64{{1, 3}: 0.1}},
			{Priors: map[Shape]float64{{1, 1}: 2}}, {Priors: map[Shape]float64{{0, 1}: 0}},
		},
	} {
		for _, o := range cases {
			if fault := new(OptionError); !errors.As(o.Check(), &fault) || fault.Field != field {
				t.Errorf("%+v gives %v, want a fault in %s", o, o.Check(), field)
			}
		}
	}
}

func TestEstimateFromGold(t *testing.T) {
	batch := []bitext.DocumentPair{pairOf([]int{10, 20, 10, 99}, []int{26, 54})}
	gold := [][]bitext.Bead{{{Source: []int{0}, Target: []int{0}}, {Source: []int{1, 2}, Target: []int{1}}, {Source: []int{3}}}}
	all := Options{Calculate: Parameters{true, true, true}}
	o, err := Estimate(batch, gold, all)
	// c = 80/40, s² = (6² + 6²)/(11.5 + 28.5), and each of six shapes gets one more bead.
	if err != nil || o.Ratio != 2 || o.Variance != 1.8 || o.Prior(Shape{2, 1}) != 2.0/9 || o.Prior(Shape{2, 2}) != 1.0/9 || o.Check() != nil {
		t.Errorf("got %+v, %v", o, err)
	}
	if o, _ = Estimate(batch, gold, Options{Variance: 5, Calculate: Parameters{Ratio: true}}); o.Ratio != 2 || o.Variance != 5 || o.Priors != nil {
		t.Errorf("calculating c alone gives %+v", o)
	}
	for _, bad := range [][][]bitext.Bead{nil, {{{Source: []int{3}}}}, {{{Source: []int{0}, Target: []int{2}}}}} {
		if _, err := Estimate(batch, bad, all); err == nil {
			t.Errorf("the gold %v is accepted", bad)
		}
	}
}

func TestCalculateFromTexts(t *testing.T) {
	source, target := translatedLengths(300)
	gold := [][]bitext.Bead{nil}
	for k := range target {
		target[k] *= 3
		gold[0] = append(gold[0], bitext.Bead{Source: []int{k}, Target: []int{k}})
	}
	m, all := Measure([]bitext.DocumentPair{pairOf(source, target)}, Options{}), Options{Calculate: Parameters{true, true, true}}
	want, _ := m.Estimate(gold, all)
	got, err := m.calculate(t.Context(), all)
	if err != nil || math.Abs(got.Ratio-3) > 0.05 || got.Variance != want.Variance || got.Prior(Shape{1, 1}) != 301.0/306 {
		t.Errorf("the texts give %+v, %v, but their gold gives %+v", got, err, want)
	}
}
