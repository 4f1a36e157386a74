package beading

import (
	"cmp"
	"slices"
)

// A match is a source and a target sentence that hold the two words of a cue.
type match struct {
	i, j     int32 // counted from the start of the region
	score    int32 // its surprise: minus the log of the density of matches as rare
	previous int32 // in the best chain that ends here
}

const (
	matchesPerSentence = 4 // the budget, which keeps the work linear
	burst              = 3 // a word that recurs within so many sentences is not matched again
)

var linkCost = 2.5

// findMatches lists the matches of the rarest cues in a box, in order.
func (a *aligner) findMatches(b box, cues cues) []match {
	type candidate struct{ places [2][]int32 }
	var candidates []candidate
	placesOf := func(side int, occurrences []occurrence) (places []int32) {
		for k, o := range occurrences {
			if k == 0 || o.sentence-occurrences[k-1].sentence > burst {
				places = append(places, o.sentence-int32(b.from[side]))
			}
		}
		return places
	}
	seen, targets := map[int32]bool{}, map[int32][]int32{}
	for _, e := range a.texts[source].run(b.from[source], b.to[source]) {
		// Signs are left out, or any two dialogues would match.
		if len(cues[e]) == 0 || a.signs[e] || seen[e] {
			continue
		}
		seen[e] = true
		rows := placesOf(source, a.texts[source].occurrencesIn(e, b.from[source], b.to[source]))
		for _, h := range cues[e] {
			columns, known := targets[h.word]
			if !known {
				columns = placesOf(target, a.texts[target].occurrencesIn(h.word, b.from[target], b.to[target]))
				targets[h.word] = columns
			}
			if len(columns) > 0 {
				candidates = append(candidates, candidate{[2][]int32{rows, columns}})
			}
		}
	}
	// A cue is worth more the larger the share of its matches that can be right.
	commonness := func(c candidate) int { return max(len(c.places[source]), len(c.places[target])) }
	slices.SortStableFunc(candidates, func(x, y candidate) int { return cmp.Compare(commonness(x), commonness(y)) })

	var matches []match
	budget, rated := matchesPerSentence*(b.size(source)+b.size(target)), 0
	area := float64(b.size(source)) * float64(b.size(target))
	for k, c := range candidates {
		if len(c.places[source]) <= (budget-len(matches))/len(c.places[target]) {
			for _, i := range c.places[source] {
				for _, j := range c.places[target] {
					matches = append(matches, match{i: i, j: j})
				}
			}
		}
		if k+1 == len(candidates) || commonness(candidates[k+1]) > commonness(c) {
			for ; rated < len(matches); rated++ {
				matches[rated].score = int32(quickLog(area / float64(len(matches))))
			}
		}
	}
	slices.SortFunc(matches, func(x, y match) int {
		if x.i != y.i {
			return int(x.i - y.i)
		}
		return cmp.Or(int(x.j-y.j), int(y.score-x.score))
	})
	// Words often come in fixed groups, so a second cue in the same sentences adds little.
	merged := matches[:0]
	for _, m := range matches {
		if last := len(merged) - 1; last >= 0 && merged[last].i == m.i && merged[last].j == m.j {
			merged[last].score += min(m.score, 2*nat)
		} else {
			merged = append(merged, m)
		}
	}
	return merged
}

// linkScore is the cost of going from one match to the next. With the next one's surprise, it adds
// up to less than zero where chance would put a match as near.
func linkScore(rows, columns int32) score {
	long, short := max(rows, columns), min(rows, columns)
	return -2*quickLog(float64(long+1)) - 3*nat/2*score(long-short)/score(long+2) - score(linkCost*nat)
}

// landmarks returns the best rising chain of matches through a box, as the points at which their
// sentences begin. It is empty if the cues say nothing.
func (a *aligner) landmarks(b box, cues cues) []point {
	// The last match is the end of the box. A match's predecessor is the start of the box, one of
	// the latest matches in the strips of columns near it, or the best of all that come before it.
	if min(b.size(source), b.size(target)) < minChain {
		return nil
	}
	const stripWidth, remembered = 32, 4
	matches := append(a.findMatches(b, cues), match{i: int32(b.size(source)), j: int32(b.size(target))})
	strips := filled(nil, b.size(target)/stripWidth+1, [remembered]int32{-1, -1, -1, -1})
	leaders := filled(nil, b.size(target)+2, int32(-1)) // a Fenwick tree over the columns
	scores := make([]score, len(matches))
	for k := range matches {
		m := &matches[k]
		best := linkScore(m.i, m.j)
		m.previous = -1
		try := func(p int32) {
			if p >= 0 && matches[p].j <= m.j && scores[p] > best {
				if s := scores[p] + linkScore(m.i-matches[p].i, m.j-matches[p].j); s > best {
					best, m.previous = s, p
				}
			}
		}
		strip := int(m.j) / stripWidth
		for _, recent := range strips[max(strip-2, 0) : strip+1] {
			for _, p := range recent {
				try(p)
			}
		}
		for at := int(m.j) + 1; at > 0; at &= at - 1 {
			try(leaders[at])
		}
		scores[k] = best + score(m.score)
		copy(strips[strip][1:], strips[strip][:])
		strips[strip][0] = int32(k)
		for at := int(m.j) + 1; at < len(leaders) && (leaders[at] < 0 || scores[leaders[at]] < scores[k]); at += at & -at {
			leaders[at] = int32(k)
		}
	}
	const chance = 10 * nat
	if scores[len(scores)-1] < linkScore(int32(b.size(source)), int32(b.size(target)))+chance {
		return nil
	}
	var chain []point
	for k := matches[len(matches)-1].previous; k >= 0; k = matches[k].previous {
		chain = append(chain, point{b.from[source] + int(matches[k].i), b.from[target] + int(matches[k].j)})
	}
	if len(chain) < minChain {
		return nil
	}
	slices.Reverse(chain)
	return chain
}
