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

// A candidate is the sentences of a box, on each side, that hold the words of one cue.
type candidate struct{ places [2][]int32 }

func (a *aligner) findCandidates(b box, cues cues) (candidates []candidate) {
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
	return candidates
}

// findMatches lists the matches of the rarest cues in a box, in order.
func (a *aligner) findMatches(b box, cues cues) []match {
	candidates := a.findCandidates(b, cues)
	// A cue is worth more the larger the share of its matches that can be right.
	commonness := func(c candidate) int { return max(len(c.places[source]), len(c.places[target])) }
	slices.SortStableFunc(candidates, func(x, y candidate) int { return cmp.Compare(commonness(x), commonness(y)) })

	budget, rated := matchesPerSentence*(b.size(source)+b.size(target)), 0
	room := 0
	for _, c := range candidates {
		room = int(min(int64(room)+int64(len(c.places[source]))*int64(len(c.places[target])), int64(budget)))
	}
	matches := make([]match, 0, room+1)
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
