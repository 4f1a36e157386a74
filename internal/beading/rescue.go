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

// rescue sketches again those regions where the words learnt so far point to a path that the
// bands cannot reach. It returns how many there were.
func (a *aligner) rescue(blind model) (int, error) {
	lost := slices.DeleteFunc(slices.Clone(a.regions), func(r *region) bool { return !r.isLost() })
	if len(lost) == 0 {
		return 0, nil
	}
	cues, err := a.learnCues()
	if err != nil {
		return 0, err
	}
	chains, err := a.findChains(lost, cues)
	if err != nil {
		return 0, err
	}
	kept := 0
	for k, r := range lost {
		if r.disagrees(chains[k]) {
			lost[kept], chains[kept] = r, chains[k]
			kept++
		}
	}
	if kept == 0 {
		return 0, nil
	}
	a.model = blind
	return kept, a.begin(lost[:kept], chains[:kept])
}

// disagrees reports whether several landmarks in a row are far from every two-sided bead of the path.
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
