package beading

import "slices"

// learnCues returns the hints of the source words, together with the pairs of words that are each
// other's likeliest translation in the confirmed beads. It returns nil if those are too few.
func (a *aligner) learnCues() (hints, error) {
	lessons := a.chooseLessons(true)
	if len(lessons.lessons) < lostSentences {
		return nil, nil
	}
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
