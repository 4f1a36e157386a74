package phrases

import (
	"cmp"
	"slices"

	"github.com/wordmap/wordmap/internal/lexicon"
)

// typical returns, of the occurrences of one phrase pair, one with the commonest links. Of
// equally common ones it takes the last in the order of compareLinks, as Moses does.
func (t *Table) typical(side int, same []occurrence) occurrence {
	compare := func(a, b occurrence) int { return t.compareLinks(side, a, b) }
	slices.SortFunc(same, compare)
	best, most, run := same[0], 1, 1
	for k := 1; k < len(same); k++ {
		if run++; compare(same[k-1], same[k]) != 0 {
			run = 1
		}
		if run >= most {
			best, most = same[k], run
		}
	}
	return best
}

// compareLinks compares two occurrences of a phrase pair by the links of each word on one side.
func (t *Table) compareLinks(side int, a, b occurrence) int {
	text := &t.texts[side]
	within := func(x, y uint32) int { return cmp.Compare(x-a.start[1-side], y-b.start[1-side]) }
	for k := range uint32(a.length[side]) {
		if order := slices.CompareFunc(text.linked(a.start[side]+k), text.linked(b.start[side]+k), within); order != 0 {
			return order
		}
	}
	return 0
}

// weight returns the lexical weight of the phrase on one side: the product, over its words, of
// their mean probability given the words they are linked to, or given the null word.
func (t *Table) weight(side int, o occurrence) float64 {
	weight, phrase := 1.0, o.span(side)
	for place := phrase.start; place < phrase.end; place++ {
		words := lexicon.WordPair{lexicon.Null, lexicon.Null}
		words[side] = t.texts[side].words[place]
		linked := t.texts[side].linked(place)
		if len(linked) == 0 {
			weight *= t.lexicon.Probability(side, words)
			continue
		}
		sum := 0.0
		for _, other := range linked {
			words[1-side] = t.texts[1-side].words[other]
			sum += t.lexicon.Probability(side, words)
		}
		weight *= sum / float64(len(linked))
	}
	return weight
}
