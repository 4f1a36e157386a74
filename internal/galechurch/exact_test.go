package galechurch

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wordmap/wordmap/bitext"
)

// An oracle is the model written out plainly, for texts of words with single spaces between them.
type oracle struct {
	pair                    bitext.DocumentPair
	ratio, variance, weight float64
	priors                  map[Shape]float64
	dictionary              [][2]string
}

func (o oracle) cost(source, target []string) float64 {
	l1, l2 := float64(len(strings.Join(source, ""))), float64(len(strings.Join(target, "")))
	p := o.priors[Shape{len(source), len(target)}]
	if l1+l2 > 0 {
		delta := (l2 - o.ratio*l1) / math.Sqrt(o.variance*(l1+l2/o.ratio)/2)
		p *= math.Erfc(math.Abs(delta) / math.Sqrt2)
	}
	return -math.Log(p) * (1 - o.weight*min(o.worstShare(0, source, target), o.worstShare(1, target, source)))
}

func (o oracle) worstShare(side int, sentences, others []string) float64 {
	worst, otherWords := 1.0, strings.Fields(strings.Join(others, " "))
	for _, sentence := range sentences {
		known, translated := map[string]bool{}, map[string]bool{}
		for _, entry := range o.dictionary {
			if slices.Contains(strings.Fields(sentence), entry[side]) {
				known[entry[side]] = true
				if slices.Contains(otherWords, entry[1-side]) {
					translated[entry[side]] = true
				}
			}
		}
		worst = min(worst, float64(len(translated))/float64(len(known)+1))
	}
	return worst
}

func nameOf(bead bitext.Bead) string { return fmt.Sprint(bead.Source, bead.Target) }

func numbers(from, to int) (all []int) {
	for k := from; k < to; k++ {
		all = append(all, k)
	}
	return all
}

// enumerate visits every alignment of the sentences from i and j on.
func (o oracle) enumerate(i, j int, beads []string, cost float64, visit func([]string, float64)) {
	source, target := o.pair.Source.Sentences, o.pair.Target.Sentences
	if i == len(source) && j == len(target) {
		visit(beads, cost)
	}
	for shape := range o.priors {
		if toI, toJ := i+shape.Source, j+shape.Target; toI <= len(source) && toJ <= len(target) {
			name := nameOf(bitext.Bead{Source: numbers(i, toI), Target: numbers(j, toJ)})
			o.enumerate(toI, toJ, append(beads, name), cost+o.cost(source[i:toI], target[j:toJ]), visit)
		}
	}
}

func (o oracle) check(t *rapid.T, options Options) {
	var found []string
	beads := mustAlign(t, o.pair, options)
	for _, bead := range beads {
		found = append(found, nameOf(bead))
	}
	least, ours, total, mass := math.Inf(1), math.Inf(1), 0.0, map[string]float64{}
	o.enumerate(0, 0, nil, 0, func(names []string, cost float64) {
		if least = min(least, cost); slices.Equal(names, found) {
			ours = cost
		}
		total += math.Exp(-cost)
		for _, name := range names {
			mass[name] += math.Exp(-cost)
		}
	})
	if !(ours <= least+1e-4) {
		t.Fatalf("%v costs %v, but the best costs %v", found, ours, least)
	}
	for _, bead := range beads {
		if want := mass[nameOf(bead)] / total; !(math.Abs(bead.Confidence-want) < 1e-4) {
			t.Fatalf("%s has confidence %v, want %v", nameOf(bead), bead.Confidence, want)
		}
	}
}

func publishedPriors() map[Shape]float64 {
	return map[Shape]float64{{1, 1}: 0.89, {1, 0}: 0.0099, {0, 1}: 0.0099, {2, 1}: 0.089, {1, 2}: 0.089, {2, 2}: 0.011}
}

func TestPublishedModelAgreesWithExhaustiveSearch(t *testing.T) {
	lengths := rapid.SliceOfN(rapid.IntRange(0, 150), 0, 5)
	rapid.Check(t, func(t *rapid.T) {
		pair := pairOf(lengths.Draw(t, "source"), lengths.Draw(t, "target"))
		oracle{pair: pair, ratio: 1, variance: 6.8, priors: publishedPriors()}.check(t, Options{})
	})
}

func TestVariationsAgreeWithExhaustiveSearch(t *testing.T) {
	word := rapid.SampledFrom([]string{"a", "bb", "cccc", "dddddddd", "eeeeeeeeeeee"})
	sentences := rapid.SliceOfN(rapid.Map(rapid.SliceOfN(word, 0, 4), func(words []string) string { return strings.Join(words, " ") }), 0, 5)
	entry := rapid.Custom(func(t *rapid.T) [2]string { return [2]string{word.Draw(t, "source"), word.Draw(t, "target")} })
	rapid.Check(t, func(t *rapid.T) {
		options := Options{
			Ratio: rapid.Float64Range(0.5, 3).Draw(t, "c"), Variance: rapid.Float64Range(6, 50).Draw(t, "s²"),
			Priors:     map[Shape]float64{{1, 2}: rapid.Float64Range(0.001, 1).Draw(t, "prior")},
			ExtraTypes: true, MaxBead: rapid.IntRange(1, 4).Draw(t, "max"),
			Dictionary: rapid.SliceOfN(entry, 0, 5).Draw(t, "dictionary"), DictionaryWeight: rapid.Float64Range(0.1, 1).Draw(t, "weight"),
		}
		o := oracle{ratio: options.Ratio, variance: options.Variance, weight: options.DictionaryWeight, priors: publishedPriors(), dictionary: options.Dictionary}
		o.pair.Source.Sentences, o.pair.Target.Sentences = sentences.Draw(t, "source"), sentences.Draw(t, "target")
		o.priors[Shape{1, 2}] = options.Priors[Shape{1, 2}]
		for n := 3; n <= 4; n++ {
			o.priors[Shape{1, n}], o.priors[Shape{n, 1}] = 0.01619, 0.01619
		}
		for shape := range o.priors {
			if max(shape.Source, shape.Target) > options.MaxBead {
				delete(o.priors, shape)
			}
		}
		o.check(t, options)
	})
}

func TestSurpriseIsTheNormalTail(t *testing.T) {
	if got := math.Exp(-surprise(1.959964)); math.Abs(got-0.05) > 1e-6 {
		t.Errorf("the tails past 1.96 hold %v, want 0.05", got)
	}
	// Here the series has taken over, and erfc has not yet underflowed.
	if got, want := surprise(25.5*math.Sqrt2), -math.Log(math.Erfc(25.5)); math.Abs(got-want) > 1e-7 {
		t.Errorf("the series gives %v, want %v", got, want)
	}
	if near, far := surprise(1e3), surprise(1e4); !(near < far && far < math.Inf(1)) {
		t.Errorf("far tails cost %v and %v, want finite and rising", near, far)
	}
}

func TestBandFollowsThePath(t *testing.T) {
	source, target := translatedLengths(600)
	m := Measure([]bitext.DocumentPair{pairOf(source, target)}, Options{})
	trellis := newTrellis(Options{}.model(), nil, m.documents[0][0], m.documents[0][1])
	exact := trellis.bestPath(t.Context(), maxCells)
	if banded := trellis.bestPath(t.Context(), 1); !slices.Equal(banded, exact) {
		t.Error("the narrowest band gives another path than the whole trellis")
	}

	// One huge sentence puts the diagonal far from the best path.
	trellis.source[0].length += 9000
	exact = trellis.bestPath(t.Context(), maxCells)
	if diagonal(trellis.source, trellis.target).band(60).contains(exact.band(0)) {
		t.Fatal("the path is inside the first band, so the band need not move")
	}
	if banded := trellis.bestPath(t.Context(), 120*601); !slices.Equal(banded, exact) {
		t.Error("the band did not reach the best path")
	}
}
