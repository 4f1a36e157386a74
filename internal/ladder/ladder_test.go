package ladder

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/document"
	"github.com/wordmap/wordmap/internal/corpus"
)

func TestEveryLineIsInOneStepAndMarksCanBeKeptApart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var texts [2]document.Text
		var beads []bitext.Bead
		for _, shape := range rapid.SliceOf(rapid.SampledFrom([][2]int{{1, 1}, {0, 1}, {1, 0}, {3, 1}, {2, 2}})).Draw(t, "shapes") {
			beads = append(beads, bitext.Bead{Source: corpus.Span(len(texts[0].Lines), shape[0]), Target: corpus.Span(len(texts[1].Lines), shape[1])})
			for side, size := range shape {
				for text := &texts[side]; size > 0; size-- {
					text.LineCount += max(rapid.IntRange(-3, 2).Draw(t, "marks"), 0)
					text.Lines, text.LineCount = append(text.Lines, text.LineCount), text.LineCount+1
					text.Sentences = append(text.Sentences, rapid.StringMatching("a{0,3}").Draw(t, "sentence"))
				}
			}
		}
		texts[0].LineCount += rapid.IntRange(0, 2).Draw(t, "last marks")

		apart := rapid.Bool().Draw(t, "apart")
		if apart {
			beads = KeepOutMarks(beads, texts)
		}
		steps := ByLine(beads, texts)
		for side, text := range texts {
			var lines []int
			for _, step := range steps {
				for _, line := range [2][]int{step.Source, step.Target}[side] {
					if lines = append(lines, line); slices.Contains(text.Lines, line) == step.Mark && (apart || step.Mark) {
						t.Fatalf("%v mixes marks and sentences", step)
					}
				}
			}
			if !slices.Equal(lines, corpus.Span(0, text.LineCount)) {
				t.Fatalf("side %d has the lines %v of %d", side, lines, text.LineCount)
			}
		}
	})
}

func TestMarksFindPartnersAcrossAGap(t *testing.T) {
	texts := [2]document.Text{{Lines: []int{1}, LineCount: 2}, {Lines: []int{0, 2}, LineCount: 3}}
	steps := ByLine([]bitext.Bead{{Target: []int{0}}, {Source: []int{0}, Target: []int{1}, Confidence: 0.5}}, texts)
	if got := fmt.Sprint(New(steps)); got != "[{0 0 -0.3} {0 1 0} {1 2 0.5} {2 3 0.3}]" {
		t.Error(got)
	}
}

func TestDropStretches(t *testing.T) {
	// A window of ten with two poor rungs is poor.
	var l Ladder
	for k, mark := range "x--" + strings.Repeat("x", 22) + "--" + strings.Repeat("x", 22) {
		l = append(l, Rung{k, k, map[rune]float64{'x': 1}[mark]})
	}
	for atEnds, want := range map[bool][]int{
		true:  slices.Concat([]int{0}, corpus.Span(11, 38)),
		false: slices.Concat([]int{0}, corpus.Span(11, 6), corpus.Span(35, 14)),
	} {
		var got []int
		kept := l.DropStretches(func(k int) float64 { return l[k].Score }, 0.85, atEnds)
		for _, rung := range kept {
			got = append(got, rung.Source)
		}
		if !slices.Equal(got, want) || fmt.Sprintf("%.3f", kept[0].Score) != "0.818" {
			t.Errorf("at the ends %v: got %v", atEnds, kept)
		}
	}
}
