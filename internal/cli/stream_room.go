package cli

import (
	"cmp"
	"context"
	"fmt"
	"unsafe"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/live"
	"github.com/wordmap/wordmap/internal/memlimit"
	"github.com/wordmap/wordmap/internal/textio"
)

// A room adds up the least memory that the pairs to learn from will need, so that too many are
// refused while they are still being read. A nil room admits all.
type room struct {
	watched      context.Context
	limit, least memlimit.Bytes
	pairs        int
	defaultModel bool // of the others, only the corpus is counted
}

// runWithinMemory runs the command, and stops it with advice before the system would kill it.
func (a *aligner) runWithinMemory(ctx context.Context, paths []string) error {
	limit := cmp.Or(a.stream.maxMemory, memlimit.Machine())
	ctx, stop := memlimit.Watch(ctx, limit)
	defer stop()
	a.room = &room{watched: ctx, limit: limit, defaultModel: a.model.Model == live.DefaultModel}
	err := a.run(ctx, paths)
	if err != memlimit.ErrFull && (err != context.Canceled || context.Cause(ctx) != memlimit.ErrFull) {
		return err
	}

	fault := &bitext.InputError{
		Cause:  fmt.Sprintf("the text is too large to learn from in %s of memory", limit),
		Remedy: "learn from a part of it with --sample N, or from a smaller corpus with --train CORPUS; both then align every line",
	}
	if a.room.least > limit {
		fault.Cause += fmt.Sprintf(", which %s would already overfill", textio.Plural(a.room.pairs, "pair"))
	}
	if a.stream.sample > 0 {
		fault.Remedy = fmt.Sprintf("give --sample fewer than %d pairs", a.stream.sample)
	} else if len(a.stream.train) > 0 {
		fault.Remedy = "add --sample N to learn from a part of the --train corpus"
	}
	if len(a.stream.train) > 0 {
		paths = a.stream.train
	}
	fault.File = displayName(paths[0])
	return fault
}

// admit passes on the result of a reading, with an error if the pair does not fit.
func (r *room) admit(pair bitext.Pair, err error) (bitext.Pair, error) {
	if r == nil || err != nil {
		return pair, err
	}
	const tokenBytes = 4
	sources, targets := len(pair.Source), len(pair.Target)
	r.pairs++
	r.least += memlimit.Bytes(int(unsafe.Sizeof(corpus.Pair{})) + tokenBytes*(sources+targets))
	if r.defaultModel {
		r.least += memlimit.Bytes(agree.LeastBytes(sources, targets))
	}
	return pair, r.check()
}

func (r *room) check() error {
	if r.least > r.limit {
		return memlimit.ErrFull
	}
	return r.watched.Err()
}
