package beading

import (
	"flag"
	"os"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/wordmap/wordmap/bitext"
)

// TestMain fixes the seed of the property tests, unless the command line sets another.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

var anySentence = rapid.OneOf(rapid.SampledFrom(slices.Concat(english, french, []string{"", "他来了。", "\xff"})), rapid.String())

// anyPair grows two documents together, so that its anchors and breaks are consistent.
var anyPair = rapid.Custom(func(t *rapid.T) (pair bitext.DocumentPair) {
	grow := func(d *bitext.Document, most int) (numbers []int) {
		for _, text := range rapid.SliceOfN(anySentence, 0, most).Draw(t, "sentences") {
			if len(d.Sentences) > 0 && rapid.IntRange(0, 4).Draw(t, "opens") == 4 {
				d.Paragraphs = append(d.Paragraphs, len(d.Sentences))
			}
			numbers, d.Sentences = append(numbers, len(d.Sentences)), append(d.Sentences, text)
		}
		return numbers
	}
	for range rapid.IntRange(0, 8).Draw(t, "parts") {
		switch rapid.SampledFrom([]string{"text", "text", "anchor", "break"}).Draw(t, "part") {
		case "text":
			grow(&pair.Source, 40)
			grow(&pair.Target, 40)
		case "anchor":
			anchor := bitext.Bead{Source: grow(&pair.Source, 7), Target: grow(&pair.Target, 7), Confidence: 1}
			if len(anchor.Source)+len(anchor.Target) > 0 {
				pair.Anchors = append(pair.Anchors, anchor)
			}
		case "break":
			pair.Breaks = append(pair.Breaks, bitext.Break{Source: len(pair.Source.Sentences), Target: len(pair.Target.Sentences)})
		}
	}
	return pair
})

func checkResult(t *rapid.T, pair bitext.DocumentPair, r Result, maxBead int) {
	var at point
	anchors := 0
	for _, b := range r.Beads {
		from := at
		for side, numbers := range sidesOf(b) {
			for _, n := range numbers {
				if n != at[side] {
					t.Fatalf("%v comes where sentence %d should", b, at[side])
				}
				at[side]++
			}
		}
		for _, c := range pair.Breaks {
			before := len(b.Source) > 0 && from[source] < c.Source || len(b.Target) > 0 && from[target] < c.Target
			after := len(b.Source) > 0 && at[source] > c.Source || len(b.Target) > 0 && at[target] > c.Target
			if before && after {
				t.Fatalf("%v crosses %v", b, c)
			}
		}
		long, short := max(len(b.Source), len(b.Target)), min(len(b.Source), len(b.Target))
		if slices.ContainsFunc(pair.Anchors, func(anchor bitext.Bead) bool { return reflect.DeepEqual(anchor, b) }) {
			anchors++
		} else if long > maxBead || short == 0 && long != 1 || !(0 <= b.Confidence && b.Confidence <= 1) {
			t.Fatalf("%v is not allowed", b)
		}
	}
	if at != (point{len(pair.Source.Sentences), len(pair.Target.Sentences)}) || anchors != len(pair.Anchors) {
		t.Fatalf("the beads end at %v, with %d of %d anchors", at, anchors, len(pair.Anchors))
	}
}

// checkBatch aligns with one thread and with several.
func checkBatch(t *rapid.T, batch []bitext.DocumentPair, o Options) {
	o.Threads, o.MaxBead = 1, rapid.IntRange(1, maxRun).Draw(t, "MaxBead")
	results, err := Align(t.Context(), batch, o)
	if err != nil {
		t.Fatal(err)
	}
	for k, pair := range batch {
		checkResult(t, pair, results[k], o.MaxBead)
	}
	o.Threads = rapid.IntRange(2, 9).Draw(t, "Threads")
	if again, _ := Align(t.Context(), batch, o); !reflect.DeepEqual(again, results) {
		t.Fatalf("%d threads change the result", o.Threads)
	}
}

func TestAnyInputGivesWellFormedBeads(t *testing.T) {
	entry := rapid.Custom(func(t *rapid.T) [2]string {
		word := rapid.SampledFrom([]string{"ferry", "the storm", "la tempête", "nuit", "他", "", "?"})
		return [2]string{word.Draw(t, "source"), word.Draw(t, "target")}
	})
	rapid.Check(t, func(t *rapid.T) {
		checkBatch(t, rapid.SliceOfN(anyPair, 0, 3).Draw(t, "batch"), Options{Dictionary: rapid.SliceOf(entry).Draw(t, "dictionary")})
	})
}

// TestLongInputGivesWellFormedBeads reaches the pieces, probes and rescues that short input does not.
func TestLongInputGivesWellFormedBeads(t *testing.T) {
	anyStory := rapid.Custom(func(t *rapid.T) bitext.DocumentPair {
		seed := rapid.Uint64().Draw(t, "seed")
		s := plot{seed: seed, beads: 900, loose: 0.3, numbers: seed%2 == 0, paragraph: int(seed % 5)}.tell()
		for side := range 2 {
			from := rapid.IntRange(0, 9).Draw(t, "from") * 100
			s = s.without(side, from, min(from+rapid.IntRange(0, 3).Draw(t, "missing")*100, len(s)))
		}
		return s.pair()
	})
	checks := flag.Lookup("rapid.checks").Value
	defer checks.Set(checks.String())
	if err := checks.Set("8"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) { checkBatch(t, []bitext.DocumentPair{anyStory.Draw(t, "pair")}, Options{}) })
}
