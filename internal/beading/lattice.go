package beading

import "slices"

// A lattice finds the best scores of the paths through a band. Each point has two states: a path
// is between beads there, or in a long gap. A lattice reuses its memory from one search to the next.
//
// Inside it, i and j count the source and target places from the start of the box.
type lattice struct {
	*aligner
	model    model
	tallies  []tally // for each source sentence or for the latest few, if not lexical
	evidence []int32 // of words or cues, along a row
	box
	marked  bool
	lexical bool
	opening score
	rows    []row
	runs    [2][maxRun + 1][]run
	between []score
	inGap   []score
	moves   []uint8 // for each point, how the best paths came there
	cells   []cell  // for each pair of sentences, if lexical
	graph   graph
	scratch wordScratch
}

type row struct {
	lo, hi               int // the first and the last j
	scores, moves, cells int // add j to get an index
}

// The low bits of a move hold the shape of the last bead.
const (
	shapeBits  = 4
	shapeMask  = 1<<shapeBits - 1
	leftGap    = shapeMask      // in place of a shape: a long gap ended here
	gapAcross  = 1 << shapeBits // the long gap skipped a target sentence
	gapStarted = 2 << shapeBits // and that was its first
)

// prepare sets the lattice up for the part of a band within a box. Unless keep is set, it holds
// the scores of only the latest few rows.
func (l *lattice) prepare(a *aligner, d *document, b *band, within box, ratio float64, keep bool) {
	l.aligner, l.box, l.marked, l.lexical, l.opening = a, within, d.marked, false, toScore(gapOpening)
	l.rows = resized(l.rows, l.size(source)+1)
	points, widest := 0, 0
	for i := range l.rows {
		s := b.row(l.from[source] + i)
		lo, hi := max(int(s.lo)-l.from[target], 0), min(int(s.hi)-1-l.from[target], l.size(target))
		l.rows[i] = row{lo: lo, hi: hi, scores: points - lo, moves: points - lo}
		points, widest = points+hi-lo+1, max(widest, hi-lo+1)
	}
	l.moves = resized(l.moves, points)
	if ring := (maxRun + 1) * widest; !keep && ring < points {
		points = ring
		for i := range l.rows {
			l.rows[i].scores = i%(maxRun+1)*widest - l.rows[i].lo
		}
	}
	l.between, l.inGap = resized(l.between, points), resized(l.inGap, points)
	if l.evidence = resized(l.evidence, widest); keep {
		l.tallies = resized(l.tallies, len(l.rows))
	} else {
		l.tallies = resized(l.tallies, maxRun)
	}
	for side := range l.runs {
		l.model.measure(&l.runs[side], &a.texts[side], side, within, ratio)
	}
}

// ends returns the first and last j at which a two-sided bead can end in row i.
func (l *lattice) ends(i int, size point) (lo, hi int) {
	m, n := size[source], size[target]
	if m > i || n > l.model.maxRun || l.runs[source][m][i].score == forbidden {
		return 0, -1
	}
	lo, hi = max(l.rows[i].lo, l.rows[i-m].lo+n), min(l.rows[i].hi, l.rows[i-m].hi+n)
	if l.lexical { // every pair of its sentences must have been scored
		lo, hi = max(lo, l.rows[i-1].lo+n), min(hi, l.rows[i-m+1].hi)
	}
	return lo, hi
}

// forward fills in the lattice, and returns the score of the best path.
func (l *lattice) forward() score {
	for i, r := range l.rows {
		best := l.between[r.scores+r.lo : r.scores+r.hi+1]
		for k := range best {
			best[k] = impossible << shapeBits
		}
		if i > 0 && !l.lexical && l.model.cues != nil {
			l.countCues(i - 1)
		}
		for k := gapShapes; k < l.model.shapes; k++ {
			l.tryShape(i, k)
		}
		l.tryGaps(i)
	}
	return l.between[l.rows[len(l.rows)-1].scores+l.size(target)]
}

// tryShape offers each point of a row the two-sided bead of one shape. Until tryGaps has run, the
// row's scores carry their shapes in their low bits, so that a plain maximum tracks both.
func (l *lattice) tryShape(i, k int) {
	size := shapes[k].size
	lo, hi := l.ends(i, size)
	if lo > hi {
		return
	}
	m, n := size[source], size[target]
	best := l.between[l.rows[i].scores+lo:][:hi-lo+1]
	before := l.between[l.rows[i-m].scores+lo-n:][:len(best)]
	runs := l.runs[target][n][lo:][:len(best)]
	own := l.runs[source][m][i]
	fixed := l.model.priors[k] + score(own.score)
	evidence := l.evidence[:len(best)]
	l.scoreEvidence(evidence, i, lo, size)
	for x, other := range runs {
		sum := before[x] + fixed + score(other.score) + misfit(own.root, other.root) + score(evidence[x])
		best[x] = max(best[x], sum<<shapeBits|score(k))
	}
}

// scoreEvidence sets scores[x] to what the words say for the bead that ends at (i, j+x).
func (l *lattice) scoreEvidence(scores []int32, i, j int, size point) {
	if !l.lexical {
		l.scoreCues(scores, i, j, size)
		return
	}
	for x := range scores {
		scores[x] = int32(l.wordScore(i, j+x, size))
	}
}

// tryGaps finishes a row with the moves that skip a sentence.
func (l *lattice) tryGaps(i int) {
	r, above := l.rows[i], row{hi: -1}
	if i > 0 {
		above = l.rows[i-1]
	}
	down, across := score(l.runs[source][0][i].score), l.runs[target][0]
	between, inGap := l.between, l.inGap
	left, leftInGap := impossible, impossible
	for j := r.lo; j <= r.hi; j++ {
		best := between[r.scores+j]
		if l.marked {
			best += l.paragraphScore(i, j) << shapeBits
		}
		best = max(best, (left+score(across[j].score))<<shapeBits+target)
		gap := max(leftInGap<<2|1, (left+l.opening)<<2|3)
		if j <= above.hi {
			up := between[above.scores+j]
			best = max(best, (up+down)<<shapeBits+source)
			gap = max(gap, inGap[above.scores+j]<<2, (up+l.opening)<<2|2)
		} else if i == 0 && j == 0 {
			best = 0
		}
		leftInGap = gap>>2 + l.model.skip
		best = max(best, leftInGap<<shapeBits|leftGap)
		left = best >> shapeBits
		between[r.scores+j], inGap[r.scores+j] = left, leftInGap
		l.moves[r.moves+j] = uint8(best&shapeMask | gap&3<<shapeBits)
	}
}

func (l *lattice) paragraphScore(i, j int) score {
	return l.model.paragraphs[l.texts[source].opensAt(l.from[source]+i)][l.texts[target].opensAt(l.from[target]+j)]
}

// beadScore returns the score of the bead of shape k that ends at a point, if the band has it.
func (l *lattice) beadScore(i, j, k int) (score, bool) {
	size := shapes[k].size
	switch k {
	case source:
		return score(l.runs[source][0][i].score), i > 0 && j <= l.rows[i-1].hi
	case target:
		return score(l.runs[target][0][j].score), j > l.rows[i].lo
	}
	if lo, hi := l.ends(i, size); j < lo || j > hi {
		return 0, false
	}
	x, y := l.runs[source][size[source]][i], l.runs[target][size[target]][j]
	sum := l.model.priors[k] + score(x.score) + score(y.score) + misfit(x.root, y.root)
	if l.marked {
		sum += l.paragraphScore(i, j)
	}
	l.scoreEvidence(l.evidence[:1], i, j, size)
	return sum + score(l.evidence[0]), true
}

// beadAt returns the bead of shape k that ends at a point.
func (l *lattice) beadAt(i, j, k int) box {
	to, size := point{l.from[source] + i, l.from[target] + j}, shapes[k].size
	return box{point{to[source] - size[source], to[target] - size[target]}, to}
}

// bestPath follows the moves back from the end.
func (l *lattice) bestPath() []step {
	path, inGap := make([]step, 0, max(l.size(source), l.size(target))), false
	for i, j := l.size(source), l.size(target); i > 0 || j > 0; {
		move := int(l.moves[l.rows[i].moves+j])
		k := move & shapeMask
		if inGap || k == leftGap {
			k, inGap = move&gapAcross>>shapeBits, move&gapStarted == 0
		}
		path = append(path, step{box: l.beadAt(i, j, k), posterior: 1})
		i, j = i-shapes[k].size[source], j-shapes[k].size[target]
	}
	slices.Reverse(path)
	return path
}
