// Package testcorpus makes up parallel text with known links, for tests and benchmarks.
package testcorpus

import (
	"math/rand/v2"

	"github.com/wordmap/wordmap/bitext"
)

// Generate returns pairs and their true links. The words follow Zipf's law, and their
// spellings say nothing about their translations. The target swaps some words with the next,
// and has a particle that translates nothing.
func Generate(seed uint64, pairs, vocabulary int) ([]bitext.Pair, [][]bitext.Link) {
	random := rand.New(rand.NewPCG(seed, 0))
	zipf := rand.NewZipf(random, 1.1, 4, uint64(vocabulary-1))
	sourceWords, targetWords := spell(random, vocabulary, "abdefghil"), spell(random, vocabulary, "mnoprstuz")

	text, links := make([]bitext.Pair, pairs), make([][]bitext.Link, pairs)
	for n := range text {
		pair, words := &text[n], make([]uint64, 3+random.IntN(30))
		for i := range words {
			words[i] = zipf.Uint64()
			pair.Source = append(pair.Source, sourceWords[words[i]])
		}
		translate := func(i int) {
			links[n] = append(links[n], bitext.Link{Source: i, Target: len(pair.Target), Confidence: 1})
			pair.Target = append(pair.Target, targetWords[words[i]])
		}
		for i := 0; i < len(words); i++ {
			if words[i]%5 == 1 && i+1 < len(words) {
				translate(i + 1)
				translate(i)
				i++
			} else {
				translate(i)
			}
			if random.IntN(20) == 0 {
				pair.Target = append(pair.Target, bitext.Token{Text: "x"})
			}
		}
	}
	return text, links
}

func spell(random *rand.Rand, words int, letters string) []bitext.Token {
	tokens := make([]bitext.Token, words)
	for k := range tokens {
		word := make([]byte, 4+random.IntN(6))
		for at := range word {
			word[at] = letters[random.IntN(len(letters))]
		}
		tokens[k].Text = string(word)
	}
	return tokens
}
