package beading

import "slices"

// lostSentences is how many unconfirmed sentences in a row, on both sides, suggest that the path
// has lost its way.
const lostSentences = 16

func (r *region) isLost() bool {
	last := r.from
	for _, s := range r.path {
		if s.confirmed {
			last = s.to
		} else if stretch := (box{last, s.to}); min(stretch.size(source), stretch.size(target)) >= lostSentences {
			return true
		}
	}
	return false
}

// rescue looks for paths that the bands cannot reach, and reports whether it found any. A lost
// region is sketched again if the words learnt so far point elsewhere. Otherwise its unmatched
// stretches are sketched on their own.
func (a *aligner) rescue() (bool, error) {
	lost := slices.DeleteFunc(slices.Clone(a.regions), func(r *region) bool { return !r.isLost() })
	if len(lost) == 0 {
		return false, nil
	}
	cues, err := a.learnCues()
	if err != nil {
		return false, err
	}
	chains, err := a.findChains(lost, cues)
	if err != nil {
		return false, err
	}
	filled := make([]bool, len(lost))
	err = a.each(len(lost), func(_, k int) {
		if r := lost[k]; !r.disagrees(chains[k]) {
			chains[k], filled[k] = nil, !r.document.suspect && a.fillGaps(r, max(a.threads/len(lost), 1))
		}
	})
	if err != nil {
		return false, err
	}
	kept := 0
	for k, r := range lost {
		if chains[k] != nil {
			lost[kept], chains[kept] = r, chains[k]
			kept++
		}
	}
	if kept == 0 {
		return slices.Contains(filled, true), nil
	}
	return true, a.begin(lost[:kept], chains[:kept])
}

// fillGaps sketches each stretch in which both sides have been left out, and takes the sketch if
// it is much better than that. It reports whether it took any.
func (a *aligner) fillGaps(r *region, threads int) (filled bool) {
	const margin = 15 * nat
	var path []step
	for k, part := range stretches(r.path, 2*lostSentences) {
		if k%2 == 1 {
			if b := boundsOf(part); min(b.size(source), b.size(target)) >= 2*lostSentences {
				s := sketcher{a, b, r.document, toScore(wideSkip), make([]lattice, threads)}
				if d := s.run(nil, r.document.ratio); d.score > toScore(gapOpening)+score(len(part))*s.skip+margin && d.path != nil {
					part, filled = d.path, true
				}
			}
		}
		path = append(path, part...)
	}
	r.path = path
	return filled
}

// disagrees reports whether several new landmarks in a row are far from every two-sided bead of the path.
func (r *region) disagrees(chain []point) bool {
	const enough = 4
	var near band
	near.reset(r.box)
	paired := make([]bool, r.size(source))
	for _, s := range r.path {
		near.cover(s.box, landmarkRadius)
		for i := s.from[source]; i < s.to[source]; i++ {
			paired[i-r.from[source]] = s.twoSided()
		}
	}
	near.seal()
	astray := 0
	for _, p := range chain {
		if _, tried := slices.BinarySearchFunc(r.chain, p, comparePoints); tried {
			continue
		}
		row := near.row(p[source])
		if astray++; paired[p[source]-r.from[source]] && int(row.lo) <= p[target] && p[target] < int(row.hi) {
			astray = 0
		}
		if astray == enough {
			return true
		}
	}
	return false
}

// learnCues returns the hints of the source words, together with the pairs of words that are each
// other's likeliest translation in the confirmed beads.
func (a *aligner) learnCues() (hints, error) {
	lessons := a.chooseLessons(true)
	var favourites [2][]int32
	for side := range a.lexicons {
		a.lexicons[side].enrol(lessons)
		favourites[side] = filled(nil, a.words, int32(-1))
	}
	err := a.eachColumn(func(c *column) { favourites[c.side][c.word] = c.favourite() })
	cues := slices.Clone(a.hints[source])
	for e, f := range favourites[source] {
		known := func(h hint) bool { return h.word == f }
		if f >= 0 && favourites[target][f] == int32(e) && !slices.ContainsFunc(cues[e], known) {
			cues[e] = append(slices.Clip(cues[e]), hint{f, 1})
		}
	}
	return cues, err
}

// favourite returns the given word that best accounts for the column's word, or -1 if fewer than
// two lessons could tell.
func (c *column) favourite() int32 {
	c.train()
	best, most := int32(-1), float32(0)
	if len(c.visits) < 2 {
		return best
	}
	for _, e := range c.touched {
		if strength := c.counts[e] * c.counts[e] * c.perMass[e]; strength > most {
			best, most = e, strength
		}
	}
	return best
}
