package beading

import "slices"

// lostSentences is how many sentences without support, on both sides, suggest that the path has lost its way.
const lostSentences = 24

var solidShare, solidFloor, rescueSkip = 0.35, 1.5, -0.4

// A detour is a stretch of a region's path that is to be sketched again.
type detour struct {
	region   *region
	from, to int     // its beads
	gain     float64 // of the new sketch
	path     []step  // the new sketch, if that is worth having
}

// detours finds the stretches between those where the lexicon gives steady support, and withdraws
// the confirmation of their beads.
func (r *region) detours(usualWords float64) (found []detour) {
	const window = 15
	needed := float32(window * max(solidFloor, solidShare*usualWords))
	start := 0
	finish := func(end int) {
		if end <= start {
			return
		}
		if b := boundsOf(r.path[start:end]); min(b.size(source), b.size(target)) >= lostSentences {
			found = append(found, detour{region: r, from: start, to: end})
			for k := start; k < end; k++ {
				r.path[k].confirmed = false
			}
		}
	}
	for k := window / 2; k+window/2 < len(r.path); k++ {
		if !r.path[k].confirmed {
			continue
		}
		support := float32(0)
		for _, s := range r.path[k-window/2 : k+window/2+1] {
			support += min(s.words, needed/5)
		}
		if support >= needed {
			finish(k)
			start = k + 1
		}
	}
	finish(len(r.path))
	return found
}

// rescue looks for paths that the bands cannot reach: it sketches each lost stretch again, with the
// words that the rest has taught as cues. It reports whether any path has changed.
func (a *aligner) rescue() (bool, error) {
	_, usualWords := a.support()
	var detours []detour
	for _, r := range a.regions {
		detours = append(detours, r.detours(usualWords)...)
	}
	if len(detours) == 0 {
		return false, nil
	}
	pairs, err := a.learnCues()
	if err != nil || pairs == nil {
		return false, err
	}
	a.blind.cues = a.weighCues(pairs)
	err = a.each(len(detours), func(_, k int) {
		d := &detours[k]
		old := d.region.path[d.from:d.to]
		s := a.newSketcher(boundsOf(old), d.region.document, len(detours))
		s.model.skip = toScore(rescueSkip)
		draft := s.run(a.landmarks(s.box, a.blind.cues), s.document.ratio)
		if d.gain = s.gain(draft); d.gain > 0 && s.departs(draft.path, old) {
			d.path = draft.path
		}
	})
	if err != nil {
		return false, err
	}
	changed := false
	for k, d := range detours {
		if d.path != nil {
			d.region.document.unrelated, changed = false, true
		}
		if k == 0 || detours[k-1].region != d.region {
			d.region.follow(detours[k:])
		}
		// A suspect document has had no part in the cues, so they are a fair test of it.
		if d.gain >= acquittingGain {
			d.region.document.acquit()
		}
	}
	return changed, nil
}

// follow splices in the new sketches of those detours, at the start of a list, that are the region's.
func (r *region) follow(detours []detour) {
	path, done := make([]step, 0, len(r.path)), 0
	for ; len(detours) > 0 && detours[0].region == r; detours = detours[1:] {
		if d := detours[0]; d.path != nil {
			path, done = append(append(path, r.path[done:d.from]...), d.path...), d.to
		}
	}
	r.path = append(path, r.path[done:]...)
}

var rescueGain = 0.3 // for each paired sentence; chance gets less

const acquittingGain = 40

// gain returns by how much a draft is better than chance could make it.
func (s *sketcher) gain(d draft) float64 {
	paired := 0
	for _, step := range d.path {
		if step.twoSided() {
			paired += step.size(source) + step.size(target)
		}
	}
	if paired == 0 {
		return 0
	}
	overGap := toNats(d.score-s.model.skip*score(s.size(source)+s.size(target))) - gapOpening
	return overGap - float64(rescueGain*float64(paired))
}

// departs reports whether a path goes where the band around an old one would not.
func (s *sketcher) departs(path, old []step) bool {
	var near band
	near.reset(s.box)
	paired := make([]bool, s.size(source))
	for _, step := range old {
		near.cover(step.box, int(minRadius))
		for i := step.from[source]; i < step.to[source]; i++ {
			paired[i-s.from[source]] = step.twoSided()
		}
	}
	near.seal()
	fresh := 0
	for _, step := range path {
		if step.twoSided() {
			row, j := near.row(step.to[source]), int32(step.to[target])
			if !paired[step.from[source]-s.from[source]] || j < row.lo || j >= row.hi {
				fresh++
			}
		}
	}
	return 2*fresh >= lostSentences
}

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
