// Package wordmap aligns the words of translated sentences. It learns from the sentences
// that it is given, from one pair up, and needs no model, dictionary or settings.
package wordmap

import (
	"context"
	"errors"
	"fmt"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/tokenize"
)

// The types of package bitext, so that most programs need only this package.
type (
	Token     = bitext.Token
	Pair      = bitext.Pair
	Link      = bitext.Link
	Group     = bitext.Group
	Alignment = bitext.Alignment
)

// NewPair splits two tokenized sentences at spaces and tabs. For raw text, see [tokenize.Words].
func NewPair(source, target string) Pair {
	return Pair{Source: tokenize.Fields(nil, source), Target: tokenize.Fields(nil, target)}
}

// Options are the settings of [Align]. The zero value gives the defaults.
type Options struct {
	// Threshold is the confidence that a link must exceed, above 0 and below 1. Raise it for
	// precision, and lower it for recall. 0 means the default, which aims at the fewest errors.
	Threshold float64
	// Threads limits the goroutines that work at once. 0 means one for each core. The result
	// does not depend on it.
	Threads int
	// Strict makes a pair with over 2,000 tokens on a side an error. Otherwise such a pair
	// gets no links.
	Strict bool
	// Progress is called now and then, on the goroutine that called Align, with the share of
	// the work that is done. The shares rise, and the last is 1.
	Progress func(done float64)
}

// ErrTooLong is wrapped by the error for a pair that [Options.Strict] refuses.
var ErrTooLong = errors.New("too many tokens")

// Align learns from the pairs and returns an alignment for each. A pair with an empty side
// gets no links. The same input gives the same result on every run. If ctx ends first, Align
// returns its error.
func Align(ctx context.Context, pairs []Pair, options Options) ([]Alignment, error) {
	if !(options.Threshold >= 0 && options.Threshold < 1) {
		return nil, fmt.Errorf("wordmap: Threshold is %v; give a number between 0 and 1", options.Threshold)
	}
	if options.Threads < 0 {
		return nil, fmt.Errorf("wordmap: Threads is %d; give a positive number, or 0 for all cores", options.Threads)
	}
	var c corpus.Corpus
	for n, pair := range pairs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if longer := max(len(pair.Source), len(pair.Target)); options.Strict && longer > agree.MaxTokens {
			return nil, fmt.Errorf("wordmap: pair %d has %w: %d on one side; split it into parts of at most %d", n, ErrTooLong, longer, agree.MaxTokens)
		}
		c.Add(pair)
	}

	alignments := make([]Alignment, len(pairs))
	settings := agree.Options{Threads: options.Threads, Threshold: options.Threshold, Progress: options.Progress}
	err := agree.Align(ctx, &c, settings, func(n int, alignment Alignment) error {
		alignments[n] = Alignment{Links: append([]Link(nil), alignment.Links...), Score: alignment.Score}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return alignments, nil
}
