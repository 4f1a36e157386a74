package ibm

import (
	"context"
	"slices"

	"github.com/wordmap/wordmap/internal/counts"
	"github.com/wordmap/wordmap/internal/parallel"
)

// A lexicon has a slot for each given word with each generated word that shares a pair with it.
// The null word shares every pair. Slot 0 stands for any two words that never met.
type lexicon struct {
	slots  *counts.Table // holds slot numbers in place of counts
	starts []int         // the slots of word e are starts[e] to starts[e+1]
	values []float64     // by slot: t(f|e), or Dice's coefficient
}

// A census counts the pairs that each word is in. Its partners go with the slots of a lexicon.
type census struct {
	given    []int
	partners []uint32 // the generated word of each slot
}

// commonWords is the side of the table's dense square, which then takes 4 MB.
const commonWords = 1024

// newLexicon sets each value to the number of pairs that have both words. It counts the
// generated words with the null word.
func (d *direction) newLexicon(ctx context.Context, pairs []pair, sizes [2]int) (*census, error) {
	postings := make([][]int32, sizes[d.given])
	for n := range pairs {
		for _, word := range pairs[n][d.given].words {
			if list := postings[word]; len(list) == 0 || list[len(list)-1] != int32(n) {
				postings[word] = append(list, int32(n))
			}
		}
	}

	rows, tallies := make([][]meeting, len(postings)), make([]meetings, d.Threads)
	parallel.For(d.Threads, len(rows), func(thread, word int) {
		if ctx.Err() == nil {
			rows[word] = tallies[thread].count(pairs, 1-d.given, postings[word], sizes[1-d.given])
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}

	l, c := &d.lexicon, &census{given: make([]int, len(rows))}
	l.starts = append(make([]int, 0, len(rows)+1), 1)
	for word, row := range rows {
		l.starts, c.given[word] = append(l.starts, l.starts[word]+len(row)), len(postings[word])
	}
	l.values, c.partners = make([]float64, l.starts[len(rows)]), make([]uint32, l.starts[len(rows)])
	l.eachRow(d.Threads, func(word, from, _ int) {
		for k, m := range rows[word] {
			c.partners[from+k], l.values[from+k] = m.word, float64(m.pairs)
		}
		rows[word] = nil
	})
	l.slots = counts.New(min(commonWords, max(sizes[0], sizes[1])))
	l.slots.Grow(sizes[d.given]+1, sizes[1-d.given]+1)
	parallel.For(d.Threads, d.Threads, func(_, shard int) {
		l.index(ctx, c, counts.Adder{Shard: uint32(shard), Shards: uint32(d.Threads)})
	})
	return c, ctx.Err()
}

func (l *lexicon) index(ctx context.Context, c *census, adder counts.Adder) {
	const batch = 256
	changes := make([]counts.Change, 0, batch)
	for word := 0; word < len(c.given) && ctx.Err() == nil; word++ {
		for slot := l.starts[word]; slot < l.starts[word+1]; slot++ {
			changes = append(changes, counts.Change{Source: uint32(word), Target: c.partners[slot], Delta: int32(slot)})
			if len(changes) == batch {
				adder.Add(l.slots, changes)
				changes = changes[:0]
			}
		}
	}
	adder.Add(l.slots, changes)
}

type meeting struct{ word, pairs uint32 }

// meetings is one thread's room for counting the words of some pairs.
type meetings struct {
	byWord []struct{ pairs, lastPair int32 }
	found  []uint32
}

// count returns the words of one side of some pairs in ascending order, which keeps the slots of
// common words together in the cache.
func (m *meetings) count(pairs []pair, side int, numbers []int32, words int) []meeting {
	m.byWord, m.found = slices.Grow(m.byWord[:0], words)[:words], m.found[:0]
	for _, n := range numbers {
		for _, word := range pairs[n][side].words[1:] {
			tally := &m.byWord[word]
			if tally.pairs == 0 {
				m.found = append(m.found, word)
			} else if tally.lastPair == n {
				continue
			}
			tally.pairs, tally.lastPair = tally.pairs+1, n
		}
	}
	slices.Sort(m.found)
	row := make([]meeting, len(m.found))
	for k, word := range m.found {
		row[k] = meeting{word, uint32(m.byWord[word].pairs)}
		m.byWord[word].pairs = 0
	}
	return row
}

// eachRow calls do with the range of each given word's slots.
func (l *lexicon) eachRow(threads int, do func(word, from, to int)) {
	const batch = 16 // most rows are too short to be worth a task
	words := len(l.starts) - 1
	parallel.For(threads, (words+batch-1)/batch, func(_, task int) {
		for word := task * batch; word < min((task+1)*batch, words); word++ {
			do(word, l.starts[word], l.starts[word+1])
		}
	})
}
