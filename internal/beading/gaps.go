package beading

import "slices"

// appendGaps appends a gap for each sentence of a box, keeping close to its diagonal.
func appendGaps(path []step, b box) []step {
	path = slices.Grow(path, b.size(source)+b.size(target))
	for at := b.from; at != b.to; {
		done, next := box{b.from, at}, at
		if int64(2*done.size(source)+1)*int64(b.size(target)) <= int64(2*done.size(target)+1)*int64(b.size(source)) {
			next[source]++
		} else {
			next[target]++
		}
		path, at = append(path, step{box: box{at, next}, posterior: 1}), next
	}
	return path
}

// stretches splits a path into its runs of at least so many gaps, and the islands between them.
// They alternate, starting and ending with an island, which may be empty.
func stretches(path []step, gaps int) (parts [][]step) {
	start, run := 0, 0
	for k := 0; k <= len(path); k++ {
		if k < len(path) && !path[k].twoSided() {
			run++
			continue
		}
		if run >= gaps {
			parts, start = append(parts, path[start:k-run], path[k-run:k]), k
		}
		run = 0
	}
	return append(parts, path[start:])
}

func boundsOf(path []step) box { return box{path[0].from, path[len(path)-1].to} }

// An island needs as much support as so many usual beads give: a fixed number, and a share of its own.
const islandBase, islandShare = 5, 0.4

// sinkIslands turns into gaps those short stretches amid long gaps that have little support from the
// lexicon. Chance makes them, and they would keep the band from where the true path is.
func (r *region) sinkIslands(usualWords float64) {
	const longGap = 8
	parts := stretches(r.path, longGap)
	if len(parts) == 1 {
		return
	}
	path := make([]step, 0, len(r.path))
	for k, part := range parts {
		words, around := 0.0, 0
		for _, s := range part {
			words += float64(s.words)
		}
		for _, neighbour := range parts[max(k-1, 0):min(k+2, len(parts))] {
			around += len(neighbour)
		}
		needed := float64(usualWords * (islandBase + float64(islandShare*float64(len(part)))))
		if k%2 == 0 && len(part) > 0 && around > 2*len(part) && words < needed {
			path = appendGaps(path, boundsOf(part))
		} else {
			path = append(path, part...)
		}
	}
	r.path = path
}

// steerGaps reorders each run of gaps, so that the next band lies where the text on either side of
// the run would go on. The run sets off at the given number of target sentences for each source
// sentence, skips the excess of one side halfway, and arrives at that slope again.
func (r *region) steerGaps(slope float64) {
	parts := stretches(r.path, 2)
	for k := 1; k < len(parts); k += 2 {
		gaps, b := parts[k], boundsOf(parts[k])
		if !b.twoSided() {
			continue
		}
		var posteriors [2][]float32
		for _, s := range gaps {
			posteriors[s.size(target)] = append(posteriors[s.size(target)], s.posterior)
		}
		rows := min(float64(b.size(source)), float64(b.size(target))/slope)
		shared := point{int(rows), min(int(rows*slope), b.size(target))}
		// There is nothing to go on from at an end of the region.
		first := point{shared[source] / 2, shared[target] / 2}
		if atStart, atEnd := b.from == r.from, b.to == r.to; atStart && !atEnd {
			first = point{}
		} else if atEnd && !atStart {
			first = shared
		}
		turn := point{b.from[source] + first[source], b.from[target] + first[target]}
		back := point{b.to[source] - shared[source] + first[source], b.to[target] - shared[target] + first[target]}
		appendGaps(appendGaps(appendGaps(gaps[:0], box{b.from, turn}), box{turn, back}), box{back, b.to})
		for k, s := range gaps {
			side := s.size(target)
			gaps[k].posterior = posteriors[side][s.from[side]-b.from[side]]
		}
	}
}
