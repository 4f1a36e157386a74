package classic

import (
	"maps"
	"reflect"
	"slices"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"pgregory.net/rapid"
)

// checkGroup checks a group that the model offers.
func checkGroup(t rapid.TB, r *Ranking, fixed []bitext.Group, rejected []bitext.Link, g bitext.Group) {
	scores := r.Explain(g)
	for name, score := range scores {
		if !(score >= 0 && (score <= 1 || name == "score" && score <= 2)) {
			t.Fatalf("%v: %s = %v", g, name, score)
		}
	}
	if len(g.Source) == 0 || !slices.IsSorted(g.Source) || !slices.IsSorted(g.Target) {
		t.Fatalf("%v is malformed", g)
	}
	for _, f := range fixed {
		if sameGroup(f, g) && g.Confidence == 1 {
			return
		}
		if overlap(f.Source, g.Source) || overlap(f.Target, g.Target) {
			t.Fatalf("%v overlaps the fixed %v", g, f)
		}
	}
	if difference := 2*g.Confidence - scores["score"]; !(max(difference, -difference) < 1e-12) {
		t.Fatalf("%v has the score %v", g, scores["score"])
	}
	for _, link := range rejected {
		if slices.Contains(g.Source, link.Source) && slices.Contains(g.Target, link.Target) {
			t.Fatalf("%v holds the rejected %v", g, link)
		}
	}
}

func overlap(a, b []int) bool {
	return slices.ContainsFunc(a, func(x int) bool { return slices.Contains(b, x) })
}

// checkSuggestion returns the sum of the source words' confidence.
func checkSuggestion(t rapid.TB, r *Ranking, pair bitext.Pair, fixed []bitext.Group, rejected []bitext.Link, groups []bitext.Group) float64 {
	sourceUses, targetUses, sum := make([]int, len(pair.Source)), make([]int, len(pair.Target)), 0.0
	for k, g := range groups {
		checkGroup(t, r, fixed, rejected, g)
		if k > 0 && groups[k-1].Source[0] > g.Source[0] {
			t.Fatalf("%v is out of order", groups)
		}
		for _, i := range g.Source {
			sourceUses[i]++
			sum += g.Confidence
		}
		for _, j := range g.Target {
			targetUses[j]++
		}
	}
	if slices.ContainsFunc(sourceUses, func(n int) bool { return n != 1 }) || slices.ContainsFunc(targetUses, func(n int) bool { return n > 1 }) {
		t.Fatalf("%v uses the source %v times and the target %v times", groups, sourceUses, targetUses)
	}
	return sum
}

// drawConstraints puts some positions into up to two fixed groups, and rejects some links.
func drawConstraints(t *rapid.T, pair bitext.Pair) ([]bitext.Group, []bitext.Link) {
	var owned [2][12][]int
	for side, length := range [2]int{len(pair.Source), len(pair.Target)} {
		for position := range length {
			owner := rapid.IntRange(0, 11).Draw(t, "owner")
			owned[side][owner] = append(owned[side][owner], position)
		}
	}
	fixed := []bitext.Group{{Source: owned[0][4], Target: owned[1][4]}, {Source: owned[0][5], Target: owned[1][5]}}
	var rejected []bitext.Link
	for range min(len(pair.Source), len(pair.Target), 4) {
		rejected = append(rejected, bitext.Link{
			Source: rapid.IntRange(0, len(pair.Source)-1).Draw(t, "source"),
			Target: rapid.IntRange(0, len(pair.Target)-1).Draw(t, "target"),
		})
	}
	return fixed, rejected
}

func drawModel(t *rapid.T) *Model {
	settings := drawLimits(t)
	names := rapid.SampledFrom(slices.Sorted(maps.Keys(DefaultWeights())))
	settings.Weights = rapid.MapOfN(names, rapid.SampledFrom([]float64{0, 0.5, maxWeight}), 0, 2).Draw(t, "weights")
	m := newModel(t, settings)
	for n := range rapid.IntRange(0, 6).Draw(t, "pairs") {
		m.Add(n, drawPair(t, 9))
	}
	for range rapid.IntRange(0, 12).Draw(t, "saved") {
		m.Save(drawTokens(t, 3), drawTokens(t, 4), 1)
	}
	return m
}

func TestSuggestionsKeepTheRules(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, pair := drawModel(t), drawPair(t, 12)
		fixed, rejected := drawConstraints(t, pair)
		r, most := m.Rank(pair, fixed, rejected), rapid.IntRange(1, 6).Draw(t, "max")
		suggestions := r.Suggest(most)
		if len(suggestions) < 1 || len(suggestions) > most {
			t.Fatalf("%d suggestions", len(suggestions))
		}
		if !reflect.DeepEqual(suggestions[0], r.Suggest(1)[0]) {
			t.Fatal("the first suggestion depends on max")
		}
		if !reflect.DeepEqual(suggestions, m.Rank(pair, fixed, rejected).Suggest(most)) {
			t.Fatal("a second ranking suggests something else")
		}
		seen, previous := map[string]bool{}, float64(len(pair.Source))
		for _, groups := range suggestions {
			sum := checkSuggestion(t, r, pair, fixed, rejected, groups)
			if sum > previous+1e-12 || seen[show(groups)] {
				t.Fatalf("%v is repeated or out of place", groups)
			}
			seen[show(groups)], previous = true, sum
		}
	})
}

func TestAlternativesKeepTheRules(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, pair := drawModel(t), drawPair(t, 12)
		fixed, rejected := drawConstraints(t, pair)
		r := m.Rank(pair, fixed, rejected)
		for source := range pair.Source {
			groups := r.Alternatives(source)
			if len(groups) < 1 || len(groups) > 5 {
				t.Fatalf("%d alternatives", len(groups))
			}
			for k, g := range groups {
				checkGroup(t, r, fixed, rejected, g)
				if !slices.Contains(g.Source, source) || k > 0 && (g.Confidence > groups[k-1].Confidence || sameGroup(g, groups[k-1])) {
					t.Fatalf("word %d has the alternatives %v", source, groups)
				}
			}
		}
	})
}
