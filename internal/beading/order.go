package beading

// A word's translation tends to lie at about the same place in the other side of its bead.
const (
	orderShare = 0.95 // of the words that keep to this
	orderReach = 0.1  // how far they stray, as a share of the bead
)

// With word order, a bead that could be split scores as well as its parts, and also gains a little
// from the words that stray across their border. splitBonus evens that out.
const splitBonus = 1 * nat

// scoreOrder corrects the graph's beads for word order, which the cells ignore.
func (l *lattice) scoreOrder() {
	for k := range l.graph.edges {
		e := &l.graph.edges[k]
		if e.shape < gapShapes || e.shape == leftGap {
			continue
		}
		bead := l.beadAt(int(e.i), int(e.j), int(e.shape))
		gain := score(0)
		for side := range l.lexicons {
			if bead.size(1-side) > 1 {
				gain += l.orderGain(bead, side)
			}
		}
		splits := min(bead.size(source), bead.size(target)) - 1
		e.score += int32(float64(gain)*wordWeight) - int32(splits*splitBonus)
	}
}

// orderGain returns how much better the words of one side of a bead are explained if each looks
// mostly to the given sentences that lie opposite it.
func (l *lattice) orderGain(bead box, side int) score {
	lex, generated, given := &l.lexicons[side], &l.texts[side], &l.texts[1-side]
	first, count := bead.from[1-side], bead.size(1-side)
	whole := 1 / float32(len(given.run(first, first+count)))
	var borders [maxRun + 1]float32
	var shares [maxRun]float32
	for k := range count {
		borders[k+1] = float32(float32(len(given.run(first, first+k+1))) * whole)
		shares[k] = 1 / float32(given.size(first+k))
	}
	stride := 1 / float32(len(generated.run(bead.from[side], bead.to[side])))
	gain, product, seen := score(0), 1.0, 0
	for n := bead.from[side]; n < bead.to[side]; n++ {
		offset := first - int(lex.partners[n].lo)
		for position, trust := range lex.trustsOf(n) {
			place := float32((float32(seen) + 0.5) * stride)
			lo, hi := max(place-orderReach, 0), min(place+orderReach, 1)
			var anywhere, opposite float32
			for k, sum := range lex.sumsOf(n, position)[offset:][:count] {
				anywhere += sum.value()
				if overlap := min(hi, borders[k+1]) - max(lo, borders[k]); overlap > 0 {
					opposite += float32(float32(overlap*shares[k]) * sum.value())
				}
			}
			anywhere = float32(anywhere * whole)
			plain := 1 - trust + float32(trust*anywhere)
			product *= float64(1 + trust*orderShare*(opposite/(hi-lo)-anywhere)/plain)
			if seen++; seen%productTokens == 0 {
				gain, product = gain+quickLog(product), 1
			}
		}
	}
	return gain + quickLog(product)
}
