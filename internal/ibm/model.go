package ibm

import (
	"context"
	"runtime"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/parallel"
)

// A Model has been trained, and never changes. It does not keep its corpus.
type Model struct {
	config       Config
	vocabularies [2]vocabulary
	directions   []*direction // forward before reverse
}

// Train learns a model from a corpus. report may be nil; it is called on the calling goroutine
// with the share of the work that is done.
func Train(ctx context.Context, c *corpus.Corpus, config Config, report func(done float64)) (*Model, error) {
	m, _, err := train(ctx, c, config, rising(report))
	return m, err
}

func train(ctx context.Context, c *corpus.Corpus, config Config, report func(done float64)) (*Model, []pair, error) {
	if cores := runtime.GOMAXPROCS(0); config.Threads == 0 || config.Threads > 4*cores {
		config.Threads = cores
	}
	m := &Model{config: config}
	if config.Direction != Reverse {
		m.directions = append(m.directions, &direction{Config: &m.config, given: corpus.Source})
	}
	if config.Direction != Forward {
		m.directions = append(m.directions, &direction{Config: &m.config, given: corpus.Target})
	}
	var pairs []pair
	m.vocabularies, pairs = number(c)
	sizes := [2]int{int(m.vocabularies[corpus.Source].unknown()), int(m.vocabularies[corpus.Target].unknown())}
	for k, d := range m.directions {
		err := d.train(ctx, pairs, sizes, func(done float64) { report((float64(k) + done) / float64(len(m.directions))) })
		if err != nil {
			return nil, nil, err
		}
	}
	return m, pairs, nil
}

// rising passes on only the shares that are above the last.
func rising(report func(done float64)) func(done float64) {
	last := 0.0
	return func(done float64) {
		if report != nil && done > last {
			last = done
			report(done)
		}
	}
}

// Align learns from a corpus and calls emit with the alignment of each pair, in order and on the
// calling goroutine. It stops at the first error of emit, or when ctx ends. report may be nil.
func Align(ctx context.Context, c *corpus.Corpus, config Config, report func(done float64), emit func(n int, a bitext.Alignment) error) error {
	const trainingShare, blockPairs = 0.9, 1024
	report = rising(report)
	m, pairs, err := train(ctx, c, config, func(done float64) { report(done * trainingShare) })
	if err != nil {
		return err
	}
	aligners, results := m.NewAligners(), make([]bitext.Alignment, blockPairs)
	for first := 0; first < len(pairs) && ctx.Err() == nil; first += blockPairs {
		report(trainingShare + (1-trainingShare)*float64(first)/float64(len(pairs)))
		block := results[:min(blockPairs, len(pairs)-first)]
		parallel.For(len(aligners), len(block), func(thread, k int) { block[k] = aligners[thread].align(&pairs[first+k]) })
		for k, alignment := range block {
			if err := emit(first+k, alignment); err != nil {
				return err
			}
		}
	}
	report(1)
	return ctx.Err()
}
