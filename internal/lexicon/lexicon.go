// Package lexicon counts how often words are linked, and writes the counts as a dictionary.
package lexicon

import (
	"strings"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/corpus"
)

// Null is the number of the word that an unlinked word is counted with. It is spelt "".
const Null = 0

// A Lexicon counts as Moses does: once for each link, and once for each word without a link.
// Its arrays are indexed by side.
type Lexicon struct {
	Words [2][]string // by number

	spell   func(string) string
	numbers [2]map[string]uint32
	totals  [2][]int
	counts  map[WordPair]int
}

// A WordPair holds the numbers of a source and a target word.
type WordPair [2]uint32

// New returns an empty lexicon, which passes each word through spell unless that is nil.
func New(spell func(string) string) *Lexicon {
	return &Lexicon{
		Words: [2][]string{{""}, {""}}, spell: spell,
		numbers: [2]map[string]uint32{{}, {}}, totals: [2][]int{{0}, {0}}, counts: map[WordPair]int{},
	}
}

// Add counts a pair, and returns the numbers of its words. The links must be distinct and within it.
func (l *Lexicon) Add(pair bitext.Pair, links []bitext.Link) corpus.Pair {
	words := corpus.Pair{l.number(corpus.Source, pair.Source), l.number(corpus.Target, pair.Target)}
	linked := [2][]bool{make([]bool, len(pair.Source)), make([]bool, len(pair.Target))}
	for _, link := range links {
		l.count(WordPair{words[corpus.Source][link.Source], words[corpus.Target][link.Target]})
		linked[corpus.Source][link.Source], linked[corpus.Target][link.Target] = true, true
	}
	for side := range words {
		for position, word := range words[side] {
			if !linked[side][position] {
				alone := WordPair{Null, Null}
				alone[side] = word
				l.count(alone)
			}
		}
	}
	return words
}

func (l *Lexicon) number(side int, tokens []bitext.Token) []uint32 {
	numbers := make([]uint32, len(tokens))
	for k, token := range tokens {
		word := token.Text
		if l.spell != nil {
			word = l.spell(word)
		}
		number, known := l.numbers[side][word]
		if !known {
			number, word = uint32(len(l.Words[side])), strings.Clone(word) // lets go of its line
			l.numbers[side][word] = number
			l.Words[side], l.totals[side] = append(l.Words[side], word), append(l.totals[side], 0)
		}
		numbers[k] = number
	}
	return numbers
}

func (l *Lexicon) count(words WordPair) {
	l.counts[words]++
	for side, word := range words {
		l.totals[side][word]++
	}
}

// Probability returns the probability of the word on one side, given the other. The two must
// have been counted together.
func (l *Lexicon) Probability(side int, words WordPair) float64 {
	return float64(l.counts[words]) / float64(l.totals[1-side][words[1-side]])
}
