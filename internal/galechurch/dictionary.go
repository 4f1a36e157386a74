package galechurch

import (
	"slices"

	"github.com/wordmap/wordmap/internal/spelling"
	"github.com/wordmap/wordmap/tokenize"
)

// A term is the number of a phrase on one side of the dictionary.
type term int32

// maxTerms is how many of a sentence's terms count: a bit for each, in one word.
const maxTerms = 64

type dictionary struct {
	phrases      [2]phraseTree
	translations map[term][]term // of each source term
}

// newDictionary returns nil if there are no entries.
func newDictionary(entries [][2]string) *dictionary {
	if len(entries) == 0 {
		return nil
	}
	d := &dictionary{translations: map[term][]term{}}
	for side := range d.phrases {
		d.phrases[side] = phraseTree{map[branch]term{}, map[term]bool{}}
	}
	for _, entry := range entries {
		sourceWords, targetWords := foldedWords(entry[0]), foldedWords(entry[1])
		if len(sourceWords) > 0 && len(targetWords) > 0 {
			source := d.phrases[0].add(sourceWords)
			d.translations[source] = append(d.translations[source], d.phrases[1].add(targetWords))
		}
	}
	return d
}

func foldedWords(text string) (words []string) {
	for _, token := range tokenize.Words(nil, text) {
		words = append(words, spelling.Fold(token.Text))
	}
	return words
}

// A phraseTree numbers phrases and their beginnings. 0 is the empty phrase.
type phraseTree struct {
	branches map[branch]term
	complete map[term]bool
}

type branch struct {
	from term
	word string
}

func (p phraseTree) add(words []string) (phrase term) {
	for _, word := range words {
		next := branch{phrase, word}
		if p.branches[next] == 0 {
			p.branches[next] = term(len(p.branches) + 1)
		}
		phrase = p.branches[next]
	}
	p.complete[phrase] = true
	return phrase
}

// find returns the distinct phrases in a sentence, which may overlap.
func (p phraseTree) find(sentence string) (terms []term) {
	words := foldedWords(sentence)
	for start := range words {
		var phrase term
		for _, word := range words[start:] {
			if phrase = p.branches[branch{phrase, word}]; phrase == 0 {
				break
			}
			if p.complete[phrase] && len(terms) < maxTerms && !slices.Contains(terms, phrase) {
				terms = append(terms, phrase)
			}
		}
	}
	return terms
}
