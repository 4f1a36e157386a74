package wordmap_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/wordmap/wordmap"
)

func TestRepeatedWordsKeepTheirOrder(t *testing.T) {
	eachModel(t, func(t *testing.T, options wordmap.EngineOptions) {
		e := engineWith(t, options, pairsOf("kai A kai B ||| and a and b")...)
		want(t, best(t, e, "0"), "0:0 1:1 2:2 3:3")
		ok(t, e.SavePhrases(wordmap.NewPair("kai", "and")))
		want(t, best(t, e, "0"), "0:0 1:1 2:2 3:3")
		ok(t, e.SavePart("0", groups("0:2")))
		if got := best(t, e, "0"); !strings.HasPrefix(got, "0:2 ") || !strings.Contains(got, "2:0") {
			t.Errorf("after a crossed save: %s", got)
		}
	})
}

func TestASavedGroupIsNotExtended(t *testing.T) {
	eachModel(t, func(t *testing.T, options wordmap.EngineOptions) {
		e := engineWith(t, options, pairsOf("logos theou ||| the word of God")...)
		ok(t, e.SavePhrases(wordmap.NewPair("logos", "the word of"), wordmap.NewPair("theou", "God")))
		want(t, best(t, e, "0"), "0:0,1,2 1:3")
		ok(t, e.SavePart("0", groups("0:1")))
		got := advise(t, e, "0", wordmap.SuggestOptions{}).Suggestions[0].Groups
		want(t, show([]wordmap.Group{got[0].Group}), "0:1")
		if !got[0].Settled || got[0].Confidence != 1 || got[1].Settled || !slices.Contains(got[1].Target, 3) {
			t.Errorf("got %+v", got)
		}
	})
}

func TestARejectedLinkIsNotOfferedAgain(t *testing.T) {
	eachModel(t, func(t *testing.T, options wordmap.EngineOptions) {
		e := engineWith(t, options, pairsOf("de Titos ||| but Titus", "de Titos ||| but Titus")...)
		ok(t, e.Save("1", groups("0:0 1:1")))
		want(t, best(t, e, "0"), "0:0 1:1")
		deBut := wordmap.Link{Source: 0, Target: 0}
		ok(t, e.Reject("0", deBut))
		want(t, best(t, e, "0"), "0: 1:1")

		record, err := e.Get("0")
		ok(t, err)
		reopened := engineWith(t, options, record.Pair)
		ok(t, reopened.Reject("0", record.Rejected...))
		want(t, strings.HasPrefix(best(t, reopened, "0"), "0:0"), false)

		ok(t, e.Unreject("0", deBut))
		want(t, best(t, e, "0"), "0:0 1:1")
	})
}

func TestMergedAndGappedGroupsComeBackAsSaved(t *testing.T) {
	eachModel(t, func(t *testing.T, options wordmap.EngineOptions) {
		e := engineWith(t, options, pairsOf("A B ||| about ten men", "ho de anēr ||| but the man")...)
		ok(t, e.Save("0", groups("0:0,1 1:2")))
		ok(t, e.Save("0", groups("1,0:2,0,1")))
		want(t, best(t, e, "0"), "0,1:0,1,2")

		ok(t, e.Save("1", groups("1:0 2,0:1,2")))
		want(t, best(t, e, "1"), "0,2:1,2 1:0")
		record, err := e.Get("1")
		ok(t, err)
		want(t, show(record.Groups), "1:0 0,2:1,2")
		want(t, strings.HasPrefix(bestFor(t, e, wordmap.NewPair("ho gar anēr", "for the man")), "0,2:1,2 "), true)
	})
}

func TestFixedGroupsInformTheRest(t *testing.T) {
	e := engineWith(t, wordmap.EngineOptions{}, pairsOf("Ana x y Ana x y ||| Ana p q Ana p q", "x ||| p", "y ||| q", "x y ||| p q")...)
	want(t, best(t, e, "0"), "0:0 1:1 2:2 3:3 4:4 5:5")
	advice := advise(t, e, "0", wordmap.SuggestOptions{Fixed: groups("0:3 2:5 3:0 5:2")})
	want(t, show(groupsIn(advice.Suggestions[0])), "0:3 1:4 2:5 3:0 4:1 5:2")
}

func TestFixedGroupsDisplaceOnlyTheSavedGroupsThatTheyTouch(t *testing.T) {
	e := engineWith(t, wordmap.EngineOptions{}, pairsOf("a b c ||| x y z")...)
	ok(t, e.Save("0", groups("0:2 1:1 2:0")))
	advice := advise(t, e, "0", wordmap.SuggestOptions{Fixed: groups("0:"), Rejected: []wordmap.Link{{Source: 1, Target: 1}}})
	want(t, show(groupsIn(advice.Suggestions[0])), "0: 1:1 2:0")
	want(t, best(t, e, "0"), "0:2 1:1 2:0")
}

func TestAlternativesScoresAndSavedPhrases(t *testing.T) {
	e := engineWith(t, wordmap.EngineOptions{}, examplePairs(t)...)
	ok(t, e.SavePhrases(wordmap.NewPair("Cat", "gato"), wordmap.NewPair("cat", "GATO")))
	advice := advise(t, e, "0", wordmap.SuggestOptions{Max: 3, Alternatives: true, Explain: true})
	want(t, len(advice.Suggestions), 3)
	want(t, len(advice.Alternatives), 3)
	the, cat := advice.Suggestions[0].Groups[0], advice.Suggestions[0].Groups[1]
	want(t, [2]int{the.TimesSaved, cat.TimesSaved}, [2]int{0, 2})
	want(t, [2]float64{the.Scores["precedent"], cat.Scores["precedent"]}, [2]float64{0, 1})
	if !reflect.DeepEqual(advice.Alternatives[1][0], cat) || len(advice.Alternatives[1]) < 2 {
		t.Errorf("the alternatives for cat are %+v", advice.Alternatives[1])
	}
	if plain := advise(t, e, "0", wordmap.SuggestOptions{}); plain.Alternatives != nil || plain.Suggestions[0].Groups[0].Scores != nil {
		t.Errorf("more than was asked for: %+v", plain)
	}
}

func TestAPairThatIsNotAddedLeavesNoTrace(t *testing.T) {
	asked, quiet := engineWith(t, wordmap.EngineOptions{}, examplePairs(t)...), engineWith(t, wordmap.EngineOptions{}, examplePairs(t)...)
	want(t, bestFor(t, asked, wordmap.NewPair("the cat eats Camembert", "el gato come Camembert")), "0:0 1:1 2:2 3:3")
	ok(t, quiet.Train(t.Context()))
	var answers []wordmap.Advice
	for _, e := range []*wordmap.Engine{asked, quiet} {
		add(t, e, "new", wordmap.NewPair("the zebra eats Camembert", "la cebra come queso"))
		answers = append(answers, advise(t, e, "new", wordmap.SuggestOptions{Explain: true}))
	}
	if !reflect.DeepEqual(answers[0], answers[1]) {
		t.Errorf("%+v\n%+v", answers[0], answers[1])
	}
}

func TestBadCallsNameTheFieldAndChangeNothing(t *testing.T) {
	e := engineWith(t, wordmap.EngineOptions{}, pairsOf("a b ||| x y z")...)
	ok(t, e.SavePart("0", groups("0:0")))
	ok(t, e.SavePhrases(wordmap.NewPair("b", "z")))
	state := func() []any {
		record, err := e.Get("0")
		return []any{e.IDs(), record, err, advise(t, e, "0", wordmap.SuggestOptions{Explain: true})}
	}
	before := state()

	good, long := wordmap.NewPair("c", "w"), wordmap.NewPair("c", strings.Repeat("w ", 2001))
	second := func(_ any, err error) error { return err }
	suggest := func(options wordmap.SuggestOptions) error { return second(e.Suggest(t.Context(), "0", options)) }
	open := func(m wordmap.Model) error { return second(wordmap.NewEngine(wordmap.EngineOptions{Model: m})) }
	for field, err := range map[string]error{
		"id":                  e.Save("7", nil),
		"ids[1]":              e.Remove("0", "7"),
		"pairs[0].id":         second(e.Add(wordmap.Entry{Pair: good})),
		"pairs[2].id":         second(e.Add(wordmap.Entry{ID: "0", Pair: good}, wordmap.Entry{ID: "1"}, wordmap.Entry{ID: "1"})),
		"pairs[1].target":     second(e.Add(wordmap.Entry{ID: "1", Pair: good}, wordmap.Entry{ID: "2", Pair: long})),
		"target":              second(e.SuggestPair(t.Context(), long, wordmap.SuggestOptions{})),
		"groups[1].target[1]": e.Save("0", groups("0:0 1:1,3")),
		"groups[0].source[0]": e.Save("0", groups("-1:0")),
		"groups[1].target[0]": e.SavePart("0", groups("0:1 1:1")),
		"groups[0].source[1]": e.Save("0", groups("0,0:1")),
		"groups[1]":           e.Save("0", groups("0:1 :")),
		"fixed[0].source[0]":  suggest(wordmap.SuggestOptions{Fixed: groups("2:0")}),
		"rejected[0].target":  suggest(wordmap.SuggestOptions{Rejected: []wordmap.Link{{Target: 3}}}),
		"max":                 suggest(wordmap.SuggestOptions{Max: -1}),
		"links[1].source":     e.Reject("0", wordmap.Link{Source: 1, Target: 2}, wordmap.Link{Source: 2}),
		"links[1]":            e.Reject("0", wordmap.Link{Source: 1, Target: 2}, wordmap.Link{}),
		"phrases[1].source":   e.SavePhrases(wordmap.NewPair("b", "y"), wordmap.NewPair("", "y")),
		"phrases[0].target":   e.SavePhrases(wordmap.NewPair(strings.Repeat("c ", 257), strings.Repeat("w ", 256))),
		"phrases[1]":          e.UnsavePhrases(wordmap.NewPair("b", "z"), wordmap.NewPair("b", "z")),
		"phrase":              second(e.Lookup(t.Context(), nil, wordmap.LookupOptions{})),
		"kinds[0]":            second(e.Review(t.Context(), wordmap.ReviewOptions{Kinds: []wordmap.FindingKind{"odd"}})),
		"model":               open(wordmap.Model{Name: "neural"}),
		"weights.positon":     open(wordmap.Model{Name: "classic", Weights: map[string]float64{"positon": 1}}),
		"weights.position":    open(wordmap.Model{Weights: map[string]float64{"position": 1}}),
		"sourceNgram":         open(wordmap.Model{Name: "classic", SourceNgram: -1}),
	} {
		if fault, _ := errors.AsType[*wordmap.FieldError](err); fault == nil || fault.Field != field {
			t.Errorf("%s: got %v", field, err)
		}
	}
	if after := state(); !reflect.DeepEqual(before, after) {
		t.Errorf("before: %+v\nafter: %+v", before, after)
	}
	want(t, errors.Is(e.Unsave("7"), wordmap.ErrUnknownID), true)
	want(t, errors.Is(e.SavePhrases(long), wordmap.ErrTooLong), true)
}
