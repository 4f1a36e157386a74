package agree

import (
	"slices"

	"github.com/wordmap/wordmap/internal/counts"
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
// pair's own counts left out. The emission ratio of a state s and an observed word t is
//
//	rest[s] + Σ over levels of count(s, t) * trust[s] * rarity[t]
type sentence struct {
	levels    [levelCount]sentenceLevel
	rest      []float32
	ones      []float32
	unaligned []float32 // the share of such tokens that have no link
	own       []int32   // the pair's own counts
	ownOfItem []int32   // the same, summed at the first token of each item
	repeats   []int32   // tokens of each item, at its first token
}

type sentenceLevel struct {
	items  []uint32
	first  []int32 // the first token with the same item
	trust  []float32
	rarity []float32
}

// emissions fills Emit in both lattices.
func (w *worker) emissions(p *pair) {
	for side, tokens := range p.tokens {
		s := &w.sentences[side]
		s.own = kernel.Resized(s.own, len(tokens))
	}
	sumCells(w.sentences[source].own, w.sentences[target].own, p.own)
	for side := range p.tokens {
		w.describe(p, side)
	}

	s, t := &w.sentences[source], &w.sentences[target]
	forward, backward := &w.flipped, &w.lattices[target].Emit
	forward.Resize(len(s.own), len(t.own))
	backward.Resize(len(s.own), len(t.own))
	kernel.Outer(forward, s.rest, t.ones)
	kernel.Outer(backward, s.ones, t.rest)
	for _, level := range w.levels {
		w.lookUp(p, level, forward.Stride)
		kernel.AddScaled(forward, w.counts, s.levels[level].trust, t.levels[level].rarity)
		kernel.AddScaled(backward, w.counts, s.levels[level].rarity, t.levels[level].trust)
	}
	kernel.Transpose(&w.lattices[source].Emit, forward)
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

// describe fills the sentence of one side.
func (w *worker) describe(p *pair, side int) {
	s, lexicon, tokens := &w.sentences[side], &w.sides[side], p.tokens[side]
	n := len(tokens)
	s.rest, s.ones, s.unaligned = kernel.Vector(s.rest, n), kernel.Vector(s.ones, n), kernel.Vector(s.unaligned, n)
	s.ownOfItem, s.repeats = kernel.Resized(s.ownOfItem, n), kernel.Resized(s.repeats, n)
	overall := w.unalignedShare(side)
	for k := range n {
		s.rest[k], s.ones[k], s.unaligned[k] = 1, 1, overall
	}
	perCount := 1 / float32(w.unit)
	tokensPerCount := float32(lexicon.tokens) * perCount
	var ownToken int32
	if p.visited {
		ownToken = 1
	}

	for level := range s.levels {
		items := kernel.Resized(s.levels[level].items, n)
		for k, token := range tokens {
			items[k] = lexicon.forms[token][level]
		}
		s.levels[level].items = items
	}
	for rank, level := range slices.Backward(w.levels) {
		l, prior := &s.levels[level], backOff[level]
		l.first, l.trust, l.rarity = kernel.Resized(l.first, n), kernel.Vector(l.trust, n), kernel.Vector(l.rarity, n)
		w.firsts.find(l.first, l.items)
		clear(s.ownOfItem)
		clear(s.repeats)
		for k, first := range l.first {
			s.ownOfItem[first] += s.own[k]
			s.repeats[first] += ownToken
		}

		items := lexicon.items[level]
		for k, first := range l.first {
			it := &items[l.items[k]]
			mass := float32(float32(it.mass-int64(s.ownOfItem[first])) * perCount)
			seen := float32(it.seen - s.repeats[first])
			unlinked := max(0, seen-mass)
			l.trust[k] = 1 / (mass + prior + float32(unlinkedWeight*unlinked))
			l.rarity[k] = tokensPerCount / float32(it.frequency)
			s.unaligned[k] = (unlinked + float32(rateBackOff*s.unaligned[k])) / (seen + rateBackOff)

			passed := prior * l.trust[k] // the weight that this level leaves to coarser ones
			s.rest[k] *= passed
			for _, coarser := range w.levels[rank+1:] {
				s.levels[coarser].trust[k] *= passed
			}
		}
	}
	for k := range n {
		s.rest[k] += emissionFloor
	}
}

// unalignedShare estimates the share of a side's tokens that have no link.
func (m *Model) unalignedShare(side int) float32 {
	return float32(max(0.05, 1-float64(m.mass)/float64(int64(m.unit)*m.sides[side].tokens)))
}

// lookUp fills w.counts with what all other pairs counted for each cell at one level. At
// the word level, a likeness of spelling counts too.
func (w *worker) lookUp(p *pair, level level, stride int) {
	s, t := &w.sentences[source].levels[level], &w.sentences[target].levels[level]
	w.keys = kernel.Resized(w.keys, len(t.items))
	for j, item := range t.items {
		w.keys[j] = counts.Key(item)
	}
	w.counts = kernel.Resized(w.counts, len(s.items)*stride)
	grid := w.counts
	for i, first := range s.first {
		if int(first) == i {
			w.tables[level].Lookup(grid[i*stride:], s.items[i], w.keys)
		}
	}

	// A repeated item's own counts are taken out at its first token, which is then copied.
	for _, cell := range p.own {
		grid[int(s.first[cell.Row()])*stride+int(t.first[cell.Col()])] -= cell.Count()
	}
	for j, first := range t.first {
		if int(first) != j {
			for at := 0; at < len(grid); at += stride {
				grid[at+j] = grid[at+int(first)]
			}
		}
	}
	for i, first := range s.first {
		if int(first) != i {
			copy(grid[i*stride:][:stride], grid[int(first)*stride:])
		}
	}

	if level == wordLevel {
		for _, cell := range p.cognates {
			grid[cell.Row()*stride+cell.Col()] += cell.Count() * w.unit / kernel.MaxCount
		}
	}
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
