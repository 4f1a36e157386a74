// Package stream handles more sentence pairs than can be held: it passes them on in batches, and
// draws samples of them.
package stream

import (
	"io"
	"sync"

	"github.com/wordmap/wordmap/bitext"
)

// A batch is full at any of these sizes.
const batchPairs, batchTokens, batchBytes = 1024, 1 << 15, 1 << 20

type batch struct {
	pairs  []bitext.Pair
	tokens []bitext.Token
	bytes  int
}

func (b *batch) isFull() bool {
	return len(b.pairs) >= batchPairs || len(b.tokens) >= batchTokens || b.bytes >= batchBytes
}

func (b *batch) keep(tokens []bitext.Token) []bitext.Token {
	for k := range tokens {
		for _, field := range fieldsOf(&tokens[k]) {
			b.bytes += len(*field)
		}
	}
	start := len(b.tokens)
	b.tokens = append(b.tokens, tokens...)
	return b.tokens[start:len(b.tokens):len(b.tokens)]
}

func (b *batch) empty() {
	clear(b.pairs)
	clear(b.tokens) // they would keep their lines alive
	*b = batch{pairs: b.pairs[:0], tokens: b.tokens[:0]}
}

// A relay is where the reader fills one batch while the other is in use.
type relay struct {
	mutex   sync.Mutex
	changed sync.Cond
	filling batch
	err     error // of the reader
	left    bool  // no more batches will be taken
}

// Relay calls use with all pairs that read returns before io.EOF or another error, in order. Each
// call has those that arrived during the last one, so a lone pair never waits for company, and a
// flood comes in large batches. The pairs are valid only during the call.
//
// read runs on another goroutine and may reuse its slices. If use fails, Relay returns without
// waiting for a call of read that is under way.
func Relay(read func() (bitext.Pair, error), use func([]bitext.Pair) error) error {
	r := new(relay)
	r.changed.L = &r.mutex
	go func() {
		for r.put(read()) {
		}
	}()
	defer r.leave()

	for spare := (batch{}); ; spare.empty() {
		var err error
		if spare, err = r.swap(spare); len(spare.pairs) > 0 {
			if err := use(spare.pairs); err != nil {
				return err
			}
		}
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// put waits for room for the next pair too, and reports whether one is wanted.
func (r *relay) put(pair bitext.Pair, err error) (more bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.err = err; err == nil {
		b := &r.filling
		b.pairs = append(b.pairs, bitext.Pair{Source: b.keep(pair.Source), Target: b.keep(pair.Target)})
	}
	r.changed.Broadcast()
	for err == nil && r.filling.isFull() && !r.left {
		r.changed.Wait()
	}
	return err == nil && !r.left
}

// swap gives an empty batch for the one that has been filling, and the error that came after that.
func (r *relay) swap(empty batch) (filled batch, err error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for len(r.filling.pairs) == 0 && r.err == nil {
		r.changed.Wait()
	}
	filled, r.filling = r.filling, empty
	r.changed.Broadcast()
	return filled, r.err
}

func (r *relay) leave() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.left = true
	r.changed.Broadcast()
}
