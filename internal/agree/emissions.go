package agree

import "github.com/wordmap/wordmap/internal/kernel"

// emissions fills Emit in both lattices. Its steps are ordered so that each finds in the
// cache what an earlier one prefetched.
func (w *worker) emissions(p *pair, hmm bool) {
	s, t := &w.sentences[source], &w.sentences[target]
	for side := range p.tokens {
		w.findItems(p, side)
	}
	stride := kernel.Padded(len(t.own))
	for _, level := range w.levels {
		w.finders[level].Start(w.tables[level], s.items[level], t.items[level], stride)
	}
	sumCells(s.own, t.own, p.own)
	w.describe(p, source)
	for _, level := range w.levels {
		w.finders[level].Locate()
	}
	w.describe(p, target)

	forward, backward := &w.flipped, &w.lattices[target].Emit
	forward.Resize(len(s.own), len(t.own))
	backward.Resize(len(s.own), len(t.own))
	kernel.Outer(forward, s.rest, t.Present)
	kernel.Outer(backward, s.Present, t.rest)
	for rank, level := range w.levels {
		w.lookUp(p, level, stride)
		// One direction after each of the first two levels, which spreads out the misses.
		if side := rank; hmm && side < len(w.orders) {
			w.orders[side].prefetch(&w.sentences[side].items, &w.sentences[1-side].items)
		}
		kernel.AddScaled(forward, w.counts, s.levels[level].Trust, t.levels[level].rarity)
		kernel.AddScaled(backward, w.counts, s.levels[level].rarity, t.levels[level].Trust)
	}
	kernel.Transpose(&w.lattices[source].Emit, forward)
}

// lookUp fills w.counts with what all other pairs counted for each cell at one level. At
// the word level, a likeness of spelling counts too.
func (w *worker) lookUp(p *pair, level level, stride int) {
	s, t := &w.sentences[source].levels[level], &w.sentences[target].levels[level]
	w.counts = kernel.Resized(w.counts, len(s.first)*stride)
	grid := w.counts
	w.finders[level].Fill(grid)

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
		for _, cell := range w.cognatesOf(p) {
			grid[cell.Row()*stride+cell.Col()] += cell.Count() * w.unit / kernel.MaxCount
		}
	}
}
