package agree

import (
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

// Host gives a pair that is not in the corpus a number while do runs, so that it can be
// observed. The pair must be usable. It leaves no trace.
func (m *Model) Host(guest bitext.Pair, do func(n int)) {
	var p pair
	for side, tokens := range [2][]bitext.Token{guest.Source, guest.Target} {
		var leave func()
		p.tokens[side], leave = m.sides[side].host(tokens, m.stemLetters)
		defer leave()
	}
	m.grow()
	n := len(m.pairs)
	m.pairs = append(m.pairs, p)
	defer func() { m.pairs = slices.Delete(m.pairs, n, n+1) }()
	do(n)
}

// host enters and counts a sentence, and returns its token numbers and a function that undoes it.
func (x *lexicon) host(tokens []bitext.Token, stemLetters int) (sentence []uint32, leave func()) {
	forms := len(x.forms)
	var items [levelCount]int
	for level := range items {
		items[level] = len(x.items[level])
	}
	names := make([][levelCount]string, len(tokens))
	for k, token := range tokens {
		sentence, names[k] = append(sentence, uint32(len(x.forms))), x.add(token, stemLetters)
	}
	x.count(sentence, 1)

	return sentence, func() {
		x.count(sentence, -1)
		for level, known := range items {
			for k, token := range sentence {
				if int(x.forms[token][level]) >= known {
					delete(x.numbers[level], names[k][level])
				}
			}
			x.items[level] = x.items[level][:known]
		}
		x.forms, x.romans = x.forms[:forms], x.romans[:forms]
	}
}
