package ranker

import (
	"context"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/kernel"
	"github.com/wordmap/wordmap/internal/testcorpus"
)

// madeUp returns a corpus whose first pairs are saved, every third in part, and a verdict for each pair.
func madeUp(pairs, saved int) (*corpus.Corpus, []*corpus.Verdict) {
	text, gold := testcorpus.Generate(1, pairs, 150)
	c, verdicts := new(corpus.Corpus), make([]*corpus.Verdict, pairs)
	for n, pair := range text {
		c.Add(pair)
		groups := bitext.Alignment{Links: gold[n]}.Groups()
		if n%3 == 1 {
			groups = groups[:2]
		}
		if verdicts[n] = corpus.GroupVerdict(len(pair.Source), len(pair.Target), groups, n%3 != 1); n < saved {
			c.Save(n, verdicts[n])
		}
	}
	return c, verdicts
}

func train(tb testing.TB, m *Model) *Model {
	for {
		due := m.Backlog() > 0
		worked, err := m.Step(context.Background())
		if err != nil || worked != due {
			tb.Fatalf("work was due: %v; a step did some: %v; %v", due, worked, err)
		}
		if !worked {
			return m
		}
	}
}

func judge(t *testing.T, m *Model, n int, do func(*Opinion)) {
	if err := m.Judge(context.Background(), []agree.Query{{Pair: n}}, func(_ int, o *Opinion) { do(o) }); err != nil {
		t.Fatal(err)
	}
}

// plainPrecedent counts the other saved pairs afresh.
func plainPrecedent(c *corpus.Corpus, left int, words [2]uint32) (chances, links int) {
	for n, v := range c.Saved {
		var chance, link bool
		for i, s := range c.Pairs[n][source] {
			for j, t := range c.Pairs[n][target] {
				if n != left && words == [2]uint32{s, t} {
					chance, link = chance || v.Settles(i, j), link || v.Has(corpus.Link{int32(i), int32(j)})
				}
			}
		}
		chances, links = chances+int(flag(chance)), links+int(flag(link))
	}
	return chances, links
}

func TestPrecedentsAreThoseOfTheOtherSavedPairs(t *testing.T) {
	c, verdicts := madeUp(150, 12)
	m := train(t, New(c, 2))
	for n, v := range map[int]*corpus.Verdict{2: nil, 20: verdicts[20], 22: verdicts[22]} {
		c.Save(n, v)
		m.Changed(n)
	}
	train(t, m)
	for _, n := range []int{0, 1, 2, 22} {
		judge(t, m, n, func(o *Opinion) {
			for i, s := range c.Pairs[n][source] {
				for j, word := range c.Pairs[n][target] {
					chances, links := o.Precedent(i, j)
					if wantChances, wantLinks := plainPrecedent(c, n, [2]uint32{s, word}); chances != wantChances || links != wantLinks {
						t.Fatalf("pair %d, cell %d-%d: %d of %d, want %d of %d", n, i, j, links, chances, wantLinks, wantChances)
					}
				}
			}
		})
	}
}

func TestTheLatestSaveIsUndoneExactly(t *testing.T) {
	c, verdicts := madeUp(150, 10)
	m := train(t, New(c, 1))
	state := func() (all []any) {
		for _, n := range m.student.networks {
			all = append(all, slices.Clone(n.rows), slices.Clone(n.squares))
		}
		return append(all, m.student.progress, m.course.learnt)
	}
	before := state()
	for _, v := range []*corpus.Verdict{verdicts[30], nil} {
		c.Save(30, v)
		m.Changed(30)
		if train(t, m); reflect.DeepEqual(before, state()) != (v == nil) {
			t.Errorf("saved: %v; the networks are as before: %v", v != nil, v != nil)
		}
	}
}

func TestNoChangePaysForAWholeRenewal(t *testing.T) {
	c, _ := madeUp(600, 0)
	all := c.Pairs
	c.Pairs = all[:300]
	m := train(t, New(c, 1))
	first := m.current
	for n := len(c.Pairs); n < len(all); n++ {
		c.Pairs = all[:n+1]
		if m.Changed(n); m.Backlog() > 2*creditPerChange {
			t.Fatalf("pair %d calls for %d visits", n, m.Backlog())
		}
		train(t, m)
	}
	if m.current == first || m.current.size < 450 {
		t.Errorf("the foundation was laid for %d pairs", m.current.size)
	}
}

// The gradient is exact for a single cell whose error is too large to be sampled.
func TestBlameIsTheSlopeOfTheLoss(t *testing.T) {
	n, w := newNetwork(1), new(worker)
	terms := []kernel.Term{{Row: cellRows, Value: 0.7}, {Row: cellRows + 3, Value: -0.4}}
	var nothing, hidden kernel.Row
	output := func() float64 {
		kernel.SumRows(&hidden, &nothing, &nothing, n.rows, terms)
		return float64(kernel.Activate(&hidden, &n.rows[outputRow], leak))
	}
	loss := func() float64 { return math.Log1p(math.Exp(-output())) }
	for side := range w.blame {
		w.blame[side], w.blamed[side] = make([]kernel.Row, 1), make([]bool, 1)
	}
	w.blameCell(n, 0, 0, sigmoid(float32(output()))-1, terms, &hidden)

	const step = 1e-3
	for k, row := range w.gradient.touched {
		for unit, got := range w.gradient.sums[k] {
			before, weight := loss(), n.rows[row][unit]
			n.rows[row][unit] += step
			if slope := (loss() - before) / step; math.Abs(slope-float64(got)) > 2e-3 {
				t.Errorf("row %d, unit %d: the gradient is %v and the slope %v", row, unit, got, slope)
			}
			n.rows[row][unit] = weight
		}
	}
	if len(w.gradient.touched) != 3 {
		t.Errorf("rows %v were touched", w.gradient.touched)
	}
}

func TestCurvesAreCloseToTheTrueOnes(t *testing.T) {
	for x := -20.0; x < 20; x += 0.013 {
		if got := float64(sigmoid(float32(x))); math.Abs(got-1/(1+math.Exp(-x))) > 1e-4 {
			t.Fatalf("sigmoid(%v) = %v", x, got)
		}
		if got := float64(roughLog(float32(math.Exp(x)))); math.Abs(got-x) > 0.06 {
			t.Fatalf("roughLog(exp(%v)) = %v", x, got)
		}
	}
}

func BenchmarkTraining(b *testing.B) {
	c, _ := madeUp(1000, 500)
	for b.Loop() {
		train(b, New(c, 0))
	}
}
