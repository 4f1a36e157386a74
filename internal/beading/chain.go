package beading

import "slices"

// minChain is the fewest landmarks to trust.
const minChain = 8

// linkScore is the cost of going from one match to the next. With the next one's surprise, it adds
// up to less than zero where chance would put a match as near.
func linkScore(rows, columns int32) score {
	const linkCost = 5 * nat / 2
	long, short := max(rows, columns), min(rows, columns)
	return -2*quickLog(float64(long+1)) - 3*nat/2*score(long-short)/score(long+2) - linkCost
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
