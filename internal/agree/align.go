package agree

import (
	"cmp"
	"context"
	"math"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/corpus"
)

// DefaultThreshold is the confidence above which a link is made. It is below one half
// because the F-score is highest where the threshold is half of that score.
const DefaultThreshold = 0.42

// Options are the settings of Align. Zero values mean the defaults.
type Options struct {
	Threads   int
	Threshold float64
	// Progress is called on the calling goroutine with the share of the work that is done.
	Progress func(done float64)
}

// Align learns from a corpus and calls emit with the alignment of each pair, in order and on
// the calling goroutine. The links are valid only during the call. It stops at the first
// error of emit, or when ctx ends.
func Align(ctx context.Context, c *corpus.Corpus, o Options, emit func(n int, a bitext.Alignment) error) error {
	m := New(c, o.Threads)
	report := func(float64) {}
	if o.Progress != nil {
		report = o.Progress
	}
	// Decoding takes about as long as two passes.
	passes := float64(m.lexicalPasses)/float64(m.lexicalStride) + float64(m.hmmPasses)
	trainingShare := passes / (passes + 2)
	if err := m.Train(ctx, func(done float64) { report(done * trainingShare) }); err != nil {
		return err
	}

	threshold := cmp.Or(o.Threshold, DefaultThreshold)
	results := make([]bitext.Alignment, min(decodingBlock, len(m.pairs)))
	for first := 0; first < len(m.pairs); first += len(results) {
		block := results[:min(len(results), len(m.pairs)-first)]
		err := m.eachPair(ctx, len(block), func(k int) int { return first + k }, func(w *worker, k int) {
			block[k] = w.align(block[k].Links[:0], &m.pairs[first+k], threshold)
		})
		if err != nil {
			return err
		}
		for k, alignment := range block {
			if err := emit(first+k, alignment); err != nil {
				return err
			}
		}
		if done := first + len(block); done < len(m.pairs) {
			report(trainingShare + (1-trainingShare)*float64(done)/float64(len(m.pairs)))
		}
	}
	report(1)
	return ctx.Err()
}

const decodingBlock = 1024

// align appends the links of a pair to links.
func (w *worker) align(links []bitext.Link, p *pair, threshold float64) bitext.Alignment {
	if !p.visited && !p.uncounted {
		return bitext.Alignment{Links: links}
	}
	cut := float32(math.Log(threshold / (1 - threshold)))
	w.weigh(p, Given{}, func(i, j int, e *Evidence) {
		if logOdds := e.logOdds(); logOdds > cut {
			links = append(links, bitext.Link{Source: i, Target: j, Confidence: sigmoid(float64(logOdds))})
		}
	})
	return bitext.Alignment{Links: links, Score: w.score(p)}
}

// score rates a pair that has just been weighed. In the worse direction, it asks how much
// likelier each word is as a translation than by chance, and it marks down a pair whose
// lengths are out of the usual proportion.
func (w *worker) score(p *pair) float64 {
	const lengthPenalty, lengthSlack = 2, 2
	s, t := float64(len(p.tokens[source])), float64(len(p.tokens[target]))
	perWord := min(w.directions[source].likelihood/t, w.directions[target].likelihood/s)
	ratio := math.Sqrt(float64(w.sides[target].tokens) / float64(w.sides[source].tokens))
	disproportion := math.Log((t/ratio + lengthSlack) / (float64(s*ratio) + lengthSlack))
	return sigmoid(perWord - float64(lengthPenalty*math.Abs(disproportion)))
}

// sigmoid is rounded to a float32, since math.Exp differs in the last bit between CPUs.
func sigmoid(x float64) float64 { return float64(float32(1 / (1 + math.Exp(-x)))) }
