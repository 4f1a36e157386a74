package score_test

import (
	"math"
	"strings"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/beads"
	"github.com/wordmap/wordmap/score"
)

func TestBeads(t *testing.T) {
	read := func(text string) []bitext.Bead {
		all, err := beads.Read(strings.NewReader(strings.ReplaceAll(text, " ", "\n")))
		if err != nil {
			t.Fatal(err)
		}
		return all
	}
	var totals score.Beads
	if totals.Strict.F1() != 0 {
		t.Errorf("no beads score %v, want 0", totals.Strict.F1())
	}
	// A right deletion adds to precision only, and a split bead is right under the lax rule only.
	totals.Add(read("[0]:[0] [0]:[0] [1]:[] [2]:[1] [3]:[2]"), read("[2,3]:[1,2] [0]:[0] [1]:[]"))
	// Sharing a source with one gold bead and a target with another is no match.
	totals.Add(read("[]:[0] [0]:[1] [1]:[]"), read("[0]:[0] [1]:[1]"))
	want := score.Beads{
		Strict: score.BeadCounts{Guessed: 7, Right: 2, Gold: 4, Found: 1},
		Lax:    score.BeadCounts{Guessed: 7, Right: 4, Gold: 4, Found: 2},
	}
	if totals != want {
		t.Errorf("got %+v, want %+v", totals, want)
	}
	if c := want.Strict; c.Precision() != 2.0/7 || c.Recall() != 0.25 || math.Abs(c.F1()-4.0/15) > 1e-12 {
		t.Errorf("%+v gives %v, %v and %v", c, c.Precision(), c.Recall(), c.F1())
	}
}
