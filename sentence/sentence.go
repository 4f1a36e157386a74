// Package sentence aligns the sentences of translated documents. It learns from the documents
// themselves, and needs no dictionary. Package format/document reads documents from files.
package sentence

import (
	"context"
	"fmt"
	"slices"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/anchor"
	"github.com/wordmap/wordmap/internal/beading"
)

// The types of package bitext, so that most programs need only this package.
type (
	Document = bitext.Document
	Pair     = bitext.DocumentPair
	Bead     = bitext.Bead
	Break    = bitext.Break
)

// Options are the settings of [Align]. The zero value gives the defaults.
type Options struct {
	// MaxBead is the most sentences on one side of a bead, from 1 to 5. 0 means 5.
	MaxBead int
	// Dictionary lists source phrases and their translations. It is not needed, but helps short texts.
	Dictionary [][2]string
	// GaleChurch, if set, chooses that model in place of the default.
	GaleChurch *GaleChurch
	// Threads limits the goroutines that work at once. 0 means one for each core. The result
	// does not depend on it.
	Threads int
	// Progress is called now and then, on the goroutine that called Align, with the share of
	// the work that is done. The shares rise, and the last is 1.
	Progress func(done float64)
}

const largestBead = 5

// An Alignment is the result for one pair of documents.
type Alignment struct {
	// Beads are in order, and hold every sentence once.
	Beads []Bead
	// Unrelated says that the documents do not seem to translate each other. Only the default
	// model can tell.
	Unrelated bool
}

// Align returns an alignment for each pair of documents. It learns from all of them, so give it
// together whatever is in the same two languages. If ctx ends first, Align returns its error.
func Align(ctx context.Context, pairs []Pair, options Options) ([]Alignment, error) {
	switch {
	case options.MaxBead < 0 || options.MaxBead > largestBead:
		return nil, fmt.Errorf("sentence: MaxBead is %d; give a number from 1 to %d", options.MaxBead, largestBead)
	case options.Threads < 0:
		return nil, fmt.Errorf("sentence: Threads is %d; give a positive number, or 0 for all cores", options.Threads)
	}
	for n, pair := range pairs {
		if err := check(pair); err != nil {
			return nil, fmt.Errorf("sentence: pairs[%d].%w", n, err)
		}
	}
	if options.GaleChurch != nil {
		return options.GaleChurch.align(ctx, pairs, options)
	}

	results, err := beading.Align(ctx, pairs, beading.Options{
		Threads: options.Threads, MaxBead: options.MaxBead, Dictionary: options.Dictionary, Progress: options.Progress,
	})
	if err != nil {
		return nil, err
	}
	alignments := make([]Alignment, len(results))
	for n, result := range results {
		alignments[n] = Alignment{Beads: result.Beads, Unrelated: result.Unrelated}
	}
	return alignments, nil
}

func check(pair Pair) error {
	for side, d := range [2]Document{pair.Source, pair.Target} {
		last := 0
		if slices.ContainsFunc(d.Paragraphs, func(start int) bool {
			misplaced := start <= last || start >= len(d.Sentences)
			last = start
			return misplaced
		}) {
			return fmt.Errorf("%s.Paragraphs: give ascending numbers of sentences, from 1", [2]string{"Source", "Target"}[side])
		}
	}
	fault, field := anchor.Check(pair), "Anchors"
	if fault == nil {
		return nil
	} else if fault.IsBreak {
		field = "Breaks"
	}
	return fmt.Errorf("%s[%d]: %s", field, fault.Index, fault.Problem)
}
