package beading

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/wordmap/wordmap/bitext"
)

var (
	english = []string{
		"The ferry left Calais at 7:15.",
		"Nobody on board had slept, because the storm had rattled the windows of the hotel all night long.",
		"Was it safe?",
		"Captain Moreau thought so, and he had made the crossing 400 times.",
		"We reached Dover before noon.",
	}
	french = []string{
		"Le ferry a quitté Calais à 7:15.",
		"Personne à bord n'avait dormi.",
		"La tempête avait secoué les fenêtres de l'hôtel pendant toute la nuit.",
		"Était-ce sûr ?",
		"Le capitaine Moreau le pensait, et il avait fait la traversée 400 fois.",
		"Nous avons atteint Douvres avant midi.",
	}
)

func TestTinyDocuments(t *testing.T) {
	with := func(anchors []bitext.Bead, breaks ...bitext.Break) bitext.DocumentPair {
		pair := pairOf(english, french)
		pair.Anchors, pair.Breaks = anchors, breaks
		return pair
	}
	for _, c := range []struct {
		name    string
		pair    bitext.DocumentPair
		maxBead int
		want    string
	}{
		{"both empty", pairOf(nil, nil), 0, ""},
		{"empty target", pairOf(english[:3], nil), 0, "[0]:[] [1]:[] [2]:[]"},
		{"empty source", pairOf(nil, french[:2]), 0, "[]:[0] []:[1]"},
		{"one each", pairOf(english[:1], french[:1]), 0, "[0]:[0]"},
		{"blank lines", pairOf([]string{"", ""}, []string{"", " "}), 0, "[0]:[0] [1]:[1]"},
		{"a split sentence", with(nil), 0, "[0]:[0] [1]:[1 2] [2]:[3] [3]:[4] [4]:[5]"},
		{"one to one", with(nil), 1, "[0]:[0] []:[1] [1]:[2] [2]:[3] [3]:[4] [4]:[5]"},
		{"untranslated", pairOf(english, slices.Delete(slices.Clone(french), 1, 3)), 0, "[0]:[0] [1]:[] [2]:[1] [3]:[2] [4]:[3]"},
		{"a break", with(nil, bitext.Break{Source: 1, Target: 2}), 1, "[0]:[0] []:[1] [1]:[2] [2]:[3] [3]:[4] [4]:[5]"},
		{"a large anchor", with([]bitext.Bead{{Source: []int{0, 1}, Target: []int{0, 1, 2}}}), 1, "[0 1]:[0 1 2] [2]:[3] [3]:[4] [4]:[5]"},
		{
			"one-sided anchors", with([]bitext.Bead{{Target: []int{1, 2}}, {Source: []int{1}}}), 0,
			"[0]:[0] []:[1 2] [1]:[] [2]:[3] [3]:[4] [4]:[5]",
		},
	} {
		r := align(t, Options{MaxBead: c.maxBead}, c.pair)[0]
		if got := written(r.Beads...); got != c.want || r.Unrelated {
			t.Errorf("%s: got %s, unrelated %v; want %s", c.name, got, r.Unrelated, c.want)
		}
	}
}

func TestCaseAndAccentsDoNotMatter(t *testing.T) {
	want := align(t, Options{}, pairOf(english, french))
	for name, change := range map[string]func(string) string{"upper case": strings.ToUpper, "decomposed": norm.NFD.String} {
		changed := slices.Clone(french)
		for k := range changed {
			changed[k] = change(changed[k])
		}
		if got := align(t, Options{}, pairOf(english, changed)); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestHugeSentenceLeavesTheRestAlone(t *testing.T) {
	s := plot{seed: 1, beads: 100}.tell()
	s[50].sides = [2][]string{{strings.Repeat("word ", 400_000)}, {strings.Repeat("λ", 1_000_000)}}
	if got := s.grade(align(t, Options{}, s.pair())[0]); got < 97 {
		t.Errorf("F1 is %.1f", got)
	}
}

func TestIdenticalLinesPairOff(t *testing.T) {
	r := align(t, Options{}, pairOf(slices.Repeat([]string{"Yes."}, 1500), slices.Repeat([]string{"Oui."}, 1500)))[0]
	if len(r.Beads) != 1500 || r.Unrelated {
		t.Errorf("got %d beads, unrelated %v", len(r.Beads), r.Unrelated)
	}
}

func TestProgressRisesToOne(t *testing.T) {
	for _, batch := range [][]bitext.DocumentPair{nil, {plot{seed: 1, beads: 50}.tell().pair()}} {
		last := -1.0
		align(t, Options{Progress: func(done float64) {
			if done <= last {
				t.Errorf("%v after %v", done, last)
			}
			last = done
		}}, batch...)
		if last != 1 {
			t.Errorf("ended at %v", last)
		}
	}
}

// A fuse is a context that ends after it has been asked so many times. It needs a single thread.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	if f.left--; f.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellingAtAnyStage(t *testing.T) {
	batch := []bitext.DocumentPair{plot{seed: 1, beads: 200}.tell().without(source, 80, 120).without(target, 120, 160).pair()}
	const plenty = 1 << 30
	whole := &fuse{t.Context(), plenty}
	if _, err := Align(whole, batch, Options{Threads: 1}); err != nil {
		t.Fatal(err)
	}
	checks := plenty - whole.left
	for left := 0; left < checks; left += min(1+left/20, checks/20) {
		if _, err := Align(&fuse{t.Context(), left}, batch, Options{Threads: 1}); !errors.Is(err, context.Canceled) {
			t.Fatalf("cancelled at check %d of %d: got %v", left, checks, err)
		}
	}
}

func BenchmarkAlign(b *testing.B) {
	book := plot{seed: 1, beads: 6000, loose: 0.2, numbers: true}.tell()
	twinless := plot{seed: 1, beads: 6000, loose: 0.2, script: han}.tell()
	var shelf []bitext.DocumentPair
	for chapter := range slices.Chunk(book, 20) {
		shelf = append(shelf, chapter.pair())
	}
	for _, c := range []struct {
		name  string
		batch []bitext.DocumentPair
	}{
		{"book", []bitext.DocumentPair{book.pair()}},
		{"short-documents", shelf},
		{"no-twins", []bitext.DocumentPair{twinless.pair()}},
		{"half-missing", []bitext.DocumentPair{twinless.without(target, 0, 3000).pair()}},
		{"unrelated", []bitext.DocumentPair{{Source: book.pair().Source, Target: plot{seed: 2, beads: 6000}.tell().pair().Target}}},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				align(b, Options{}, c.batch...)
			}
		})
	}
}
