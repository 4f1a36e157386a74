package beading

// pieceLength is about how many beads one task searches.
const pieceLength = 256

// A piece is a part of a region between two points that the path is sure of. Pieces are searched
// in parallel. The cuts move from round to round, so that a wrong one does not last.
type piece struct {
	region   *region
	path     []step
	change   change
	evidence []float64 // see [lattice.testify]
}

// A change says how far a round has moved the paths.
type change struct {
	beads, fresh int  // the two-sided beads, and those of them that are new
	cramped      bool // a path may have been held back by its band
}

func (r *region) cut(round int) (pieces []piece) {
	const choices = pieceLength / 4
	start := 0
	for first := pieceLength/2 + round%3*choices; first+2*choices < len(r.path); first += pieceLength {
		best, most := 0, float32(0)
		for k := first; k < first+choices; k++ {
			if sureness := surenessOf(r.path[k-2 : k+2]); sureness > most {
				best, most = k, sureness
			}
		}
		if best > 0 {
			pieces, start = append(pieces, piece{region: r, path: r.path[start:best]}), best
		}
	}
	return append(pieces, piece{region: r, path: r.path[start:]})
}

// surenessOf is 0 for beads that include a gap, and otherwise higher the safer it is to cut among them.
func surenessOf(beads []step) (sureness float32) {
	for _, s := range beads {
		if !s.twoSided() {
			return 0
		}
		sureness += s.posterior/float32(s.size(source)+s.size(target)) + min(max(s.words, 0), 10)/100
	}
	return sureness
}

// refine replaces the paths of some regions by the best in their bands. Round 0 ignores the words.
func (a *aligner) refine(regions []*region, round int) (total change, err error) {
	var pieces []piece
	for _, r := range regions {
		pieces = append(pieces, r.cut(round)...)
	}
	err = a.each(len(pieces), func(thread, k int) {
		p, l := &pieces[k], &a.lattices[thread]
		d, bounds := p.region.document, boundsOf(p.path)
		l.model = a.model
		l.model.cues = p.region.cues
		l.prepare(a, d, &p.region.band, bounds, a.localRatio(p.path, d.ratio), true)
		if round > 0 {
			l.scoreWords()
		}
		if round > 0 && !a.examined {
			p.evidence = l.testify(p.path)
		}
		l.forward()
		l.prune()
		if round > 0 {
			l.scoreOrder()
		}
		l.graph.weigh(bounds)
		p.replace(l.decode())
	})
	if err != nil {
		return total, err
	}
	for _, r := range regions {
		r.path = r.path[:0]
	}
	for _, p := range pieces {
		p.region.path = append(p.region.path, p.path...)
		p.region.evidence = append(p.region.evidence, p.evidence...)
		total = change{total.beads + p.change.beads, total.fresh + p.change.fresh, total.cramped || p.change.cramped}
	}
	for _, r := range regions {
		confirm(r.path)
	}
	return total, nil
}

func (p *piece) replace(path []step) {
	old, before := p.path, 0
	for _, s := range path {
		if !s.twoSided() {
			continue
		}
		for len(old) > 1 && old[0].to[source] <= s.from[source] {
			old = old[1:]
		}
		if p.change.beads++; old[0].box != s.box {
			p.change.fresh++
			p.change.cramped = p.change.cramped || p.region.band.touches(s.to)
		}
	}
	const advance = 8 // beads won from a long gap, which may have more to give
	for _, s := range p.path {
		if s.twoSided() {
			before++
		}
	}
	p.change.cramped = p.change.cramped || p.change.beads >= before+advance
	p.path = path
}
