package live

import (
	"context"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/classic"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/ibm"
	"github.com/wordmap/wordmap/internal/parallel"
)

// textbook returns the configuration of a textbook model for a corpus.
func (s Settings) textbook(c *corpus.Corpus) (ibm.Config, error) {
	if len(c.Saved) > 0 {
		return ibm.Config{}, &classic.SettingError{Field: "saved", Problem: s.Model + " does not learn from saved links"}
	}
	config, fault := ibm.Configure(s.Model, s.Textbook, s.Threshold)
	if config.Threads = s.Threads; fault != nil {
		return config, fault
	}
	return config, nil
}

// trainTextbook is [Train] for a textbook model, which treats all pairs alike, in the corpus or not.
func trainTextbook(ctx context.Context, c *corpus.Corpus, s Settings, report func(done float64)) (Trained, error) {
	config, err := s.textbook(c)
	if err != nil {
		return nil, err
	}
	m, err := ibm.Train(ctx, c, config, report)
	if err != nil {
		return nil, err
	}
	aligners := m.NewAligners()
	return func(ctx context.Context, pairs []bitext.Pair, results []bitext.Alignment) error {
		parallel.For(len(aligners), len(pairs), func(thread, k int) { results[k] = aligners[thread].Align(pairs[k]) })
		return ctx.Err()
	}, nil
}
