package galechurch

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/beads"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // a default, which the command line overrides
	os.Exit(m.Run())
}

func pairOf(source, target []int) (pair bitext.DocumentPair) {
	for _, length := range source {
		pair.Source.Sentences = append(pair.Source.Sentences, strings.Repeat("s", length))
	}
	for _, length := range target {
		pair.Target.Sentences = append(pair.Target.Sentences, strings.Repeat("t", length))
	}
	return pair
}

// translatedLengths returns the lengths of n sentences and of their one-to-one translations.
func translatedLengths(n int) (source, target []int) {
	random := rand.New(rand.NewPCG(1, 2))
	for range n {
		length := 10 + random.IntN(150)
		source, target = append(source, length), append(target, length-5+random.IntN(11))
	}
	return source, target
}

func mustAlign(t rapid.TB, pair bitext.DocumentPair, o Options) []bitext.Bead {
	t.Helper()
	all, err := Align(context.Background(), []bitext.DocumentPair{pair}, o)
	if err != nil {
		t.Fatal(err)
	}
	return all[0]
}

func written(all []bitext.Bead) string {
	var text []byte
	for _, bead := range all {
		text = append(beads.Append(text, bead), ' ')
	}
	return strings.TrimSpace(string(text))
}

func TestSmallAlignments(t *testing.T) {
	marked := func(pair bitext.DocumentPair, source, target []int) bitext.DocumentPair {
		pair.Source.Paragraphs, pair.Target.Paragraphs = source, target
		return pair
	}
	even := pairOf([]int{50, 50, 50}, []int{50, 50, 50})
	broken, anchored := even, pairOf([]int{70, 9, 25}, []int{95})
	broken.Breaks = []bitext.Break{{Source: 1, Target: 2}}
	anchored.Anchors = []bitext.Bead{{Source: []int{1}}}
	for _, c := range []struct {
		name    string
		pair    bitext.DocumentPair
		options Options
		want    string
	}{
		{"both empty", pairOf(nil, nil), Options{}, ""},
		{"empty target", pairOf([]int{9, 9, 9}, nil), Options{Calculate: Parameters{true, true, true}}, "[0]:[] [1]:[] [2]:[]"},
		{"zero lengths", pairOf([]int{0, 0}, []int{0, 0}), Options{Calculate: Parameters{true, true, true}}, "[0]:[0] [1]:[1]"},
		{"very unequal", pairOf([]int{40, 2_000_000, 40}, []int{40, 1_000_000, 40}), Options{MaxBead: 1}, "[0]:[0] [1]:[1] [2]:[2]"},
		{"extreme parameters", pairOf([]int{2_000_000}, nil), Options{Ratio: MaxRatio, Variance: MinVariance}, "[0]:[]"},
		{"merge", pairOf([]int{30, 40, 90}, []int{72, 88}), Options{}, "[0, 1]:[0] [2]:[1]"},
		{"one to one only", pairOf([]int{80, 5, 120}, []int{82, 118}), Options{MaxBead: 1}, "[0]:[0] [1]:[] [2]:[1]"},
		{"extra type", pairOf([]int{200}, []int{50, 50, 50, 50}), Options{ExtraTypes: true}, "[0]:[0, 1, 2, 3]"},
		{"forbidden type", pairOf([]int{100}, []int{80, 20}), Options{Priors: map[Shape]float64{{1, 2}: 0}}, "[0]:[0] []:[1]"},
		{"break", broken, Options{}, "[0]:[0, 1] [1, 2]:[2]"},
		{"no bead spans an anchor", anchored, Options{}, "[0]:[0] [1]:[] [2]:[]"},
		{"equal paragraph counts", marked(even, []int{1}, []int{2}), Options{}, "[0]:[0, 1] [1, 2]:[2]"},
		{"marks on one side", marked(even, []int{1}, nil), Options{}, "[0]:[0] [1]:[1] [2]:[2]"},
		{
			// Without the marks, the first three sentences would pair off one to one.
			"unequal paragraph counts",
			marked(pairOf([]int{300, 20, 300, 500, 400}, []int{300, 20, 300, 500, 400}), []int{1, 3, 4}, []int{2, 3}),
			Options{}, "[0]:[0, 1] [1, 2]:[2] [3]:[3] [4]:[4]",
		},
	} {
		got := mustAlign(t, c.pair, c.options)
		if written(got) != c.want {
			t.Errorf("%s: got %s, want %s", c.name, written(got), c.want)
		}
		checkWhole(t, c.pair, got)
	}
}

func TestUnrelatedParagraphMarksDoNoHarm(t *testing.T) {
	pair := pairOf(translatedLengths(200))
	want := written(mustAlign(t, pair, Options{}))
	pair.Source.Paragraphs, pair.Target.Paragraphs = numbers(1, 200), []int{70, 150}
	if got := written(mustAlign(t, pair, Options{})); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

// checkWhole checks that the beads hold each sentence once and in order, and returns the places between them.
func checkWhole(t rapid.TB, pair bitext.DocumentPair, all []bitext.Bead) (places []bitext.Break) {
	t.Helper()
	var source, target []int
	places = []bitext.Break{{}}
	for _, bead := range all {
		if !(bead.Confidence >= 0 && bead.Confidence <= 1) || shapeOf(bead) == (Shape{}) {
			t.Fatalf("bad bead %v", bead)
		}
		source, target = append(source, bead.Source...), append(target, bead.Target...)
		places = append(places, bitext.Break{Source: len(source), Target: len(target)})
	}
	if !slices.Equal(source, numbers(0, len(pair.Source.Sentences))) || !slices.Equal(target, numbers(0, len(pair.Target.Sentences))) {
		t.Fatalf("sentences are lost, repeated or out of order in %s", written(all))
	}
	return places
}

// constrainedPair draws anchors and breaks along one alignment, so that they agree.
func constrainedPair(t *rapid.T) bitext.DocumentPair {
	var anchors []bitext.Bead
	var breaks []bitext.Break
	var place bitext.Break
	for range rapid.IntRange(0, 15).Draw(t, "beads") {
		next := after(place, Shape{rapid.IntRange(0, 3).Draw(t, "source"), rapid.IntRange(0, 3).Draw(t, "target")})
		if next != place && rapid.Bool().Draw(t, "anchored") {
			anchors = append(anchors, bitext.Bead{Source: numbers(place.Source, next.Source), Target: numbers(place.Target, next.Target)})
		}
		if place = next; rapid.IntRange(0, 4).Draw(t, "break") == 4 {
			breaks = append(breaks, place)
		}
	}
	lengths := func(n int) []int { return rapid.SliceOfN(rapid.IntRange(0, 200), n, n).Draw(t, "lengths") }
	marks := func(n int) []int {
		return slices.DeleteFunc(numbers(1, n), func(int) bool { return rapid.Bool().Draw(t, "unmarked") })
	}
	pair := pairOf(lengths(place.Source), lengths(place.Target))
	pair.Anchors, pair.Breaks = anchors, breaks
	pair.Source.Paragraphs, pair.Target.Paragraphs = marks(place.Source), marks(place.Target)
	return pair
}

func TestAnchorsBreaksAndSentencesAreKept(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pair := constrainedPair(t)
		calculated := rapid.Bool().Draw(t, "calculated")
		o := Options{ExtraTypes: rapid.Bool().Draw(t, "extra"), Calculate: Parameters{calculated, calculated, calculated}, Threads: 3}
		got := mustAlign(t, pair, o)
		places := checkWhole(t, pair, got)
		for _, place := range pair.Breaks {
			if !slices.Contains(places, place) {
				t.Fatalf("%s crosses %v", written(got), place)
			}
		}
		for _, anchor := range pair.Anchors {
			if !slices.ContainsFunc(got, func(b bitext.Bead) bool { return nameOf(b) == nameOf(anchor) && b.Confidence == 1 }) {
				t.Fatalf("%s lacks %s", written(got), nameOf(anchor))
			}
		}
		if o.Threads = 1; !reflect.DeepEqual(mustAlign(t, pair, o), got) {
			t.Fatal("the number of threads changes the beads")
		}
	})
}

func TestDictionaryDecidesWhereLengthCannot(t *testing.T) {
	var pair bitext.DocumentPair
	pair.Source.Sentences = []string{"A Red House.", "A blue boat."}
	for target, want := range map[string]string{"红色的房子": "[0]:[0] [1]:[]", "蓝色的小船": "[0]:[] [1]:[0]"} {
		pair.Target.Sentences = []string{target}
		o := Options{MaxBead: 1, Dictionary: [][2]string{{"red house", "红色的房子"}, {"BOAT", "小船"}, {"blue whale", "红色"}, {"", "的"}}}
		if got := written(mustAlign(t, pair, o)); got != want {
			t.Errorf("%s: got %s, want %s", target, got, want)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Align(ctx, []bitext.DocumentPair{pairOf([]int{1}, []int{1})}, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want cancellation", err)
	}
}

func BenchmarkAlign(b *testing.B) {
	for _, size := range []struct {
		name      string
		sentences int
	}{{"7000", 7_000}, {"70000", 70_000}} {
		pair := pairOf(translatedLengths(size.sentences))
		b.Run(size.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				mustAlign(b, pair, Options{})
			}
		})
	}
}
