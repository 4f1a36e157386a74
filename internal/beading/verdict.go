package beading

// judge decides which documents are unrelated.
func (a *aligner) judge() {
	for k := range a.documents {
		d := &a.documents[k]
		confirmed := 0
		for s := range d.steps {
			if s.confirmed {
				confirmed++
			}
		}
		shorter := min(d.size(source), d.size(target))
		d.unrelated = shorter >= 100 && 50*confirmed < shorter
	}
}

// confidence returns the probability that a bead of a region is right.
func confidence(r *region, s step) float64 {
	switch {
	case r.anchor || !r.twoSided():
		return 1
	case r.document.unrelated:
		return float64(s.posterior) / 10
	}
	return float64(s.posterior)
}
