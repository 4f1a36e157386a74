package wordmap_test

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/wordmap/wordmap"
	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/score"
)

type failer interface {
	Helper()
	Fatal(...any)
}

func ok(t failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func eachModel(t *testing.T, test func(t *testing.T, options wordmap.EngineOptions)) {
	for _, name := range []string{"default", "classic"} {
		t.Run(name, func(t *testing.T) { test(t, wordmap.EngineOptions{Model: wordmap.Model{Name: name}}) })
	}
}

// pairsOf reads "source ||| target" lines.
func pairsOf(lines ...string) (pairs []wordmap.Pair) {
	for _, line := range lines {
		source, target, _ := strings.Cut(line, "|||")
		pairs = append(pairs, wordmap.NewPair(source, target))
	}
	return pairs
}

func examplePairs(t *testing.T) []wordmap.Pair {
	text, err := os.ReadFile("examples/en-es.txt")
	ok(t, err)
	return pairsOf(strings.Split(strings.TrimSpace(string(text)), "\n")...)
}

// engineWith returns an engine whose ids are "0", "1" and so on.
func engineWith(t failer, options wordmap.EngineOptions, pairs ...wordmap.Pair) *wordmap.Engine {
	t.Helper()
	e, err := wordmap.NewEngine(options)
	ok(t, err)
	for n, pair := range pairs {
		add(t, e, strconv.Itoa(n), pair)
	}
	return e
}

func add(t failer, e *wordmap.Engine, id string, pair wordmap.Pair) []wordmap.Loss {
	t.Helper()
	losses, err := e.Add(wordmap.Entry{ID: id, Pair: pair})
	ok(t, err)
	return losses
}

// groups reads "0:1,2 1:" as two groups, the second with no target.
func groups(text string) (all []wordmap.Group) {
	numbers := func(list string) (positions []int) {
		for field := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
			position, _ := strconv.Atoi(field)
			positions = append(positions, position)
		}
		return positions
	}
	for _, field := range strings.Fields(text) {
		source, target, _ := strings.Cut(field, ":")
		all = append(all, wordmap.Group{Source: numbers(source), Target: numbers(target)})
	}
	return all
}

// show is the inverse of groups.
func show(all []wordmap.Group) string {
	var fields []string
	for _, g := range all {
		fields = append(fields, strings.NewReplacer("[", "", "]", "", " ", ",").Replace(fmt.Sprintf("%v:%v", g.Source, g.Target)))
	}
	return strings.Join(fields, " ")
}

func groupsIn(s wordmap.Suggestion) (all []wordmap.Group) {
	for _, p := range s.Groups {
		all = append(all, p.Group)
	}
	return all
}

func advise(t *testing.T, e *wordmap.Engine, id string, options wordmap.SuggestOptions) wordmap.Advice {
	t.Helper()
	advice, err := e.Suggest(t.Context(), id, options)
	ok(t, err)
	return advice
}

func best(t *testing.T, e *wordmap.Engine, id string) string {
	t.Helper()
	return show(groupsIn(advise(t, e, id, wordmap.SuggestOptions{}).Suggestions[0]))
}

func bestFor(t *testing.T, e *wordmap.Engine, pair wordmap.Pair) string {
	t.Helper()
	advice, err := e.SuggestPair(t.Context(), pair, wordmap.SuggestOptions{})
	ok(t, err)
	return show(groupsIn(advice.Suggestions[0]))
}

func saveLinks(t *testing.T, e *wordmap.Engine, n int, links []wordmap.Link) {
	t.Helper()
	ok(t, e.Save(strconv.Itoa(n), wordmap.Alignment{Links: links}.Groups()))
}

// engineError returns the error rate of the suggestions for the first pairs.
func engineError(t *testing.T, e *wordmap.Engine, gold [][]wordmap.Link) float64 {
	t.Helper()
	var total score.Words
	for n := range gold {
		total.Add(bitext.Links(groups(best(t, e, strconv.Itoa(n)))), gold[n], nil)
	}
	return total.AER()
}

func want[T comparable](t *testing.T, got, wanted T) {
	t.Helper()
	if got != wanted {
		t.Errorf("got %v, want %v", got, wanted)
	}
}
