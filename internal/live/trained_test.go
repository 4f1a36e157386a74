package live

import (
	"fmt"
	"runtime"
	"slices"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/testcorpus"
)

// eachTrained trains each kind of model on the first pairs of a made-up text, and gives the rest too.
func eachTrained(t *testing.T, test func(t *testing.T, c *corpus.Corpus, s Settings, align func([]bitext.Pair) []bitext.Alignment, unseen []bitext.Pair)) {
	const pairs = 40
	text, gold := testcorpus.Generate(1, pairs+10, 100)
	for _, kind := range []struct {
		model string
		saved int
	}{{DefaultModel, 0}, {DefaultModel, 4}, {ClassicModel, 4}} {
		t.Run(fmt.Sprint(kind), func(t *testing.T) {
			c, s := new(corpus.Corpus), Settings{Model: kind.model, Threads: 3, Threshold: 0.3}
			for n, pair := range text[:pairs] {
				if c.Add(pair); n < kind.saved {
					c.Save(n, corpus.WholeVerdict(len(pair.Source), len(pair.Target), gold[n]))
				}
			}
			c.Add(bitext.Pair{Source: text[0].Source})
			trained, err := Train(t.Context(), c, s, func(float64) {})
			if err != nil {
				t.Fatal(err)
			}
			test(t, c, s, func(pairs []bitext.Pair) []bitext.Alignment {
				results := make([]bitext.Alignment, len(pairs))
				if err := trained(t.Context(), pairs, results); err != nil {
					t.Fatal(err)
				}
				return results
			}, text[pairs:])
		})
	}
}

func expectSame(t *testing.T, n int, got, want bitext.Alignment) {
	t.Helper()
	if !slices.Equal(got.Links, want.Links) || got.Score != want.Score {
		t.Errorf("pair %d: got %v, want %v", n, got, want)
	}
}

func TestPairOfTheCorpusGetsTheLinksOfAnOrdinaryRun(t *testing.T) {
	eachTrained(t, func(t *testing.T, c *corpus.Corpus, s Settings, align func([]bitext.Pair) []bitext.Alignment, _ []bitext.Pair) {
		var pairs []bitext.Pair
		for n := range c.Pairs {
			pairs = append(pairs, c.Text(n), c.Text(n))
		}
		got := align(pairs)
		err := Align(t.Context(), c, s, nil, func(n int, want bitext.Alignment) error {
			expectSame(t, n, got[2*n], want)
			expectSame(t, n, got[2*n+1], want)
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	})
}

func TestNewPairGetsTheSameLinksInAnyCompany(t *testing.T) {
	eachTrained(t, func(t *testing.T, _ *corpus.Corpus, _ Settings, align func([]bitext.Pair) []bitext.Alignment, unseen []bitext.Pair) {
		for n, together := range align(unseen) {
			if expectSame(t, n, align(unseen[n : n+1])[0], together); len(together.Links) == 0 {
				t.Errorf("pair %d has no links", n)
			}
		}
	})
}

func TestNewWordsLeaveNothingBehind(t *testing.T) {
	eachTrained(t, func(t *testing.T, _ *corpus.Corpus, _ Settings, align func([]bitext.Pair) []bitext.Alignment, _ []bitext.Pair) {
		words := 0
		heapAfter := func(batches int) int64 {
			for range batches {
				pairs := make([]bitext.Pair, 50)
				for k := range 4 * len(pairs) {
					words++
					pair := &pairs[k/4]
					pair.Source, pair.Target = append(pair.Target, bitext.Token{Text: fmt.Sprintf("%dword", words)}), pair.Source
				}
				align(pairs)
			}
			var stats runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&stats)
			return int64(stats.HeapAlloc)
		}
		// To keep a word would take at least its 16-byte header.
		if before, after := heapAfter(10), heapAfter(100); after-before > 8*int64(words) {
			t.Errorf("%d new words grew the heap from %d to %d bytes", words, before, after)
		}
		runtime.KeepAlive(align)
	})
}
