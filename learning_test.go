package wordmap_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/wordmap/wordmap"
	"github.com/wordmap/wordmap/internal/testcorpus"
)

func TestOneCorrectionShowsInTheNextSuggestion(t *testing.T) {
	madeUp, gold := testcorpus.Generate(1, 300, 400)
	for _, c := range []struct{ name, first, correction, next, wanted string }{
		{"crossed", "uno dos ||| red green", "0:1 1:0", "uno dos tres ||| red green blue", "0:1 1:0 "},
		{"against a cognate", "Roma bella ||| Roma pretty", "0:1 1:0", "Roma bella si ||| Roma pretty yes", "0:1 1:0 "},
		{"far away", "alfa Ana Eva Leo ||| Ana Eva Leo omega", "0:3 1:0 2:1 3:2", "alfa Max Ivo ||| Max Ivo omega", "0:2 1:0 2:1"},
		{"longer", "Luca ivit ||| Luca has gone off", "0:0 1:1,2,3", "Paul ivit ||| Paul has gone off", "0:0 1:1,2,3"},
		{"shorter", "Luca domum ||| Luca to home", "0:0 1:2", "Paul domum ||| Paul to home", "0:0 1:2"},
		{"no translation", "men Luca ||| so Luca", "1:1", "men Paul ||| so Paul", "0: 1:1"},
		{"the same words", "p q p r ||| s t s u", "0:2 1:3 2:1 3:0", "P q p r ||| S t s u", "0:2 1:3 2:1 3:0"},
	} {
		for _, size := range [][2]int{{0, 0}, {20, 0}, {20, 20}, {300, 0}, {300, 40}} {
			t.Run(fmt.Sprintf("%s/%d pairs, %d saved", c.name, size[0], size[1]), func(t *testing.T) {
				t.Parallel()
				e := engineWith(t, wordmap.EngineOptions{}, madeUp[:size[0]]...)
				for n := range size[1] {
					saveLinks(t, e, n, gold[n])
				}
				add(t, e, "first", pairsOf(c.first)[0])
				add(t, e, "next", pairsOf(c.next)[0])
				before := best(t, e, "next")
				ok(t, e.Save("first", groups(c.correction)))
				if got := best(t, e, "next"); !strings.HasPrefix(got, c.wanted) {
					t.Errorf("got %s, want %s", got, c.wanted)
				}
				ok(t, e.Unsave("first"))
				want(t, best(t, e, "next"), before)
			})
		}
	}
}

func TestACorrectionOutweighsTheCorpus(t *testing.T) {
	e := engineWith(t, wordmap.EngineOptions{}, pairsOf("de Ana ||| but Ana now", "de Eva ||| but Eva now")...)
	for n := range 30 {
		add(t, e, fmt.Sprint("more", n), wordmap.NewPair(fmt.Sprint("de ", n), fmt.Sprint("but ", n)))
	}
	want(t, strings.HasPrefix(best(t, e, "1"), "0:0 "), true)
	ok(t, e.Save("0", groups("0:2 1:1")))
	want(t, best(t, e, "1"), "0:2 1:1")
}

func TestSavedPhrasesAloneAreEnough(t *testing.T) {
	eachModel(t, func(t *testing.T, options wordmap.EngineOptions) {
		e, pair := engineWith(t, options), wordmap.NewPair("vino tinto ya", "right now red wine")
		before := bestFor(t, e, pair)
		phrases := pairsOf("vino ||| wine", "tinto ||| red", "ya ||| right now")
		ok(t, e.SavePhrases(phrases...))
		want(t, bestFor(t, e, pair), "0:3 1:2 2:0,1")
		ok(t, e.UnsavePhrases(phrases...))
		want(t, bestFor(t, e, pair), before)
	})
}

func TestLemmasAndStrongsNumbersCarryWhatWasSaved(t *testing.T) {
	for name, annotate := range map[string]func(text, entry string) wordmap.Token{
		"lemma": func(text, entry string) wordmap.Token { return wordmap.Token{Text: text, Lemma: entry} },
		"strong": func(text, entry string) wordmap.Token {
			return wordmap.Token{Text: text, Strong: text[:1] + ":" + entry}
		},
	} {
		for side := range 2 {
			e := engineWith(t, wordmap.EngineOptions{})
			plain := wordmap.NewPair("went big", "").Source
			for n, forms := range [][2]string{{"aaa", "bbb"}, {"ccc", "ddd"}, {"eee", "fff"}, {"hhh", "jjj"}, {"kkk", "lll"}} {
				sides := [2][]wordmap.Token{plain, plain}
				sides[side] = []wordmap.Token{annotate(forms[0], "H1"), annotate(forms[1], "H2")}
				add(t, e, strconv.Itoa(n), wordmap.Pair{Source: sides[0], Target: sides[1]})
				if n > 0 {
					ok(t, e.Save(strconv.Itoa(n), groups("0:1 1:0")))
				}
			}
			if got := best(t, e, "0"); got != "0:1 1:0" {
				t.Errorf("%s on side %d: %s", name, side, got)
			}
		}
	}
}

// conventional returns made-up pairs whose gold joins the particle x to the word two before it,
// which no count of words can show.
func conventional(pairs int) ([]wordmap.Pair, [][]wordmap.Link) {
	text, gold := testcorpus.Generate(2, pairs, 300)
	for n, pair := range text {
		for _, link := range slices.Clone(gold[n]) {
			if j := link.Target + 2; j < len(pair.Target) && pair.Target[j].Text == "x" {
				gold[n] = append(gold[n], wordmap.Link{Source: link.Source, Target: j})
			}
		}
	}
	return text, gold
}

func TestTheRankerLearnsAConventionAndForgetsIt(t *testing.T) {
	const tested = 60
	text, gold := conventional(260)
	e := engineWith(t, wordmap.EngineOptions{}, text...)
	unsaved := engineError(t, e, gold[:tested])
	saveFrom := func(first, end int) float64 {
		for n := tested + first; n < tested+end; n++ {
			saveLinks(t, e, n, gold[n])
		}
		return engineError(t, e, gold[:tested])
	}
	few, many := saveFrom(0, 4), saveFrom(4, 60)
	if few > unsaved+0.003 || many > unsaved/3 {
		t.Errorf("the error is %.3f with nothing saved, %.3f with 4 pairs and %.3f with 60", unsaved, few, many)
	}

	// The same pairs are saved again without the convention.
	_, plain := testcorpus.Generate(2, len(text), 300)
	for n := tested; n < tested+60; n++ {
		saveLinks(t, e, n, plain[n])
	}
	if got := engineError(t, e, plain[:tested]); got > unsaved/3 {
		t.Errorf("the error is %.3f after the convention was withdrawn", got)
	}
}

func TestUnsavingTakesBackWrongWork(t *testing.T) {
	text, gold := testcorpus.Generate(3, 300, 2000)
	e := engineWith(t, wordmap.EngineOptions{}, text...)
	before := engineError(t, e, gold)
	for n := range 40 {
		var shifted []wordmap.Link
		for _, link := range gold[n] {
			shifted = append(shifted, wordmap.Link{Source: link.Source, Target: (link.Target + 1) % len(text[n].Target)})
		}
		saveLinks(t, e, n, shifted)
	}
	misled := engineError(t, e, gold)
	for n := range 40 {
		ok(t, e.Unsave(strconv.Itoa(n)))
	}
	if after := engineError(t, e, gold); misled < before+0.2 || after > before+0.005 {
		t.Errorf("the error is %.3f, then %.3f with wrong work, and then %.3f", before, misled, after)
	}
}

func TestAnEngineThatGrowsEndsLikeAFreshOne(t *testing.T) {
	pairs := 1000
	if testing.Short() {
		pairs = 150
	}
	text, gold := conventional(pairs)
	var rates [2]float64
	for k, eager := range []bool{false, true} {
		e := engineWith(t, wordmap.EngineOptions{})
		for n, pair := range text {
			add(t, e, strconv.Itoa(n), pair)
			if n >= 100 && n%4 == 0 {
				saveLinks(t, e, n, gold[n])
			}
			if eager {
				ok(t, e.Train(t.Context()))
			}
		}
		rates[k] = engineError(t, e, gold[:100])
	}
	if rates[1] > rates[0]+0.01 {
		t.Errorf("the error is %.3f when fresh and %.3f when grown", rates[0], rates[1])
	}
}

func TestNoWaitAnswersAtOnceAndSlicesEndInTheSameAnswer(t *testing.T) {
	text, gold := conventional(100)
	var engines [2]*wordmap.Engine
	for k := range engines {
		engines[k] = engineWith(t, wordmap.EngineOptions{Threads: 1 + 4*k}, text...)
		for n := 1; n < 12; n++ {
			saveLinks(t, engines[k], n, gold[n])
		}
		ok(t, engines[k].SavePhrases(wordmap.NewPair("tinto", "red")))
	}
	sliced, slicesTaken := engines[1], 0
	early, err := sliced.SuggestPair(t.Context(), wordmap.NewPair("vino tinto", "red wine"), wordmap.SuggestOptions{NoWait: true})
	ok(t, err)
	want(t, early.Training, true)
	want(t, show(groupsIn(early.Suggestions[0])[1:]), "1:0")

	stopped, stop := context.WithCancel(t.Context())
	stop()
	want(t, sliced.Train(stopped), context.Canceled)
	for ; sliced.Backlog() > 0; slicesTaken++ {
		ok(t, sliced.TrainFor(t.Context(), 0))
	}
	options := wordmap.SuggestOptions{Max: 2, Explain: true}
	if a, b := advise(t, engines[0], "0", options), advise(t, sliced, "0", options); slicesTaken < 100 || a.Training || !reflect.DeepEqual(a, b) {
		t.Errorf("after %d slices:\n%+v\n%+v", slicesTaken, a, b)
	}
}

func TestEnginesAreSafeForConcurrentUse(t *testing.T) {
	eachModel(t, func(t *testing.T, options wordmap.EngineOptions) {
		const clients = 6
		text, gold := testcorpus.Generate(4, 4*clients, 100)
		e := engineWith(t, options)
		var group sync.WaitGroup
		for client := range clients {
			group.Go(func() {
				for n := client; n < len(text); n += clients {
					id := strconv.Itoa(n)
					_, added := e.Add(wordmap.Entry{ID: id, Pair: text[n]})
					_, suggested := e.Suggest(t.Context(), id, wordmap.SuggestOptions{NoWait: n%2 == 0})
					saved := e.Save(id, wordmap.Alignment{Links: gold[n]}.Groups())
					_, found := e.Lookup(t.Context(), text[n].Source[:1], wordmap.LookupOptions{})
					if err := errors.Join(added, suggested, saved, found); err != nil {
						t.Error(err)
					}
				}
			})
		}
		group.Wait()
		want(t, engineError(t, e, gold), 0)
	})
}

func TestAlignWithSavedLinksIsTheEngineInOneCall(t *testing.T) {
	eachModel(t, func(t *testing.T, options wordmap.EngineOptions) {
		text, gold := conventional(60)
		e := engineWith(t, options, text...)
		for n := range 15 {
			saveLinks(t, e, n, gold[n])
		}
		alignments, err := wordmap.Align(t.Context(), text, wordmap.Options{Model: options.Model, Saved: gold[:15]})
		ok(t, err)
		for n, a := range alignments {
			suggested := slices.DeleteFunc(groups(best(t, e, strconv.Itoa(n))), func(g wordmap.Group) bool { return g.Target == nil })
			want(t, show(a.Groups()), show(suggested))
		}
	})
}

func TestSavedWorkFollowsItsWordsIntoANewText(t *testing.T) {
	e := engineWith(t, wordmap.EngineOptions{}, pairsOf("ben ha melek ||| the son of the king")...)
	ok(t, e.Save("0", groups("0:0,1,2 1:3 2:4")))
	ok(t, e.Reject("0", wordmap.Link{Source: 2, Target: 1}, wordmap.Link{Source: 1, Target: 0}))
	record := func() wordmap.Record {
		r, err := e.Get("0")
		ok(t, err)
		return r
	}

	want(t, len(add(t, e, "0", wordmap.NewPair("ben ha melek", "The son of the King"))), 0)
	want(t, record().Partial, false)
	want(t, record().Target[0].Text, "The")

	losses := add(t, e, "0", wordmap.NewPair("ben ha melek", "one good son of the king"))
	if len(losses) != 1 || losses[0].ID != "0" || show(losses[0].Groups) != "0:0,1,2" {
		t.Errorf("the losses are %v", losses)
	}
	want(t, show(record().Groups), "0:2,3 1:4 2:5")
	want(t, fmt.Sprint(record().Partial, record().Rejected), "true [{2 2 0}]")

	want(t, show(add(t, e, "0", wordmap.NewPair("ish", "man"))[0].Groups), "0:2,3 1:4 2:5")
	want(t, record().Saved, false)
}
