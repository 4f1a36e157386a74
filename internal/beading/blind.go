package beading

// These are the clues that stand in for the lexicon until there is one.

var endingShare, tiltShare = 0.5, 0.8

// An ending scores the end token of a source sentence against that of a target sentence.
type ending struct{ same, other int32 }

func (e ending) against(token, opposite int32) score {
	s := e.other
	if token == opposite {
		s = e.same
	}
	return score(s)
}

// matchEndings expects a translation to keep its final punctuation, as far as the target has any like it.
func matchEndings(texts *[2]text) map[int32]ending {
	var counts [2]map[int32]float64
	for side := range texts {
		counts[side] = map[int32]float64{}
		for n := range texts[side].sentences {
			counts[side][texts[side].endToken(n)]++
		}
	}
	endings := make(map[int32]ending, len(counts[source]))
	for token, count := range counts[source] {
		here := count / float64(len(texts[source].sentences))
		if there := counts[target][token] / float64(len(texts[target].sentences)); there > 0 {
			kept := float64(endingShare * min(1, there/here))
			endings[token] = ending{int32(toScore(log(1 - kept + kept/there))), int32(toScore(log(1 - kept)))}
		}
	}
	return endings
}

// tiltedPriors leans the first priors towards a number of target sentences for each source sentence.
func tiltedPriors(proportion float64, count int) (weights [len(shapes)]float64) {
	lo, hi, total := -2.0, 2.0, 0.0
	for range 12 {
		tilt, excess := float64((lo+hi)/2), 0.0
		total = 0
		for k, s := range shapes[:count] {
			m, n := float64(s.size[source]), float64(s.size[target])
			weights[k] = float64(s.prior * exp(float64(tilt*(n-m))))
			total, excess = total+weights[k], excess+float64(weights[k]*(n-float64(proportion*m)))
		}
		if excess > 0 {
			hi = tilt
		} else {
			lo = tilt
		}
	}
	for k := range weights {
		weights[k] /= total
	}
	return weights
}
