package classic

import (
	"reflect"
	"strings"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"pgregory.net/rapid"
)

// plainNgrams lists every occurrence of an n-gram, as the paper's sample does.
func plainNgrams(sentence []bitext.Token, longest int) []string {
	var words []string
	for _, token := range sentence {
		if token.Text != "," && token.Text != "." {
			words = append(words, strings.ToLower(token.Text)+wordEnd)
		}
	}
	ngrams := []string{""}
	for n := 1; n <= longest; n++ {
		for start := 0; start+n <= len(words); start++ {
			ngrams = append(ngrams, strings.Join(words[start:start+n], ""))
		}
	}
	return ngrams
}

// plainIndex is the paper's table of every permutation.
type plainIndex struct {
	permutations map[[2]string]int
	ngrams       [2]map[string]int
}

func newPlainIndex(corpus map[int]bitext.Pair, limits Settings) plainIndex {
	x := plainIndex{map[[2]string]int{}, [2]map[string]int{{}, {}}}
	for _, pair := range corpus {
		sources, targets := plainNgrams(pair.Source, limits.SourceNgram), plainNgrams(pair.Target, limits.TargetNgram)
		for _, source := range sources {
			x.ngrams[sourceSide][source]++
			for _, target := range targets {
				x.permutations[[2]string{source, target}]++
			}
		}
		for _, target := range targets {
			x.ngrams[targetSide][target]++
		}
	}
	return x
}

func (x plainIndex) frequencies(side int, ngram string, opposite map[string]*phrase) frequencies {
	f := frequencies{ngram: x.ngrams[side][ngram]}
	for keys, count := range x.permutations {
		if keys[side] == ngram {
			f.corpus += count
			if opposite[keys[1-side]] != nil {
				f.filtered += count
			}
		}
	}
	return f
}

func TestPostingListsCountLikeThePermutationTable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		limits := drawLimits(t)
		m, corpus := newModel(t, limits), map[int]bitext.Pair{}
		for _, n := range rapid.SliceOfN(rapid.IntRange(0, 30), 0, 60).Draw(t, "numbers") {
			if _, used := corpus[n]; used {
				m.Remove(n)
				delete(corpus, n)
			} else {
				corpus[n] = drawPair(t, 8)
				m.Add(n, corpus[n])
			}
		}
		pair := drawPair(t, 8)
		plain, r := newPlainIndex(corpus, limits), m.Rank(pair, nil, nil)

		ngrams := [2]map[string]*phrase{{}, {}}
		for side, want := range [2][]string{plainNgrams(pair.Source, limits.SourceNgram), plainNgrams(pair.Target, limits.TargetNgram)} {
			d, occurrences := r.sides[side], 0
			for _, ngram := range d.types {
				ngrams[side][d.key(byText, ngram.phrases[0].words)] = ngram.phrases[0]
				occurrences += len(ngram.phrases)
			}
			if occurrences != len(want) {
				t.Fatalf("side %d has %d n-grams, want %q", side, occurrences, want)
			}
		}
		for side := range ngrams {
			for key, p := range ngrams[side] {
				if got, want := p.frequencies(), plain.frequencies(side, key, ngrams[1-side]); got != want {
					t.Fatalf("%q on side %d: %+v, want %+v", key, side, got, want)
				}
			}
		}
		for sourceKey, source := range ngrams[sourceSide] {
			for targetKey, target := range ngrams[targetSide] {
				keys := [2]string{sourceKey, targetKey}
				if got := m.evidence(source, target).permutations; got != plain.permutations[keys] {
					t.Fatalf("%q: %d permutations, want %d", keys, got, plain.permutations[keys])
				}
			}
		}
	})
}

func TestRemovingAndUnsavingLeaveNoTrace(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		kept, passing := drawPair(t, 6), drawPair(t, 6)
		want, got := newModel(t, Settings{}), newModel(t, Settings{})
		got.Add(0, passing)
		got.Save(passing.Source, passing.Target, 1)
		for _, m := range []*Model{want, got} {
			m.Add(1, kept)
			m.Save(kept.Source, kept.Target, 1)
		}
		got.Remove(0)
		got.Save(passing.Source, passing.Target, -1)
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("the model is %+v, want %+v", got, want)
		}
	})
}

func TestUndoingWhatWasNeverDoneChangesNothing(t *testing.T) {
	want, got := newModel(t, Settings{}, "a = x"), newModel(t, Settings{}, "a = x")
	save(want, "a = x")
	save(got, "a = x")
	got.Remove(7)
	got.Save(tokens("a"), tokens("y"), -1)
	got.Save(tokens("b"), tokens("x"), -1)
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the model is %+v, want %+v", got, want)
	}
}
