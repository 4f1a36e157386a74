// Package phrases finds the phrase pairs that are consistent with word links, and writes them
// as a Moses phrase table.
package phrases

import (
	"slices"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/lexicon"
	"github.com/wordmap/wordmap/internal/memlimit"
)

// MaxLength is the most words that a phrase can be allowed.
const MaxLength = 100

const (
	source = corpus.Source
	target = corpus.Target
)

// A Table collects aligned pairs. It holds no phrase as text, only places in those pairs.
type Table struct {
	lexicon *lexicon.Lexicon
	memory  memlimit.Bytes
	texts   [2]text
	pairs   [][2]span // those with links
}

// A text is one side of all pairs, end to end. A place is an index into it.
type text struct {
	words     []uint32
	firstLink []uint32 // of each place, and one more for the end
	links     []uint32 // places in the other text
}

// A span runs from one place up to, but not including, another.
type span struct{ start, end uint32 }

// linked returns, in ascending order, the places in the other text that a place is linked to.
func (t *text) linked(place uint32) []uint32 { return t.links[t.firstLink[place]:t.firstLink[place+1]] }

// New returns an empty table. Words are written as spell returns them, which must be without |.
// Writing fails if the phrase pairs alone would not fit in memory.
func New(spell func(string) string, memory memlimit.Bytes) *Table {
	return &Table{lexicon: lexicon.New(spell), memory: memory, texts: [2]text{{firstLink: []uint32{0}}, {firstLink: []uint32{0}}}}
}

// Add takes a pair and its links, which must be sorted, distinct and within it.
func (t *Table) Add(pair bitext.Pair, links []bitext.Link) {
	words := t.lexicon.Add(pair, links)
	if len(links) == 0 {
		return
	}
	var spans [2]span
	for side := range spans {
		start := len(t.texts[side].words)
		spans[side] = span{uint32(start), uint32(start + len(words[side]))}
	}
	t.pairs = append(t.pairs, spans)

	positions := make([][2]int, len(links))
	for k, link := range links {
		positions[k] = [2]int{link.Source, link.Target}
	}
	for side := range t.texts {
		slices.SortStableFunc(positions, func(a, b [2]int) int { return a[side] - b[side] })
		text, rest := &t.texts[side], positions
		text.words = append(text.words, words[side]...)
		for position := range words[side] {
			for ; len(rest) > 0 && rest[0][side] == position; rest = rest[1:] {
				text.links = append(text.links, spans[1-side].start+uint32(rest[0][1-side]))
			}
			text.firstLink = append(text.firstLink, uint32(len(text.links)))
		}
	}
}
