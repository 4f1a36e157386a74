package ranker

import (
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/parallel"
)

// A foundation is all that is counted from a corpus: the word model and the precedents.
type foundation struct {
	corpus     *corpus.Corpus
	words      *agree.Model
	precedents *precedents
	talliers   [levelCount]tallier

	known   []example // each pair as it is counted
	changed []int     // pairs that may differ from that
	tokens  int       // in known
	// The pairs that it was laid for, and the changes since.
	size, changes int
}

// An example is a pair with the verdict under which it is among the precedents, if any.
type example struct {
	tokens  corpus.Pair
	verdict *corpus.Verdict
}

func (e example) length() int { return len(e.tokens[source]) + len(e.tokens[target]) }

// mostCells is the size of the largest pair that is among the precedents and teaches the networks.
const mostCells = 1 << 16

func newFoundation(c *corpus.Corpus, threads int) *foundation {
	f := &foundation{corpus: c, words: agree.New(c, threads), known: make([]example, len(c.Pairs)), size: len(c.Pairs)}
	for n, tokens := range c.Pairs {
		f.known[n].tokens = tokens
		f.tokens += f.known[n].length()
		if c.Saved[n] != nil {
			f.changed = append(f.changed, n)
		}
	}
	f.precedents = newPrecedents(int64(f.tokens / 2))
	return f
}

// withdraws reports whether a text or a saved link that is counted for pair n is gone.
func (f *foundation) withdraws(n int) bool {
	if n >= len(f.known) || !agree.Usable(f.known[n].tokens) {
		return false
	}
	was, verdict := f.known[n], f.corpus.Saved[n]
	if !was.tokens.Equal(f.corpus.Pairs[n]) {
		return true
	}
	return was.verdict != nil && (verdict == nil || len(was.verdict.Withdrawn(verdict)) > 0)
}

// nextChanged takes a step's worth of pairs off the list of changes.
func (f *foundation) nextChanged() []int {
	const updatesPerStep = 128
	pairs := f.changed[:min(len(f.changed), updatesPerStep)]
	f.changed = f.changed[len(pairs):]
	return pairs
}

// update brings some pairs in line with the corpus, and reports those that were not.
func (f *foundation) update(pairs []int, report func(n int, was, now example)) {
	type change struct {
		items   [2]agree.Items
		verdict *corpus.Verdict
		times   int32
	}
	var changes []change
	count := func(e example, times int32) {
		if f.tokens += int(times) * e.length(); e.verdict != nil {
			changes = append(changes, change{f.itemsOf(e.tokens), e.verdict, times})
		}
	}
	for _, n := range pairs {
		for len(f.known) <= n {
			f.known = append(f.known, example{})
		}
		f.words.Update(n)
		was, now := f.known[n], example{tokens: f.corpus.Pairs[n]}
		if agree.Usable(now.tokens) && len(now.tokens[source])*len(now.tokens[target]) <= mostCells {
			now.verdict = f.corpus.Saved[n]
		}
		if was.verdict != now.verdict || !was.tokens.Equal(now.tokens) {
			count(was, -1)
			count(now, 1)
			f.known[n] = now
			report(n, was, now)
		}
	}
	const changesPerThread = 8
	parallel.For(min(f.words.Threads(), 1+len(changes)/changesPerThread), levelCount, func(_, level int) {
		for k := range changes {
			c := &changes[k]
			f.talliers[level].add(f.precedents, &c.items, level, c.verdict, c.times)
		}
	})
}

// itemsOf returns the items of a usable pair, and makes room for them among the precedents.
func (f *foundation) itemsOf(tokens corpus.Pair) [2]agree.Items {
	items := [2]agree.Items{f.words.ItemsOf(source, tokens[source]), f.words.ItemsOf(target, tokens[target])}
	f.precedents.grow(&items)
	return items
}

// visitsPerPair is about what it costs to learn a pair.
const visitsPerPair = 6

// backlog estimates the work that is due, in visits of the word model.
func (f *foundation) backlog() int { return visitsPerPair*len(f.changed) + f.words.Backlog() }
