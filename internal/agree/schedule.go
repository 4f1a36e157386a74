package agree

import (
	"context"
	"sync"

	"github.com/wordmap/wordmap/internal/kernel"
	"github.com/wordmap/wordmap/internal/parallel"
)

// A worker's buffers take some 70 bytes for each cell of the largest pair that it has met.
// A few workers take all huge pairs, so that the memory does not grow with the threads.
const hugePair, roomyWorkers = 1 << 18, 4

// A pool lends the first of its workers that is free, so that the others stay small while it is enough.
type pool struct {
	workers []*worker
	busy    [roomyWorkers]sync.Mutex
	turns   chan struct{}
}

func (p *pool) lend(use func(*worker)) {
	p.turns <- struct{}{}
	defer func() { <-p.turns }()
	for k := 0; ; k = (k + 1) % len(p.workers) {
		if p.busy[k].TryLock() {
			defer p.busy[k].Unlock()
			use(p.workers[k])
			return
		}
	}
}

// eachPair calls do for each of some pairs, on all threads, unless ctx ends. A thread takes a
// run of pairs at a time, so that it can prefetch for the next while it works on one.
func (m *Model) eachPair(ctx context.Context, pairs int, number func(k int) int, do func(w *worker, k int)) error {
	const runsPerThread, longestRun = 8, 8
	run := min(max(pairs/(runsPerThread*len(m.workers)), 1), longestRun)
	parallel.For(len(m.workers), (pairs+run-1)/run, func(thread, index int) {
		w, end := m.workers[thread], min((index+1)*run, pairs)
		for k := index * run; k < end && ctx.Err() == nil; k++ {
			if k+1 < end {
				w.prefetchPair(&m.pairs[number(k+1)])
			}
			if p := &m.pairs[number(k)]; len(p.tokens[source])*len(p.tokens[target]) <= hugePair {
				do(w, k)
			} else {
				m.roomy.lend(func(roomy *worker) { do(roomy, k) })
			}
		}
	})
	return ctx.Err()
}

func (m *Model) prefetchPair(p *pair) {
	for side, tokens := range p.tokens {
		kernel.PrefetchAt(m.sides[side].forms, tokens)
		if !p.cognatesKept {
			kernel.PrefetchAt(m.sides[side].romans, tokens)
		}
		kernel.PrefetchAt(p.paths[side], firstLines[:1])
	}
	kernel.PrefetchAt(p.own, firstLines[:])
	kernel.PrefetchAt(p.cognates, firstLines[:1])
}

// firstLines holds an index in each of the first cache lines of a list of cells.
var firstLines = [...]uint32{0, 16, 32}
