// Package beading is the default sentence model. It aligns documents by the lengths of their
// sentences and by a lexicon that it learns from the documents themselves.
//
// A batch is laid end to end as one long pair of texts, and divided into regions that no bead
// may leave. Each region gets a rough path, the sketch. Rounds then alternate between learning
// from the paths and searching a narrow band around them. docs/sentence-model.md has the formulas.
package beading

import (
	"context"
	"runtime"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/parallel"
)

// Options adjust [Align]. The zero value is the default.
type Options struct {
	// Threads limits the goroutines; 0 means all cores. It does not change the result.
	Threads int
	// MaxBead is the most sentences on one side of a bead, from 1 to 5; 0 means 5.
	MaxBead int
	// Dictionary lists source phrases and their translations, as raw text. It may be noisy.
	Dictionary [][2]string
	// Progress, if not nil, is called on the calling goroutine with rising values, the last being 1.
	Progress func(done float64)
}

// A Result is the alignment of one pair of documents.
type Result struct {
	// Beads are in order, and hold every sentence once. A bead with an empty side holds one
	// sentence, unless it is an anchor.
	Beads []bitext.Bead
	// Unrelated says that the documents do not seem to translate each other.
	Unrelated bool
}

// Align aligns each pair of documents, and shares what it learns among them. Anchors and breaks
// must be in range, in order and consistent with each other. Time and memory are linear in the
// length of the batch. The only error is that of a context that has ended.
func Align(ctx context.Context, batch []bitext.DocumentPair, o Options) ([]Result, error) {
	a := newAligner(ctx, o)
	if err := a.read(batch, o.Dictionary); err != nil {
		return nil, err
	}
	if err := a.search(); err != nil {
		return nil, err
	}
	results := make([]Result, len(batch))
	for d := range batch {
		results[d] = a.result(&a.documents[d], batch[d])
	}
	a.progress(1)
	return results, nil
}

// Whatever exists once for each side is an array of two, with these indexes.
const (
	source = iota
	target
)

// An aligner holds the state of one call of [Align].
type aligner struct {
	ctx      context.Context
	threads  int
	progress func(done float64)

	texts     [2]text
	words     int      // the size of the vocabulary, which the sides share
	signs     []bool   // for each word, whether it is punctuation or the like
	hints     [2]hints // by the side of the word that is looked up
	documents []document
	regions   []*region // those with a choice to make
	examined  bool      // the lexicon has given its verdict on the sketches
	model     model
	lexicons  [2]lexicon // by the generated side
	lattices  []lattice  // one for each thread
	columns   []column   // likewise
}

// maxThreads bounds the memory that is set aside for threads.
const maxThreads = 256

func newAligner(ctx context.Context, o Options) *aligner {
	a := &aligner{ctx: ctx, threads: o.Threads, progress: o.Progress}
	if a.threads <= 0 {
		a.threads = runtime.GOMAXPROCS(0)
	}
	a.threads = min(a.threads, maxThreads)
	if a.progress == nil {
		a.progress = func(float64) {}
	}
	a.lattices, a.columns = make([]lattice, a.threads), make([]column, a.threads)
	a.model.maxRun = maxRun
	if 0 < o.MaxBead && o.MaxBead < maxRun {
		a.model.maxRun = o.MaxBead
	}
	return a
}

// each is a parallel loop. If it returns an error, some indexes were skipped.
func (a *aligner) each(n int, do func(thread, index int)) error {
	parallel.For(a.threads, n, func(thread, index int) {
		if a.ctx.Err() == nil {
			do(thread, index)
		}
	})
	return a.ctx.Err()
}

// resized returns a slice of n elements with arbitrary contents, reusing memory if it can.
func resized[T any](buffer []T, n int) []T {
	if n <= cap(buffer) {
		return buffer[:n]
	}
	return make([]T, n, n+n/8)
}

// filled is like resized, but sets every element.
func filled[T any](buffer []T, n int, value T) []T {
	buffer = resized(buffer, n)
	for k := range buffer {
		buffer[k] = value
	}
	return buffer
}
