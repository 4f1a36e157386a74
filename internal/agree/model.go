// Package agree is the default word model: two HMMs, one for each direction, that share
// their counts and are trained to agree. docs/model.md gives the formulas.
//
// All learning is one step, the visit: estimate a pair's links from the counts of all other
// pairs, then replace that pair's counts with the estimate.
package agree

import (
	"cmp"
	"math"
	"runtime"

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
	agenda
	corpus  *corpus.Corpus
	sides   [2]lexicon
	tables  [levelCount]*counts.Table
	orders  [2]order // for the direction whose states are that side's words
	pairs   []pair
	census  census
	mass    int64 // the sum of all counts of one level
	unit    int32 // the count of one whole link
	workers []*worker
	roomy   pool    // for huge pairs
	visits  []visit // one for each pair of a block
	block   []int
}

// A pair remembers its share of the counts, so that it can be judged without them.
type pair struct {
	tokens   corpus.Pair
	saved    *corpus.Verdict // nil if no person has spoken
	own      []kernel.Cell   // rows are source positions, columns target positions
	cognates []kernel.Cell   // counts are similarities, in units of kernel.MaxCount
	paths    [2]path         // for each direction; empty before the first visit with the HMM
	seed     uint32          // for sampling; the same with or without unusable pairs before it
	// The rounds that had been planned when it took its present state, and at its last visit.
	admitted, lastVisit int32
	cognatesKept        bool
	visited             bool
	waiting             bool // it is among the fresh pairs of the agenda
	uncounted           bool // its tokens are not in the frequencies of the items
}

func (p *pair) usable() bool   { return Usable(p.tokens) }
func (p *pair) isWhole() bool  { return p.saved != nil && p.saved.Whole }
func (p *pair) isPhrase() bool { return p.saved != nil && p.saved.Phrase }

// A census counts the pairs that take part.
type census struct {
	sentences, phrases int
	seeds              uint32
}

func (c *census) add(p *pair, n int) {
	if p.isPhrase() {
		c.phrases += n
	} else {
		c.sentences += n
	}
}

// size is the number of sentence pairs that the corpus is worth.
func (c *census) size() int {
	const phrasesPerSentence = 16
	return c.sentences + c.phrases/phrasesPerSentence
}

// Fits reports whether a pair with sides of these lengths takes part. Others teach nothing
// and get no links.
func Fits(sources, targets int) bool {
	return min(sources, targets) > 0 && max(sources, targets) <= MaxTokens
}

// Usable reports whether a pair [Fits].
func Usable(p corpus.Pair) bool { return Fits(len(p[source]), len(p[target])) }

// New returns an untrained model of a corpus. 0 threads means one for each core. If the
// corpus changes, the model must be told through [Model.Update].
func New(c *corpus.Corpus, threads int) *Model {
	threads = min(cmp.Or(threads, runtime.GOMAXPROCS(0)), maxThreads)
	m := &Model{corpus: c, pairs: make([]pair, len(c.Pairs)), workers: make([]*worker, threads)}
	for n, tokens := range c.Pairs {
		if Usable(tokens) {
			m.admit(n)
		}
	}
	m.recipe = recipeFor(m.census.size())
	parallel.For(threads, 2, func(_, side int) {
		m.sides[side].enter(c.Vocabulary[side].Tokens, m.stemLetters)
		for _, n := range m.fresh {
			m.sides[side].count(m.pairs[n].tokens[side], 1)
		}
		m.sides[side].rank()
		for k := range m.sides[side].forms {
			m.sides[side].raiseTop(&m.sides[side].forms[k], m.levels)
		}
	})
	m.unit = unitFor(m.topFrequency())
	for _, level := range m.levels {
		m.tables[level] = counts.New(CommonItems(m.sides[source].tokens))
	}
	m.grow()
	m.refreshOrders()
	for thread := range m.workers {
		m.workers[thread] = &worker{Model: m, sight: Sight{Worker: thread}}
	}
	m.roomy.turns = make(chan struct{}, min(threads, roomyWorkers))
	for k := range cap(m.roomy.turns) {
		m.roomy.workers = append(m.roomy.workers, &worker{Model: m, sight: Sight{Worker: threads + k}})
	}
	return m
}

const maxThreads = 256 // more would find too little to do in a block

// admit copies pair n from the corpus, and puts it on the agenda.
func (m *Model) admit(n int) {
	p := &m.pairs[n]
	p.tokens, p.saved, p.seed = m.corpus.Pairs[n], m.corpus.Saved[n], m.census.seeds
	p.admitted = int32(m.rounds)
	m.census.seeds++
	m.census.add(p, 1)
	m.await(n)
}

// grow makes room for the items that are new to the lexicons.
func (m *Model) grow() {
	for _, level := range m.levels {
		m.tables[level].Grow(len(m.sides[source].items[level]), len(m.sides[target].items[level]))
	}
	for side := range m.orders {
		m.orders[side].grow(&m.sides[side], &m.sides[1-side])
	}
}

func (m *Model) refreshOrders() {
	for side := range m.orders {
		m.orders[side].refresh()
	}
}

func (m *Model) topFrequency() int { return int(max(m.sides[source].top, m.sides[target].top)) }

// unitFor returns the finest unit of counting in which the count of the most frequent
// item fits an int32 with room to spare.
func unitFor(topFrequency int) int32 {
	unit := int32(kernel.MaxCount)
	for unit > 1 && int64(unit)*int64(topFrequency) > 1<<30 {
		unit /= 2
	}
	return unit
}

// CommonItems returns how many items of each side are common enough for a dense table. The
// limit keeps that near the size of a core's cache. It is no power of two, which would put
// the busy start of every row in the same cache sets.
func CommonItems(tokens int64) int { return min(int(math.Sqrt(float64(tokens)))+16, 528) }
