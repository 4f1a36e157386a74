package ibm

import (
	"cmp"
	"slices"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
)

const nullWord = 0

// A sense is what the models take for one word: a lemma or else the text, with its tag.
type sense struct{ word, tag string }

func senseOf(token *bitext.Token) sense { return sense{cmp.Or(token.Lemma, token.Text), token.Tag} }

// A vocabulary numbers the words of one side from 1, by falling frequency. The number after the
// last stands for every unknown word.
type vocabulary map[sense]uint32

func (v vocabulary) unknown() uint32 { return uint32(len(v) + 1) }

// A sentence starts with the null word, which is skipped when the sentence is generated.
type sentence struct {
	words  []uint32
	chunks []span // for each word after the null word, or nil if none has a label
}

func (v vocabulary) read(tokens []bitext.Token) sentence {
	words := make([]uint32, len(tokens)+1)
	for k := range tokens {
		words[k+1] = cmp.Or(v[senseOf(&tokens[k])], v.unknown())
	}
	return sentence{words, chunksOf(len(tokens), func(k int) string { return tokens[k].Chunk })}
}

// A pair has no words at all if it cannot be aligned.
type pair [2]sentence

func (p *pair) cells() int { return len(p[0].words) * len(p[1].words) }

// number returns the vocabularies and the pairs of a corpus.
func number(c *corpus.Corpus) (vocabularies [2]vocabulary, pairs []pair) {
	pairs = make([]pair, len(c.Pairs))
	for side := range vocabularies {
		tokens := c.Vocabulary[side].Tokens
		frequencies, total := make([]int, len(tokens)), 0
		for _, p := range c.Pairs {
			if agree.Usable(p) {
				total += len(p[side]) + 1
				for _, token := range p[side] {
					frequencies[token]++
				}
			}
		}
		var wordOf []uint32
		vocabularies[side], wordOf = rank(tokens, frequencies)

		slab := make([]uint32, 0, total)
		for n, p := range c.Pairs {
			if !agree.Usable(p) {
				continue
			}
			start := len(slab)
			slab = append(slab, nullWord)
			for _, token := range p[side] {
				slab = append(slab, wordOf[token])
			}
			pairs[n][side] = sentence{slab[start:], chunksOf(len(p[side]), func(k int) string { return tokens[p[side][k]].Chunk })}
		}
	}
	return vocabularies, pairs
}

// rank returns a vocabulary of the tokens that occur, and the word of each token.
func rank(tokens []bitext.Token, frequencies []int) (vocabulary, []uint32) {
	order := corpus.Span(0, len(tokens))
	slices.SortStableFunc(order, func(a, b int) int { return frequencies[b] - frequencies[a] })
	v, wordOf := make(vocabulary, len(tokens)), make([]uint32, len(tokens))
	for _, token := range order {
		if s := senseOf(&tokens[token]); frequencies[token] > 0 {
			if v[s] == 0 {
				v[s] = v.unknown()
			}
			wordOf[token] = v[s]
		}
	}
	return v, wordOf
}
