package sentence_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wordmap/wordmap/sentence"
)

func ExampleAlign() {
	pair := sentence.Pair{
		Source: sentence.Document{Sentences: []string{"The boat is 14 metres long.", "It carries 40 people.", "It is red."}},
		Target: sentence.Document{Sentences: []string{"El barco mide 14 metros y lleva a 40 personas.", "Es rojo."}},
	}
	alignments, _ := sentence.Align(context.Background(), []sentence.Pair{pair}, sentence.Options{})
	for _, bead := range alignments[0].Beads {
		fmt.Println(bead.Source, bead.Target)
	}
	// Output:
	// [0 1] [0]
	// [2] [1]
}

func TestBadInputIsNamed(t *testing.T) {
	five := sentence.Document{Sentences: strings.Fields("a b c d e")}
	bead := func(source, target []int) sentence.Bead { return sentence.Bead{Source: source, Target: target} }
	for want, change := range map[string]func(*sentence.Pair, *sentence.Options){
		"MaxBead is 6":                func(_ *sentence.Pair, o *sentence.Options) { o.MaxBead = 6 },
		"Threads is -1":               func(_ *sentence.Pair, o *sentence.Options) { o.Threads = -1 },
		`Unit is "bytes"`:             func(_ *sentence.Pair, o *sentence.Options) { o.GaleChurch = &sentence.GaleChurch{Unit: "bytes"} },
		"Ratio":                       func(_ *sentence.Pair, o *sentence.Options) { o.GaleChurch = &sentence.GaleChurch{Ratio: -1} },
		"pairs[0].Target.Paragraphs":  func(p *sentence.Pair, _ *sentence.Options) { p.Target.Paragraphs = []int{2, 2} },
		"Anchors[1]: the bead has no": func(p *sentence.Pair, _ *sentence.Options) { p.Anchors = append(p.Anchors, bead(nil, nil)) },
		"outside the target":          func(p *sentence.Pair, _ *sentence.Options) { p.Anchors = append(p.Anchors, bead(nil, []int{5})) },
		"do not follow":               func(p *sentence.Pair, _ *sentence.Options) { p.Anchors[0].Source = []int{1, 3} },
		"in the source, it overlaps":  func(p *sentence.Pair, _ *sentence.Options) { p.Anchors = append(p.Anchors, bead([]int{2}, []int{3})) },
		"Breaks[0]: it lies inside":   func(p *sentence.Pair, _ *sentence.Options) { p.Breaks = []sentence.Break{{Source: 2, Target: 1}} },
		"the known beads cross it":    func(p *sentence.Pair, _ *sentence.Options) { p.Breaks = []sentence.Break{{Source: 3, Target: 1}} },
		"before an earlier break": func(p *sentence.Pair, _ *sentence.Options) {
			p.Breaks = []sentence.Break{{Source: 4, Target: 4}, {Source: 5, Target: 3}}
		},
	} {
		pair, options := sentence.Pair{Source: five, Target: five, Anchors: []sentence.Bead{bead([]int{1, 2}, []int{1})}}, sentence.Options{}
		change(&pair, &options)
		if _, err := sentence.Align(t.Context(), []sentence.Pair{pair}, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// Whatever hints pass the check, both models honour.
func TestNoSentenceIsLostAndHintsAreHonoured(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		document := func() sentence.Document {
			return sentence.Document{Sentences: rapid.SliceOfN(rapid.StringMatching(`(\d|ab|c |。){0,9}`), 0, 9).Draw(t, "sentences")}
		}
		run := func() []int {
			first := rapid.IntRange(0, 7).Draw(t, "first")
			return []int{first, first + 1}[:rapid.IntRange(0, 2).Draw(t, "length")]
		}
		pair, options := sentence.Pair{Source: document(), Target: document()}, sentence.Options{MaxBead: rapid.IntRange(0, 5).Draw(t, "maxBead")}
		if rapid.Bool().Draw(t, "galeChurch") {
			options.GaleChurch = &sentence.GaleChurch{}
		}
		for range 12 {
			hinted := pair
			if rapid.Bool().Draw(t, "isBreak") {
				hinted.Breaks = append(slices.Clip(pair.Breaks), sentence.Break{Source: rapid.IntRange(0, 9).Draw(t, "at"), Target: rapid.IntRange(0, 9).Draw(t, "at")})
			} else {
				hinted.Anchors = append(slices.Clip(pair.Anchors), sentence.Bead{Source: run(), Target: run()})
			}
			alignments, err := sentence.Align(context.Background(), []sentence.Pair{hinted}, options)
			if err == nil {
				pair = hinted
				checkBeads(t, pair, alignments[0].Beads)
			}
		}
	})
}

func checkBeads(t *rapid.T, pair sentence.Pair, beads []sentence.Bead) {
	var at sentence.Break
	places := []sentence.Break{at}
	for _, bead := range beads {
		for side, next := range [2]*int{&at.Source, &at.Target} {
			for _, k := range [2][]int{bead.Source, bead.Target}[side] {
				if *next++; k != *next-1 || !(bead.Confidence >= 0 && bead.Confidence <= 1) {
					t.Fatalf("%v is out of place in %v", bead, beads)
				}
			}
		}
		places = append(places, at)
	}
	if at != (sentence.Break{Source: len(pair.Source.Sentences), Target: len(pair.Target.Sentences)}) {
		t.Fatalf("%v end at %v", beads, at)
	}
	for _, b := range pair.Breaks {
		if !slices.Contains(places, b) {
			t.Fatalf("%v cross the break %v", beads, b)
		}
	}
	for _, anchor := range pair.Anchors {
		if !slices.ContainsFunc(beads, func(b sentence.Bead) bool {
			return slices.Equal(b.Source, anchor.Source) && slices.Equal(b.Target, anchor.Target)
		}) {
			t.Fatalf("%v lack the anchor %v", beads, anchor)
		}
	}
}
