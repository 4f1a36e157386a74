package agree

import (
	"cmp"
	"slices"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/spelling"
)

// A lexicon describes the tokens of one side.
type lexicon struct {
	forms   []form           // by token number
	romans  []spelling.Roman // by token number
	items   [levelCount][]item
	numbers [levelCount]map[string]uint32
	tokens  int64 // in the corpus
	// The highest frequency that an item has had, at any level that counts links.
	top int32
}

// A form holds a token's item number at each level.
type form [levelCount]uint32

// An item is a word, stem, prefix or class.
type item struct {
	frequency int32 // its tokens in the corpus
	seen      int32 // its tokens in the pairs visited so far
	mass      int64 // the sum of its counts
}

const (
	prefixLetters = 3
	suffixLetters = 2
	shortLetters  = 4
)

// enter describes the tokens of a vocabulary that are new to the lexicon.
func (x *lexicon) enter(vocabulary []bitext.Token, stemLetters int) {
	for _, token := range vocabulary[len(x.forms):] {
		x.add(token, stemLetters)
	}
}

// add describes a token under the next number, and returns the names of its items.
func (x *lexicon) add(token bitext.Token, stemLetters int) [levelCount]string {
	names, roman := spell(token, stemLetters)
	var f form
	for level, name := range names {
		f[level] = x.number(level, name)
	}
	x.forms, x.romans = append(x.forms, f), append(x.romans, roman)
	return names
}

// spell returns the names of a token's items, and its letters as cognates are found by them.
func spell(token bitext.Token, stemLetters int) ([levelCount]string, spelling.Roman) {
	word := spelling.Fold(token.Text)
	plain := spelling.Plain(word)
	names := [levelCount]string{
		wordLevel:   word,
		stemLevel:   spelling.Prefix(plain, stemLetters),
		prefixLevel: spelling.Prefix(plain, prefixLetters),
		classLevel:  className(token.Tag, word, plain),
	}
	if lemma := spelling.Fold(token.Lemma); lemma != "" {
		names[stemLevel], names[prefixLevel] = lemma, spelling.Prefix(spelling.Plain(lemma), prefixLetters)
	} else if token.Strong != "" {
		names[stemLevel] = "entry " + spelling.Entry(token.Strong)
	}
	return names, spelling.Romanize(plain)
}

// className stands for a token's grammar. Without a tag, the ending is the best sign of
// that, but for short words, which mostly are grammar themselves.
func className(tag, word, plain string) string {
	switch {
	case tag != "":
		return "tag " + tag
	case spelling.Prefix(plain, shortLetters) == plain:
		return "word " + word
	default:
		return spelling.Suffix(plain, suffixLetters)
	}
}

func (x *lexicon) number(level int, name string) uint32 {
	number, known := x.numbers[level][name]
	if !known {
		if x.numbers[level] == nil {
			x.numbers[level] = map[string]uint32{}
		}
		number = uint32(len(x.items[level]))
		x.numbers[level][name] = number
		x.items[level] = append(x.items[level], item{})
	}
	return number
}

// count adds a sentence to the frequencies n times.
func (x *lexicon) count(sentence []uint32, n int32) {
	for _, token := range sentence {
		for level, number := range x.forms[token] {
			x.items[level][number].frequency += n
		}
	}
	x.tokens += int64(n) * int64(len(sentence))
}

// raiseTop takes the items of a token into account in top.
func (x *lexicon) raiseTop(f *form, levels []level) {
	for _, level := range levels {
		x.top = max(x.top, x.items[level][f[level]].frequency)
	}
}

// rank renumbers the items, most frequent first, which puts the busiest counts side by side.
// It comes before anything is counted by item number.
func (x *lexicon) rank() {
	for level, items := range x.items {
		order := make([]uint32, len(items))
		for k := range order {
			order[k] = uint32(k)
		}
		slices.SortFunc(order, func(a, b uint32) int {
			return cmp.Or(cmp.Compare(items[b].frequency, items[a].frequency), cmp.Compare(a, b))
		})
		ranks, ranked := make([]uint32, len(items)), make([]item, len(items))
		for rank, number := range order {
			ranks[number], ranked[rank] = uint32(rank), items[number]
		}
		x.items[level] = ranked
		for k := range x.forms {
			x.forms[k][level] = ranks[x.forms[k][level]]
		}
		for name, number := range x.numbers[level] {
			x.numbers[level][name] = ranks[number]
		}
	}
}
