// Package agree is the default word model: two HMMs, one for each direction, that share
// their counts and are trained to agree. docs/model.md gives the formulas.
//
// All learning is one step, the visit: estimate a pair's links from the counts of all other
// pairs, then replace that pair's counts with the estimate.
package agree

import (
	"math"

	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/counts"
	"github.com/wordmap/wordmap/internal/kernel"
	"github.com/wordmap/wordmap/internal/parallel"
)

// MaxTokens is the most tokens that a side of a pair may have. A longer pair is left out.
const MaxTokens = 2000

const (
	source = corpus.Source
	target = corpus.Target
)

// A Model holds what has been learnt from a corpus. Its methods use several threads, but
// must not be called concurrently.
type Model struct {
	recipe
	sides   [2]lexicon
	tables  [levelCount]*counts.Table
	orders  [2]order // for the direction whose states are that side's words
	pairs   []pair
	usable  []int // the numbers of the pairs that take part
	mass    int64 // the sum of all counts of one level
	unit    int32 // the count of one whole link
	workers []*worker
	roomy   chan *worker // for huge pairs
	visits  []visit      // one for each pair of a block
}

// A pair remembers its share of the counts, so that it can be judged without them.
type pair struct {
	tokens       corpus.Pair
	own          []kernel.Cell // rows are source positions, columns target positions
	cognates     []kernel.Cell // counts are similarities, in units of kernel.MaxCount
	paths        [2]path       // for each direction; empty before the first visit with the HMM
	seed         uint32        // for sampling; the same with or without unusable pairs before it
	cognatesKept bool
	visited      bool
}

// usable reports whether a pair with sides of these lengths takes part. Others teach
// nothing and get no links.
func usable(sourceTokens, targetTokens int) bool {
	return min(sourceTokens, targetTokens) > 0 && max(sourceTokens, targetTokens) <= MaxTokens
}

// New returns an untrained model of a corpus.
func New(c *corpus.Corpus, threads int) *Model {
	m := &Model{pairs: make([]pair, len(c.Pairs)), workers: make([]*worker, threads)}
	for n, tokens := range c.Pairs {
		m.pairs[n].tokens = tokens
		if usable(len(tokens[source]), len(tokens[target])) {
			m.pairs[n].seed = uint32(len(m.usable))
			m.usable = append(m.usable, n)
		}
	}
	m.recipe = recipeFor(len(m.usable))
	parallel.For(threads, 2, func(_, side int) {
		m.sides[side].enter(c.Vocabulary[side].Tokens, m.stemLetters)
		for _, n := range m.usable {
			m.sides[side].count(m.pairs[n].tokens[side])
		}
		m.sides[side].rank()
	})
	m.unit = unitFor(max(m.sides[source].topFrequency(m.levels), m.sides[target].topFrequency(m.levels)))
	for _, level := range m.levels {
		m.tables[level] = counts.New(commonItems(m.sides[source].tokens))
		m.tables[level].Grow(len(m.sides[source].items[level]), len(m.sides[target].items[level]))
	}
	for side := range m.orders {
		m.orders[side].grow(&m.sides[side], &m.sides[1-side])
	}
	for thread := range m.workers {
		m.workers[thread] = &worker{Model: m}
	}
	m.roomy = make(chan *worker, min(threads, roomyWorkers))
	for range cap(m.roomy) {
		m.roomy <- &worker{Model: m}
	}
	return m
}

// unitFor returns the finest unit of counting in which the count of the most frequent
// item fits an int32 with room to spare.
func unitFor(topFrequency int) int32 {
	unit := int32(kernel.MaxCount)
	for unit > 1 && int64(unit)*int64(topFrequency) > 1<<30 {
		unit /= 2
	}
	return unit
}

// commonItems returns how many items of each side are common enough for a dense table. The
// limit keeps that near the size of a core's cache. It is no power of two, which would put
// the busy start of every row in the same cache sets.
func commonItems(tokens int64) int { return min(int(math.Sqrt(float64(tokens)))+16, 528) }
