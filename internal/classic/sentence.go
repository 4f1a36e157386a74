package classic

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/spelling"
)

// A form is one way to tell words apart.
type form int

const (
	byText   form = iota
	byLemma       // or else the text
	byStrong      // or else the text
	byTag
	byStem // the lemma, or else Strong's number, or else the first letters

	formCount
	savedForms = byStem // the forms before this one have a saved index
)

const stemLetters = 5

// wordEnd follows each word in a key. It is not UTF-8, so no folded word holds it.
const wordEnd = "\xff"

// A sentence is one side of a pair without its punctuation. Within this package a "word"
// is an index into a sentence, and a "position" is an index into the caller's tokens.
type sentence struct {
	positions []int // by word
	forms     [formCount][]string
	has       [savedForms]bool // whether any word came with that form
}

func newSentences(source, target []bitext.Token) [2]*sentence {
	return [2]*sentence{newSentence(source), newSentence(target)}
}

func newSentence(tokens []bitext.Token) *sentence {
	s := &sentence{}
	for position, token := range tokens {
		text := spelling.Fold(token.Text)
		if isPunctuation(text) {
			continue
		}
		lemma, strong, tag := spelling.Fold(token.Lemma), spelling.Fold(token.Strong), spelling.Fold(token.Tag)
		stem := cmp.Or(lemma, strong)
		if stem == "" {
			stem = spelling.Prefix(spelling.Plain(text), stemLetters)
		}
		s.positions = append(s.positions, position)
		for form, spelt := range [formCount]string{text, cmp.Or(lemma, text), cmp.Or(strong, text), tag, stem} {
			s.forms[form] = append(s.forms[form], spelt)
		}
		for form, given := range [savedForms]string{text, lemma, strong, tag} {
			s.has[form] = s.has[form] || given != ""
		}
	}
	return s
}

func isPunctuation(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		return !unicode.In(r, unicode.P, unicode.S, unicode.Z, unicode.Cc)
	})
}

func (s *sentence) length() int { return len(s.positions) }

// all returns every word.
func (s *sentence) all() []int {
	words := make([]int, s.length())
	for word := range words {
		words[word] = word
	}
	return words
}

// key returns the string under which the indexes know some words. No words give "".
func (s *sentence) key(f form, words []int) string {
	size := 0
	for _, word := range words {
		size += len(s.forms[f][word]) + len(wordEnd)
	}
	var key strings.Builder
	key.Grow(size) // the indexes keep the buffer, so it should have no slack
	for _, word := range words {
		key.WriteString(s.forms[f][word])
		key.WriteString(wordEnd)
	}
	return key.String()
}

// wordsOfKey undoes key.
func wordsOfKey(key string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for word, rest, ok := strings.Cut(key, wordEnd); ok && yield(word); {
			word, rest, ok = strings.Cut(rest, wordEnd)
		}
	}
}

func (s *sentence) characters(words []int) int {
	count := 0
	for _, word := range words {
		count += utf8.RuneCountInString(s.forms[byText][word])
	}
	return count
}

// wordsAt returns the words among some positions, in ascending order.
func (s *sentence) wordsAt(positions []int) []int {
	var words []int
	for _, position := range positions {
		if word, ok := slices.BinarySearch(s.positions, position); ok {
			words = append(words, word)
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

func (s *sentence) positionsOf(words []int) []int {
	var positions []int
	for _, word := range words {
		positions = append(positions, s.positions[word])
	}
	return positions
}
