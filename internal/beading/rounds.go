package beading

import "slices"

const (
	maxRounds  = 8
	maxRescues = 3
	calm       = 0.015 // the share of new beads at which the paths have settled
	skipProof  = 20    // the number of confirmed beads at which a lexicon is half trusted
)

// The radii of bands.
const (
	lengthRadius = 8 // in the round without a lexicon
	firstRadius  = 5 // in the first with one
	minRadius    = 3
	maxRadius    = 20
	gapRadius    = 8
)

// search finds the paths.
func (a *aligner) search() error {
	if len(a.regions) == 0 {
		return nil
	}
	if err := a.begin(); err != nil {
		return err
	}
	left := 0.8
	for round, rescues := 1, 0; round <= maxRounds; round++ {
		a.progress(1 - left)
		left *= 0.6
		settled, err := a.lexicalRound(round)
		if err != nil {
			return err
		}
		if rescues < maxRescues && (round == 2 || settled && round > 3) {
			rescued, err := a.rescue()
			if err != nil {
				return err
			}
			if rescued {
				round, rescues = 0, rescues+1
				continue
			}
		}
		if settled {
			break
		}
	}
	a.judge(false)
	return nil
}

// begin sketches the regions, and refines the sketches without a lexicon.
func (a *aligner) begin() error {
	a.model.start(&a.texts)
	a.model.cues = a.weighCues(a.hints[source])
	a.startLexicons()
	if err := a.sketch(); err != nil {
		return err
	}
	a.estimate()
	for _, r := range a.regions {
		r.steerGaps(a.model.slope)
		r.surround(lengthRadius, lengthRadius)
	}
	_, err := a.refine(a.regions, 0)
	return err
}

// support returns the number of confirmed beads, and the mean of what the lexicon says for them.
func (a *aligner) support() (confirmed, usualWords float64) {
	for _, r := range a.regions {
		for _, s := range r.path {
			if s.confirmed && !r.document.unrelated {
				confirmed, usualWords = confirmed+1, usualWords+float64(s.words)
			}
		}
	}
	return confirmed, usualWords / max(confirmed, 1)
}

// lexicalRound learns from the paths and searches again. It reports whether they have settled.
func (a *aligner) lexicalRound(round int) (bool, error) {
	regions := slices.DeleteFunc(slices.Clone(a.regions), func(r *region) bool { return r.document.unrelated })
	if len(regions) == 0 {
		return true, nil
	}
	a.estimate()
	confirmed, usualWords := a.support()
	a.model.skip = toScore(informedSkip + (blindSkip-informedSkip)*skipProof/(skipProof+confirmed))
	for _, r := range regions {
		if round > 1 && !r.document.suspect {
			r.sinkIslands(usualWords)
		}
		r.steerGaps(a.model.slope)
		if round == 1 || r.document.suspect {
			r.surround(minRadius, firstRadius)
		} else {
			r.surround(minRadius, maxRadius)
		}
	}
	if err := a.consultLexicons(regions); err != nil {
		return false, err
	}
	change, err := a.refine(regions, round)
	if err != nil {
		return false, err
	}
	if !a.examined {
		a.examined = true
		for d := range a.documents {
			a.documents[d].examine(min(len(a.texts[source].sentences), len(a.texts[target].sentences)))
		}
	}
	a.judge(true)
	return round >= 2 && float64(change.fresh) <= calm*float64(change.beads) && !change.cramped, nil
}

// surround sets the band around the path. It is narrowest at confirmed beads.
func (r *region) surround(narrowest, widest int) {
	radii, radius := make([]int, len(r.path)), widest
	for k, s := range r.path {
		if radius = min(radius+1, widest); s.confirmed {
			radius = narrowest
		}
		radii[k] = radius
	}
	r.band.reset(r.box)
	for k := len(r.path) - 1; k >= 0; k-- {
		if radius = min(radius+1, radii[k]); r.path[k].twoSided() {
			r.band.cover(r.path[k].box, radius)
		} else {
			r.band.cover(r.path[k].box, min(radius, gapRadius))
		}
	}
	r.band.seal()
}

// confirm marks the beads that have the lexicon's support, as do nearly all around them.
func confirm(path []step) {
	const reach, support = 2, 0.5
	for k := range path {
		doubts := 0
		for _, s := range path[max(k-reach, 0):min(k+reach+1, len(path))] {
			if s.words <= support {
				doubts++
			}
		}
		path[k].confirmed = path[k].twoSided() && doubts <= min(1, len(path)/3)
	}
}
