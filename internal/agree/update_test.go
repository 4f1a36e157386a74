package agree

import (
	"context"
	"slices"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/kernel"
)

func TestChangesLeaveExactlyTheCountsOfThePairs(t *testing.T) {
	c, gold := madeUp(30, 200)
	m := train(t, New(c, 2))
	change := func(n int, text bitext.Pair, v *corpus.Verdict) {
		c.Replace(n, text)
		c.Save(n, v)
		m.Update(n)
	}
	for n := range 6 {
		sources, targets := len(c.Pairs[n][source]), len(c.Pairs[n][target])
		change(n, c.Text(n), corpus.GroupVerdict(sources, targets, bitext.Alignment{Links: gold[n][:2]}.Groups(), n%2 == 0))
	}
	train(t, m)
	change(0, c.Text(0), nil)
	change(1, c.Text(20), nil)
	change(9, bitext.Pair{}, nil)
	m.Host(bitext.Pair{Source: []bitext.Token{{Text: "guest"}}, Target: c.Text(4).Target}, func(int) {})
	c.Add(bitext.Pair{Source: []bitext.Token{{Text: "new"}}, Target: c.Text(3).Target})
	m.Update(len(c.Pairs) - 1)
	train(t, m)

	w := m.workers[0]
	for _, n := range []int{0, 1, 2, 3, len(c.Pairs) - 1} {
		checkEmissions(t, w, n)
	}
	checkJumpCounts(t, m)

	for n := range c.Pairs {
		change(n, bitext.Pair{}, nil)
	}
	for side := range m.sides {
		for _, items := range m.sides[side].items {
			if slices.ContainsFunc(items, func(it item) bool { return it != item{} }) || m.mass != 0 || m.orders[side].widths != (order{}).widths {
				t.Errorf("side %d has counts without any pairs", side)
			}
		}
	}
}

func TestSavedLinksShareOneCountPerWord(t *testing.T) {
	var c corpus.Corpus
	words := []bitext.Token{{Text: "a"}, {Text: "b"}, {Text: "c"}}
	c.Add(bitext.Pair{Source: words, Target: words})
	c.Save(0, corpus.GroupVerdict(3, 3, []bitext.Group{{Source: []int{0}, Target: []int{1, 2}}, {Source: []int{2}, Target: []int{0}}}, true))
	m := train(t, New(&c, 1))
	want := []kernel.Cell{kernel.NewCell(0, 1, m.unit/2), kernel.NewCell(0, 2, m.unit/2), kernel.NewCell(2, 0, m.unit)}
	if p := &m.pairs[0]; !slices.Equal(p.own, want) || !slices.Equal(p.paths[source], path{2, 0, 0}) {
		t.Errorf("the counts are %v and the path is %v", p.own, p.paths[source])
	}
}

func TestObservingObeysWhatIsGiven(t *testing.T) {
	c, _ := madeUp(50, 100)
	m := train(t, New(c, 1))
	sources, targets := len(c.Pairs[0][source]), len(c.Pairs[0][target])
	given := Given{
		Verdict:  corpus.GroupVerdict(sources, targets, []bitext.Group{{Source: []int{0}, Target: []int{targets - 1}}}, false),
		Rejected: []corpus.Link{{1, 1}},
	}
	err := m.Observe(context.Background(), []Query{{0, given}}, func(_ int, s *Sight) {
		for _, p := range s.Coupled {
			if p.At(0, targets-1) < 0.99 || p.At(0, 0) != 0 || p.At(sources-1, targets-1) != 0 || p.At(1, 1) != 0 {
				t.Errorf("the first rows are %v and %v", p.Row(0), p.Row(1))
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}
