package agree

import (
	"slices"

	"github.com/wordmap/wordmap/internal/kernel"
)

// backOff is, for each level, how many counts the estimate of the coarser levels is worth.
var backOff = [levelCount]float32{wordLevel: 6, stemLevel: 10, prefixLevel: 24, classLevel: 50}

const (
	// Without the floor, two words that miss the first sparse counts never find each other.
	emissionFloor = 0.05
	// How much a token without a link counts against its item's translations.
	unlinkedWeight = 0.3
	// How many tokens the unaligned rate of the coarser levels is worth.
	rateBackOff = 4
)

// A sentence holds what the model knows of each token on one side of a pair, with the
// pair's own counts left out.
type sentence struct {
	kernel.Estimate
	items     tokenItems
	levels    [levelCount]sentenceLevel
	own       []int32 // the pair's own counts
	ownOfItem []share // the pair's share of each item, at its first token

	// The emission ratio of a state s and an observed word t is
	// rest[s] + Σ over levels of count(s, t) * Trust[s] * rarity[t].
	rest []float32
}

// tokenItems holds, for each level, the item of each token of a sentence.
type tokenItems [levelCount][]uint32

type share struct{ mass, tokens int32 }

type sentenceLevel struct {
	kernel.Level
	first     []int32 // the first token with the same item
	frequency []int32 // in the corpus and this pair together
	rarity    []float32
}

func (w *worker) findItems(p *pair, side int) {
	s, lexicon, tokens := &w.sentences[side], &w.sides[side], p.tokens[side]
	n := len(tokens)
	s.own = kernel.Resized(s.own, n)
	for level := range s.items {
		s.items[level] = kernel.Resized(s.items[level], n)
	}
	words, stems, prefixes, classes := s.items[wordLevel][:n], s.items[stemLevel][:n], s.items[prefixLevel][:n], s.items[classLevel][:n]
	for k, token := range tokens {
		f := &lexicon.forms[token]
		words[k], stems[k], prefixes[k], classes[k] = f[wordLevel], f[stemLevel], f[prefixLevel], f[classLevel]
	}
	for _, level := range w.levels {
		kernel.PrefetchAt(lexicon.items[level], s.items[level])
	}
}

// sumCells sets the sum of the counts in each row and in each column.
func sumCells(rows, cols []int32, cells []kernel.Cell) {
	clear(rows)
	clear(cols)
	for _, cell := range cells {
		rows[cell.Row()] += cell.Count()
		cols[cell.Col()] += cell.Count()
	}
}

// describe fills the sentence of one side, whose items and own counts are set.
func (w *worker) describe(p *pair, side int) {
	s, n := &w.sentences[side], len(p.tokens[side])
	s.rest, s.Present, s.Unaligned = kernel.Vector(s.rest, n), kernel.Vector(s.Present, n), kernel.Vector(s.Unaligned, n)
	rest, present, unaligned, overall := s.rest[:n], s.Present[:n], s.Unaligned[:n], w.unalignedShare(side)
	for k := range rest {
		rest[k], present[k], unaligned[k] = 1, 1, overall
	}
	for _, level := range slices.Backward(w.levels) {
		w.describeLevel(p, side, level)
		s.BackOff(&s.levels[level].Level, backOff[level], unlinkedWeight, rateBackOff)
	}
	for _, level := range w.levels {
		trust, passed := s.levels[level].Trust[:n], s.levels[level].Passed[:n]
		for k := range rest {
			trust[k] *= rest[k]
			rest[k] = float32(rest[k] * passed[k])
		}
	}
	for k := range rest {
		rest[k] += emissionFloor
	}
}

func (w *worker) describeLevel(p *pair, side int, level level) {
	s, lexicon := &w.sentences[side], &w.sides[side]
	l, numbers := &s.levels[level], s.items[level]
	n := len(numbers)
	l.first, l.frequency, s.ownOfItem = kernel.Resized(l.first, n), kernel.Resized(l.frequency, n), kernel.Resized(s.ownOfItem, n)
	l.Linked, l.Seen, l.rarity = kernel.Vector(l.Linked, n), kernel.Vector(l.Seen, n), kernel.Vector(l.rarity, n)
	firsts, shares, own := l.first[:n], s.ownOfItem, s.own[:n]
	w.firsts.find(firsts, numbers)
	clear(shares)
	if p.visited {
		for k, first := range firsts {
			shares[first].mass += own[k]
			shares[first].tokens++
		}
	}

	perCount := 1 / float32(w.unit)
	tokensPerCount := float32(lexicon.tokens) * perCount
	items, linked, seen, frequency, rarity := lexicon.items[level], l.Linked[:n], l.Seen[:n], l.frequency[:n], l.rarity[:n]
	for k, number := range numbers {
		it, share := &items[number], shares[firsts[k]]
		linked[k] = float32(it.mass-int64(share.mass)) * perCount
		seen[k] = float32(it.seen - share.tokens)
		frequency[k], rarity[k] = it.frequency, tokensPerCount/float32(it.frequency)
	}
	if p.uncounted {
		for _, first := range firsts {
			frequency[first]++
		}
		for k, first := range firsts {
			frequency[k], rarity[k] = frequency[first], tokensPerCount/float32(frequency[first])
		}
	}
}

// unalignedShare estimates the share of a side's tokens that have no link.
func (m *Model) unalignedShare(side int) float32 {
	return float32(max(0.05, 1-float64(m.mass)/float64(int64(m.unit)*m.sides[side].tokens)))
}

// A firstFinder finds repeated items with a hash table that is never cleared.
type firstFinder struct {
	slots [2 * kernel.MaxSide]struct {
		round    uint64
		item     uint32
		position int32
	}
	round uint64
}

// find sets first[k] to the first position of items[k].
func (f *firstFinder) find(first []int32, items []uint32) {
	f.round++
	for k, item := range items {
		for at := item; ; at++ {
			slot := &f.slots[at%uint32(len(f.slots))]
			if slot.round != f.round {
				slot.round, slot.item, slot.position = f.round, item, int32(k)
			}
			if slot.item == item {
				first[k] = slot.position
				break
			}
		}
	}
}
