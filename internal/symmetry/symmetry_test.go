package symmetry

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/links"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // a default, which the command line overrides
	m.Run()
}

func parse(t *testing.T, text string) []bitext.Link {
	line, err := links.NewReader(strings.NewReader(text+"\n"), links.Numbering{}).Read()
	if err != nil {
		t.Fatal(err)
	}
	return line.Sure
}

func TestMethods(t *testing.T) {
	const forward, backward = "0-0 0-1 1-2 5-0 7-7", "0-0 7-8"
	for _, c := range []struct{ method, forward, backward, want string }{
		{"intersect", forward, backward, "0-0"},
		{"union", forward, backward, "0-0 0-1 1-2 5-0 7-7 7-8"},
		{"grow", forward, backward, "0-0 0-1"},
		{"grow-diag", forward, backward, "0-0 0-1 1-2"},
		{"grow-diag-final", forward, backward, "0-0 0-1 1-2 5-0 7-7 7-8"},
		{"grow-diag-final-and", forward, backward, "0-0 0-1 1-2 7-7"},
		{"refined", forward, backward, "0-0 0-1 1-2 7-7 7-8"},
		// Growth ends, though both new links touch the same one.
		{"grow-diag-final-and", "0-0 1-1 2-1", "0-0 1-1 1-2", "0-0 1-1 1-2 2-1"},
		{"refined", "0-0 1-1 2-1", "0-0 1-1 1-2", "0-0 1-1 1-2"},
		// Growth against the order of the links takes several sweeps.
		{"grow", "0-0 0-1 0-2 0-3", "0-3", "0-0 0-1 0-2 0-3"},
		{"grow-diag-final-and", "0-5", "0-3", "0-5"},
		{"grow-diag", "0-2147483647 1-0", "1-0", "1-0"},
	} {
		got := links.AppendPharaoh(nil, Join(c.method, parse(t, c.forward), parse(t, c.backward)))
		if string(got) != c.want {
			t.Errorf("%s of %q and %q is %q, want %q", c.method, c.forward, c.backward, got, c.want)
		}
	}
}

func TestSharedLinksHaveTheMeanConfidence(t *testing.T) {
	got := links.AppendConfidences(nil, Join("union", parse(t, "0-0:0.5 1-1:0.2"), parse(t, "0-0:1")))
	if want := "0-0:0.750 1-1:0.200"; string(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

const size = 5

func at(source, target int) bitext.Link { return bitext.Link{Source: source, Target: target} }

// plainJoin follows the definitions, on a list of links.
func plainJoin(method string, forward, backward []bitext.Link) (kept []bitext.Link) {
	has := func(i, j int) bool { return slices.Contains(kept, at(i, j)) }
	sweep := func(from []bitext.Link, wanted func(i, j, freeWords int) bool) {
		for n := range size * size {
			i, j, freeWords := n/size, n%size, 0
			if !slices.ContainsFunc(kept, func(l bitext.Link) bool { return l.Source == i }) {
				freeWords++
			}
			if !slices.ContainsFunc(kept, func(l bitext.Link) bool { return l.Target == j }) {
				freeWords++
			}
			if slices.Contains(from, at(i, j)) && !has(i, j) && wanted(i, j, freeWords) {
				kept = append(kept, at(i, j))
			}
		}
	}
	across := func(i, j int) bool { return has(i-1, j) || has(i+1, j) }
	along := func(i, j int) bool { return has(i, j-1) || has(i, j+1) }
	staysStraight := func(i, j int) bool {
		kept = append(kept, at(i, j))
		defer func() { kept = kept[:len(kept)-1] }()
		return !slices.ContainsFunc(kept, func(l bitext.Link) bool { return across(l.Source, l.Target) && along(l.Source, l.Target) })
	}

	sweep(forward, func(i, j, _ int) bool { return slices.Contains(backward, at(i, j)) })
	for range size * size {
		sweep(slices.Concat(forward, backward), func(i, j, freeWords int) bool {
			beside := across(i, j) || along(i, j)
			switch method {
			case "intersect", "union":
				return method == "union"
			case "grow":
				return freeWords > 0 && beside
			case "refined":
				return freeWords == 2 || beside && staysStraight(i, j)
			}
			return freeWords > 0 && (beside || along(i-1, j) || along(i+1, j))
		})
	}
	if least, final := map[string]int{"grow-diag-final": 1, "grow-diag-final-and": 2}[method]; final {
		for _, from := range [][]bitext.Link{forward, backward} {
			sweep(from, func(_, _, freeWords int) bool { return freeWords >= least })
		}
	}
	slices.SortFunc(kept, compare)
	return kept
}

func TestJoinFollowsTheDefinitions(t *testing.T) {
	link := rapid.Custom(func(t *rapid.T) bitext.Link {
		return at(rapid.IntRange(0, size-1).Draw(t, "source"), rapid.IntRange(0, size-1).Draw(t, "target"))
	})
	rapid.Check(t, func(t *rapid.T) {
		// As from a model, the forward direction has one link at most for a target word.
		forward := rapid.SliceOfDistinct(link, func(l bitext.Link) int { return l.Target }).Draw(t, "forward")
		backward := rapid.SliceOf(link).Draw(t, "backward")
		before := slices.Concat(forward, backward)
		for _, method := range Methods {
			if got, want := Join(method, forward, backward), plainJoin(method, forward, backward); !slices.Equal(got, want) {
				t.Fatalf("%s gives %v, want %v", method, got, want)
			}
		}
		if !slices.Equal(before, slices.Concat(forward, backward)) {
			t.Fatal("the arguments were changed")
		}
	})
}
