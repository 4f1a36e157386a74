package classic

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/testcorpus"
)

func TestCorpusOutweighsWordOrder(t *testing.T) {
	m := newModel(t, Settings{}, "red cat = chat rouge", "red = rouge", "cat = chat", "red hat = chapeau rouge", "cat naps = chat dort")
	wantBest(t, m.Rank(pairOf("red cat = chat rouge"), nil, nil), "0-1 1-0")
}

func TestSidesWithoutWords(t *testing.T) {
	for pair, want := range map[string]string{
		"=":         "",
		"= x":       "",
		"a b =":     "0- 1-",
		"a = ! |":   "0-",
		". , = x":   "0- 1-",
		"« a » = x": "0- 1-0 2-",
	} {
		wantBest(t, newModel(t, Settings{}, pair).Rank(pairOf(pair), nil, nil), want)
	}
}

func TestRepeatedWordsDoNotCross(t *testing.T) {
	const pair = "kai A kai B = and a and b"
	wantBest(t, newModel(t, Settings{}).Rank(pairOf(pair), nil, nil), "0-0 1-1 2-2 3-3")
	m := newModel(t, Settings{}, pair)
	wantBest(t, m.Rank(pairOf(pair), nil, nil), "0-0 1-1 2-2 3-3")

	save(m, "kai = and", "A = a", "B = b")
	r := m.Rank(pairOf("kai A kai B = and b and a"), nil, nil)
	wantBest(t, r, "0-0 1-3 2-2 3-1")
	wantScores(t, r, "0-2", map[string]float64{"occurrenceOrder": 0.5})

	wantBest(t, m.Rank(pairOf(pair), []bitext.Group{group("0-2")}, nil), "0-2 1-1 2-0 3-3")
	rejected := []bitext.Link{{Source: 0, Target: 0}, {Source: 2, Target: 2}}
	wantBest(t, m.Rank(pairOf(pair), nil, rejected), "0-2 1-1 2-0 3-3")
}

func TestUncrossingOverridesPosition(t *testing.T) {
	// The second k is nearest to the first x, and takes it first.
	const pair = "k a a k a a a a = y y y x y y y x"
	for weight, want := range map[float64]string{0: "0-7", 0.001: "0-3"} {
		m := newModel(t, Settings{Weights: only(map[string]float64{"localPosition": 1, "occurrenceOrder": weight})})
		save(m, "k = x")
		if got := show(m.Rank(pairOf(pair), nil, nil).Suggest(1)[0][:1]); got != want {
			t.Errorf("with occurrenceOrder at %v, the first group is %s, want %s", weight, got, want)
		}
	}
}

func TestNeighboursFollowFixedGroups(t *testing.T) {
	r := newModel(t, Settings{}).Rank(pairOf("a b c = u v w x y z"), []bitext.Group{group("0-3"), group("2-5")}, nil)
	wantBest(t, r, "0-3 1-4 2-5")
	wantScores(t, r, "1-4", map[string]float64{"neighbours": 1})
	wantScores(t, r, "1-1", map[string]float64{"neighbours": 3.0 / (3 + 3)})
}

func TestConflictInTheTargetIsPenalised(t *testing.T) {
	// Only character length counts. "aaaaaa = www xxx" scores 1 + 1 and is picked first.
	// "bbbbb = xxx y" scores 1 + 4/5; it loses xxx, its bonus and half the rest, which leaves 2/5.
	// By itself, y would score only 1/5.
	for rival, want := range map[string]string{"zzzzzzzzzzzzzzz": "0-01 1-2", "zzz": "0-01 1-3"} { // 1/3 and 3/5
		m := newModel(t, Settings{Weights: only(map[string]float64{"characterLength": 1})})
		save(m, "aaaaaa = www xxx", "bbbbb = xxx y")
		wantBest(t, m.Rank(pairOf("aaaaaa bbbbb = www xxx y "+rival), nil, nil), want)
	}
}

func TestFixedAndRejected(t *testing.T) {
	m, pair := newModel(t, Settings{}), pairOf("logos de = the word of but")
	save(m, "logos = the word of", "de = but")
	wantBest(t, m.Rank(pair, nil, nil), "0-012 1-3")
	wantBest(t, m.Rank(pair, []bitext.Group{group("0-1")}, nil), "0-1 1-3")
	wantBest(t, m.Rank(pair, []bitext.Group{group("-3")}, nil), "0-012 1-")
	wantBest(t, m.Rank(pair, nil, []bitext.Link{{Source: 1, Target: 3}}), "0-012 1-")
}

func TestSeveralSuggestionsAndAlternatives(t *testing.T) {
	m := newModel(t, Settings{})
	save(m, "a = x", "a = x", "a = x", "a = y")
	r := m.Rank(pairOf("a = x y"), nil, nil)
	var got []string
	for _, suggestion := range r.Suggest(9) {
		got = append(got, show(suggestion))
	}
	if want := []string{"0-0", "0-1", "0-"}; !slices.Equal(got, want) {
		t.Errorf("suggestions are %q, want %q", got, want)
	}
	if got, want := show(r.Alternatives(0)), "0-0 0-1 0-"; got != want {
		t.Errorf("alternatives are %s, want %s", got, want)
	}
}

func generated(t *testing.T) (*Model, []bitext.Pair, [][]bitext.Link) {
	pairs, links := testcorpus.Generate(1, 300, 400)
	m := newModel(t, Settings{})
	for n, pair := range pairs {
		m.Add(n, pair)
	}
	return m, pairs, links
}

func TestFindsTheLinksOfAGeneratedCorpus(t *testing.T) {
	m, pairs, links := generated(t)
	right, total := 0, 0
	for n, pair := range pairs[:50] {
		total += len(links[n])
		for _, g := range m.Rank(pair, nil, nil).Suggest(1)[0] {
			total += len(g.Source) * len(g.Target)
			for _, link := range links[n] {
				if slices.Contains(g.Source, link.Source) && slices.Contains(g.Target, link.Target) {
					right++
				}
			}
		}
	}
	if f1 := 2 * float64(right) / float64(total); f1 < 0.85 {
		t.Errorf("F1 is %.3f, want at least 0.85", f1)
	}
}

func TestParallelRankingsAgree(t *testing.T) {
	m, pairs, links := generated(t)
	for _, link := range links[0] {
		m.Save(pairs[0].Source[link.Source:][:1], pairs[0].Target[link.Target:][:1], 1)
	}
	shared := m.Rank(pairs[0], nil, nil)
	want := shared.Suggest(3)
	var running sync.WaitGroup
	for range 4 {
		running.Go(func() {
			for _, r := range []*Ranking{shared, m.Rank(pairs[0], nil, nil)} {
				if got := r.Suggest(3); !reflect.DeepEqual(got, want) {
					t.Errorf("suggested %v, want %v", got, want)
				}
			}
		})
	}
	running.Wait()
}

func TestLongPairKeepsFewCandidatesAndFindsDistantSavedWords(t *testing.T) {
	const words = 2000
	var source, target strings.Builder
	for k := range words - 1 {
		fmt.Fprint(&source, "s", k%50, " ")
		fmt.Fprint(&target, "t", k%50, " ")
	}
	pair := pairOf("first " + source.String() + "=" + target.String() + " last")
	m := newModel(t, Settings{})
	save(m, "first = last", "s1 = t1")
	r := m.Rank(pair, nil, nil)
	if most := words * (keptPerPhrase + savedPlaces); len(r.candidates) > most {
		t.Errorf("%d candidates, want at most %d", len(r.candidates), most)
	}
	best := r.Suggest(1)[0]
	checkSuggestion(t, r, pair, nil, nil, best)
	if got := best[0].Target; !slices.Equal(got, []int{words - 1}) {
		t.Errorf("the first word has the target %v, want the last word", got)
	}
}
