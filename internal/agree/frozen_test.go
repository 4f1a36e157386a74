package agree

import (
	"fmt"
	"slices"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/testcorpus"
)

// newcomers returns pairs with the corpus's words, words with just a known stem, and repeated
// words that are wholly new. The last is long enough for a roomy worker.
func newcomers() []bitext.Pair {
	text, _ := testcorpus.Generate(1, 340, 300)
	text = text[300:]
	var long bitext.Pair
	for n := range text {
		pair, name := &text[n], bitext.Token{Text: fmt.Sprint("Zork", n)}
		pair.Source[0].Text += "q"
		pair.Source, pair.Target = append(pair.Source, name, name), append(pair.Target, name)
		long.Source, long.Target = append(long.Source, pair.Source...), append(long.Target, pair.Target...)
	}
	return append(text, long)
}

func TestFrozenModelAgreesWithHost(t *testing.T) {
	for _, pairs := range []int{0, 1, 300} {
		c, _ := madeUp(pairs, 300)
		m := train(t, New(c, 3))
		var cases []Case
		var want []bitext.Alignment
		for _, guest := range newcomers() {
			m.Host(guest, func(n int) {
				var links []bitext.Link
				m.workers[0].weigh(&m.pairs[n], Given{}, func(i, j int, e *Evidence) {
					if e.logOdds() > 0 {
						links = append(links, bitext.Link{Source: i, Target: j, Confidence: sigmoid(float64(e.logOdds()))})
					}
				})
				cases, want = append(cases, Case{Guest: &guest}), append(want, bitext.Alignment{Links: links, Score: m.workers[0].score(&m.pairs[n])})
			})
		}
		for n := range pairs {
			alignment := m.workers[0].align(nil, &m.pairs[n], 0.5)
			cases, want = append(cases, Case{Query: Query{Pair: n}}, Case{Query: Query{Pair: n}}), append(want, alignment, alignment)
		}

		frozen := m.Freeze()
		err := frozen.Align(t.Context(), cases, 0.5, func(k int, got bitext.Alignment) {
			if !slices.Equal(got.Links, want[k].Links) || got.Score != want[k].Score {
				t.Errorf("%d pairs, case %d: got %v, want %v", pairs, k, got, want[k])
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestLeastBytesIsALowerBound(t *testing.T) {
	c, _ := madeUp(500, 2000)
	m := train(t, New(c, 1))
	least, kept := 0, 0
	for n := range m.pairs {
		p := &m.pairs[n]
		least += LeastBytes(len(p.tokens[source]), len(p.tokens[target]))
		kept += LeastBytes(0, 0) + 4*len(p.own) + 2*(len(p.paths[source])+len(p.paths[target]))
	}
	if least > kept || least < kept/3 {
		t.Errorf("the bound is %d bytes, and the pairs keep %d", least, kept)
	}
}
