package agree

import (
	"context"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/kernel"
	"github.com/wordmap/wordmap/internal/testcorpus"
	"github.com/wordmap/wordmap/score"
)

func madeUp(pairs, vocabulary int) (*corpus.Corpus, [][]bitext.Link) {
	text, gold := testcorpus.Generate(1, pairs, vocabulary)
	c := new(corpus.Corpus)
	for _, pair := range text {
		c.Add(pair)
	}
	return c, gold
}

func train(tb testing.TB, m *Model) *Model {
	if err := m.Train(context.Background(), func(float64) {}); err != nil {
		tb.Fatal(err)
	}
	return m
}

// plainEmission follows docs/model.md, counting all pairs but one afresh.
func plainEmission(m *Model, left, side, state, observed int) float64 {
	p, ratio, trust := &m.pairs[left], 1.0, 0.0
	var share float64
	for _, level := range slices.Backward(m.levels) {
		itemAt := func(q *pair, side, k int) uint32 { return m.sides[side].forms[q.tokens[side][k]][level] }
		s, o := itemAt(p, side, state), itemAt(p, 1-side, observed)
		var together, linked, seen, frequency, tokens float64
		for n := range m.pairs {
			q := &m.pairs[n]
			for k := range q.tokens[1-side] {
				if tokens++; itemAt(q, 1-side, k) == o {
					frequency++
				}
			}
			if n == left {
				continue
			}
			for k := range q.tokens[side] {
				if itemAt(q, side, k) == s {
					seen++
				}
			}
			for _, cell := range q.own {
				if at := [2]int{cell.Row(), cell.Col()}; itemAt(q, side, at[side]) == s {
					count := float64(cell.Count()) / float64(m.unit)
					if linked += count; itemAt(q, 1-side, at[1-side]) == o {
						together += count
					}
				}
			}
		}
		prior := float64(backOff[level])
		share, trust = frequency/tokens, 1/(linked+prior+unlinkedWeight*max(0, seen-linked))
		ratio = (together/share + prior*ratio) * trust
	}
	for _, cell := range p.cognates {
		if at := [2]int{cell.Row(), cell.Col()}; at[side] == state && at[1-side] == observed {
			ratio += float64(cell.Count()) / kernel.MaxCount / share * trust
		}
	}
	return ratio + emissionFloor
}

func TestEmissionsLeaveOutExactlyThePairsOwnCounts(t *testing.T) {
	c, _ := madeUp(24, 200)
	c.Add(bitext.Pair{
		Source: []bitext.Token{{Text: "Titus"}, {Text: "a", Tag: "x"}, {Text: "titus", Lemma: "a"}, {Text: "A"}},
		Target: []bitext.Token{{Text: "Tito"}, {Text: "x"}, {Text: "x"}},
	})
	m := train(t, New(c, 5))
	for _, n := range []int{0, 7, len(c.Pairs) - 1} {
		checkEmissions(t, m.workers[0], n)
	}
}

func checkEmissions(t *testing.T, w *worker, n int) {
	w.emissions(&w.pairs[n], true)
	for side := range w.lattices {
		emit := &w.lattices[side].Emit
		for observed := range emit.Rows {
			for state := range emit.Cols {
				got, want := float64(emit.At(observed, state)), plainEmission(w.Model, n, side, state, observed)
				if math.Abs(got/want-1) > 1e-4 {
					t.Fatalf("pair %d, side %d, state %d, word %d: got %v, want %v", n, side, state, observed, got, want)
				}
			}
		}
	}
}

func TestJumpCountsAreThoseOfTheCurrentPaths(t *testing.T) {
	c, _ := madeUp(60, 200)
	checkJumpCounts(t, train(t, New(c, 3)))
}

func checkJumpCounts(t *testing.T, m *Model) {
	w := m.workers[0]
	for side := range m.orders {
		var fresh order
		fresh.grow(&m.sides[side], &m.sides[1-side])
		for n := range m.pairs {
			w.findItems(&m.pairs[n], source)
			w.findItems(&m.pairs[n], target)
			fresh.count(m.pairs[n].paths[side], &w.sentences[side].items, &w.sentences[1-side].items, 1)
		}
		o := &m.orders[side]
		if o.widths != fresh.widths || !reflect.DeepEqual(o.byStem, fresh.byStem) || !reflect.DeepEqual(o.byClass, fresh.byClass) {
			t.Errorf("side %d: the counts have drifted: %v, want %v", side, o.widths, fresh.widths)
		}
		if next := o.widths[jumpReach+1]; next == 0 || next != slices.Max(o.widths[:]) {
			t.Errorf("side %d: the next word is not the commonest jump: %v", side, o.widths)
		}
	}
}

func TestEveryRecipeFindsMadeUpLinks(t *testing.T) {
	c, gold := madeUp(400, 500)
	for name, change := range map[string]func(*Model){
		"small":        func(*Model) {},
		"large":        func(m *Model) { m.recipe = recipeFor(largeCorpus + 1); m.blockPairs = 8 },
		"coarse units": func(m *Model) { m.unit = unitFor(100_000_000) },
	} {
		m := New(c, 2)
		change(m)
		train(t, m)
		var totals score.Words
		for n := range gold {
			totals.Add(m.workers[0].align(nil, &m.pairs[n], DefaultThreshold).Links, gold[n], nil)
		}
		if totals.AER() > 0.05 {
			t.Errorf("%s: AER %.3f", name, totals.AER())
		}
	}
}

func TestUnitKeepsCountsWithinAnInt32(t *testing.T) {
	for frequency, want := range map[int]int32{0: 1024, 1 << 20: 1024, 1<<20 + 1: 512, 100_000_000: 8, math.MaxInt32: 1} {
		if got := unitFor(frequency); got != want {
			t.Errorf("unitFor(%d) = %d, want %d", frequency, got, want)
		}
	}
}

func TestManyCognatesAreFoundAgainAndNotKept(t *testing.T) {
	var c corpus.Corpus
	dots := slices.Repeat([]bitext.Token{{Text: "."}}, 40)
	c.Add(bitext.Pair{Source: dots, Target: dots})
	m := train(t, New(&c, 1))
	if p := &m.pairs[0]; len(p.cognates) != 0 || len(m.workers[0].cognatesOf(p)) != 40*40 {
		t.Errorf("%d cognates kept, %d found", len(p.cognates), len(m.workers[0].cognatesOf(p)))
	}
}

func TestAWarmWorkerDoesNotAllocate(t *testing.T) {
	c, _ := madeUp(40, 200)
	m := train(t, New(c, 1))
	var v visit
	var links []bitext.Link
	all := func() {
		for n := range m.pairs {
			m.workers[0].estimate(&v, n, round{hmm: true})
			links = m.workers[0].align(links[:0], &m.pairs[n], DefaultThreshold).Links
		}
	}
	all()
	if allocations := testing.AllocsPerRun(2, all); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func BenchmarkAlign(b *testing.B) {
	c, _ := madeUp(largeCorpus+1, 30_000)
	for b.Loop() {
		if err := Align(context.Background(), c, Options{}, func(int, bitext.Alignment) error { return nil }); err != nil {
			b.Fatal(err)
		}
	}
}
