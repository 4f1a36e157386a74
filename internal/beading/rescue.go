package beading

// lostSentences is how many sentences without support, on both sides, suggest that the path has lost its way.
const lostSentences = 24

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
	const window, solidFloor, solidShare = 15, 1.5, 0.35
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
	a.model.cues = a.weighCues(pairs)
	err = a.each(len(detours), func(_, k int) {
		d := &detours[k]
		old := d.region.path[d.from:d.to]
		s := a.newSketcher(boundsOf(old), d.region.document, len(detours))
		s.model.skip = toScore(rescueSkip)
		draft := s.run(a.landmarks(s.box, a.model.cues), a.model.ratio)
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

const (
	chanceGain     = 0.3 // over a long gap, for each paired sentence; unrelated text gets less
	acquittingGain = 40
)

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
	return overGap - float64(chanceGain*float64(paired))
}

// departs reports whether a path goes where the band around an old one would not.
func (s *sketcher) departs(path, old []step) bool {
	var near band
	near.reset(s.box)
	paired := make([]bool, s.size(source))
	for _, step := range old {
		near.cover(step.box, minRadius)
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
