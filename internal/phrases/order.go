package phrases

import (
	"cmp"
	"iter"
	"slices"
	"strings"
)

const separator = "|||"

// An order compares the phrases of one side as LC_ALL=C sort compares their lines, since the
// tools of Moses expect that.
type order struct {
	side  int
	ranks []uint32 // by place
	end   uint32   // the rank of the separator, which follows each phrase
}

func (t *Table) order(side int) *order {
	type spelling struct {
		text string
		word int
	}
	words := t.lexicon.Words[side]
	spellings := []spelling{{separator + " ", len(words)}}
	for word, text := range words {
		spellings = append(spellings, spelling{text + " ", word})
	}
	slices.SortFunc(spellings, func(a, b spelling) int { return strings.Compare(a.text, b.text) })
	rankOf := make([]uint32, len(spellings))
	for rank, s := range spellings {
		rankOf[s.word] = uint32(rank)
	}

	o := &order{side, make([]uint32, len(t.texts[side].words)), rankOf[len(words)]}
	for place, word := range t.texts[side].words {
		o.ranks[place] = rankOf[word]
	}
	return o
}

func (o *order) compare(a, b occurrence) int {
	x, y := o.ranks[a.start[o.side]:][:a.length[o.side]], o.ranks[b.start[o.side]:][:b.length[o.side]]
	for k, rank := range x {
		if k == len(y) {
			return cmp.Compare(rank, o.end)
		} else if rank != y[k] {
			return cmp.Compare(rank, y[k])
		}
	}
	if len(y) > len(x) {
		return cmp.Compare(o.end, y[len(x)])
	}
	return 0
}

// groups sorts occurrences, and yields each run of them that has one phrase.
func (o *order) groups(all []occurrence) iter.Seq[[]occurrence] {
	return func(yield func([]occurrence) bool) {
		slices.SortFunc(all, o.compare)
		for rest := all; len(rest) > 0; {
			n := 1
			for n < len(rest) && o.compare(rest[0], rest[n]) == 0 {
				n++
			}
			if !yield(rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}
