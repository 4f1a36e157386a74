package live

import (
	"hash/maphash"
	"slices"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/corpus"
)

// members finds the pairs of a corpus by their tokens.
type members struct {
	corpus *corpus.Corpus
	byKey  map[uint64]int // a pair whose key is taken by another text has the next free one
}

// newMembers lets the last saved copy of a text stand for it, or else its first copy.
func newMembers(c *corpus.Corpus) *members {
	m := &members{corpus: c, byKey: make(map[uint64]int, len(c.Pairs))}
	var sides [2][]bitext.Token
	for n, pair := range c.Pairs {
		for side, numbers := range pair {
			sides[side] = sides[side][:0]
			for _, number := range numbers {
				sides[side] = append(sides[side], c.Vocabulary[side].Tokens[number])
			}
		}
		if _, key, found := m.find(bitext.Pair{Source: sides[source], Target: sides[target]}); !found || c.Saved[n] != nil {
			m.byKey[key] = n
		}
	}
	return m
}

func (m *members) find(pair bitext.Pair) (n int, key uint64, found bool) {
	sides := [2][]bitext.Token{pair.Source, pair.Target}
	for _, tokens := range sides {
		for k := range tokens {
			const mixer = 0x9e3779b97f4a7c15
			if t := &tokens[k]; t.Lemma == "" && t.Tag == "" && t.Strong == "" {
				key = key*mixer + maphash.String(twinSeed, t.Text)
			} else {
				key = key*mixer + maphash.Comparable(twinSeed, *t)
			}
		}
		key += uint64(len(tokens))
	}
	for ; ; key++ {
		if n, found = m.byKey[key]; !found || m.holds(n, source, pair.Source) && m.holds(n, target, pair.Target) {
			return n, key, found
		}
	}
}

func (m *members) holds(n, side int, tokens []bitext.Token) bool {
	vocabulary := m.corpus.Vocabulary[side].Tokens
	return slices.EqualFunc(m.corpus.Pairs[n][side], tokens, func(number uint32, token bitext.Token) bool { return vocabulary[number] == token })
}
