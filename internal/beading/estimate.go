package beading

import "math"

// estimate fits the model and the documents' ratios to the current paths.
func (a *aligner) estimate() {
	a.model.shapes = len(shapes)
	a.estimatePriors()
	a.estimateRatios()
	a.estimateSpread()
	a.estimateParagraphs()
	for side := range a.texts {
		a.estimateJoins(side)
	}
}

// ordinarySteps yields all beads but those deep in a long gap.
func (a *aligner) ordinarySteps(yield func(*step) bool) {
	gaps := 0
	for s := range a.steps {
		if gaps++; s.twoSided() {
			gaps = 0
		}
		if gaps <= 3 && !yield(s) {
			return
		}
	}
}

func (a *aligner) estimatePriors() {
	const inertia = 30
	var counts [maxRun + 1][maxRun + 1]float64
	total, paired := 0.0, [2]float64{tiltInertia, tiltInertia}
	for s := range a.ordinarySteps {
		if max(s.size(source), s.size(target)) <= maxRun {
			counts[s.size(source)][s.size(target)]++
			total++
		}
		if s.twoSided() {
			paired = [2]float64{paired[source] + float64(s.size(source)), paired[target] + float64(s.size(target))}
		}
	}
	a.model.slope = paired[target] / paired[source]
	expected := tiltedPriors(a.model.slope)
	for k, s := range shapes {
		count := counts[s.size[source]][s.size[target]]
		a.model.priors[k] = toScore(log((count + float64(inertia*expected[k])) / (total + inertia)))
	}
}

func (a *aligner) lengthsOf(b box) (x, y float64) {
	return a.texts[source].length(b.from[source], b.to[source]), a.texts[target].length(b.from[target], b.to[target])
}

func (a *aligner) estimateRatios() {
	const inertia = 2000
	sums, total := make([][2]float64, len(a.documents)), [2]float64{1, 1}
	for d := range a.documents {
		for s := range a.documents[d].steps {
			if s.twoSided() {
				x, y := a.lengthsOf(s.box)
				sums[d] = [2]float64{sums[d][source] + x, sums[d][target] + y}
				total = [2]float64{total[source] + x, total[target] + y}
			}
		}
	}
	for d, sum := range sums {
		a.documents[d].ratio = (sum[target] + inertia*total[target]/total[source]) / (sum[source] + inertia)
	}
}

var localInertia = 2000.0

// localRatio adapts a document's ratio to a part of its path.
func (a *aligner) localRatio(path []step, ratio float64) float64 {
	sumX, sumY := localInertia, float64(localInertia*ratio)
	for _, s := range path {
		if s.twoSided() {
			x, y := a.lengthsOf(s.box)
			sumX, sumY = sumX+x, sumY+y
		}
	}
	return sumY / sumX
}

func (a *aligner) estimateSpread() {
	const inertia = 10
	squares := make([]float64, 0, len(a.texts[source].sentences))
	for d := range a.documents {
		for s := range a.documents[d].steps {
			if s.twoSided() {
				x, y := a.lengthsOf(s.box)
				difference := math.Sqrt(x) - math.Sqrt(y/a.documents[d].ratio)
				squares = append(squares, difference*difference)
			}
		}
	}
	first := float64(a.model.firstSpread() * a.model.firstSpread())
	variance := first
	for range 10 {
		sum := float64(inertia * first)
		for _, square := range squares {
			sum += 6 * square / (5 + square/variance)
		}
		variance = sum / float64(len(squares)+inertia)
	}
	a.model.spread = math.Sqrt(variance)
}

// opensAt returns 1 if a paragraph begins at a place in the text, and otherwise 0.
func (t *text) opensAt(place int) int {
	if place < len(t.sentences) && t.sentences[place].opens {
		return 1
	}
	return 0
}

// estimateParagraphs learns how much more often than by chance the sides begin paragraphs together.
func (a *aligner) estimateParagraphs() {
	const inertia = 2
	var counts [2][2]float64
	for d := range a.documents {
		for s := range a.documents[d].steps {
			if a.documents[d].marked && s.twoSided() {
				counts[a.texts[source].opensAt(s.to[source])][a.texts[target].opensAt(s.to[target])]++
			}
		}
	}
	total := counts[0][0] + counts[0][1] + counts[1][0] + counts[1][1]
	for i, row := range counts {
		for j, count := range row {
			expected := (row[0] + row[1]) * (counts[0][j] + counts[1][j]) / max(total, 1)
			a.model.paragraphs[i][j] = toScore(log((count + inertia) / (expected + inertia)))
		}
	}
}

var tiltInertia = 3.0
var joinInertia = 20.0

// estimateJoins learns which sentences tend to share a bead with the next one. It goes by how a
// sentence ends and by whether the next opens a paragraph.
func (a *aligner) estimateJoins(side int) {
	type tally struct{ joined, seen float32 }
	t := &a.texts[side]
	clues := func(n int) [2]int { return [2]int{int(t.endToken(n)), a.words + t.opensAt(n+1)} }
	tallies, all := make([]tally, a.words+2), tally{1, 2}
	own := make([]tally, len(t.sentences))
	for s := range a.ordinarySteps {
		for n := s.from[side]; n < s.to[side]; n++ {
			if int(t.sentences[n].original) != n {
				continue
			}
			own[n] = tally{float32(min(s.to[side]-1-n, 1)), 1}
			all = tally{all.joined + own[n].joined, all.seen + 1}
			for _, clue := range clues(n) {
				tallies[clue] = tally{tallies[clue].joined + own[n].joined, tallies[clue].seen + 1}
			}
		}
	}
	usual := float64(all.joined) / float64(all.seen)
	a.model.joins[side] = resized(a.model.joins[side], len(t.sentences))
	for n := range t.sentences {
		odds := usual / (1 - usual)
		for _, clue := range clues(n) {
			// A sentence's own bead must not vouch for itself.
			mine := own[t.sentences[n].original]
			joined := float64(max(tallies[clue].joined-mine.joined, 0))
			apart := float64(max(tallies[clue].seen-tallies[clue].joined-(mine.seen-mine.joined), 0))
			odds *= (joined/usual + joinInertia) / (apart/(1-usual) + joinInertia)
		}
		a.model.joins[side][n] = join{int32(quickLog(odds / (1 + odds) / usual)), int32(quickLog(1 / (1 + odds) / (1 - usual)))}
	}
}

// tiltedPriors leans the first priors towards a number of target sentences for each source sentence.
func tiltedPriors(proportion float64) (weights [len(shapes)]float64) {
	lo, hi, total := -2.0, 2.0, 0.0
	for range 12 {
		tilt, excess := float64((lo+hi)/2), 0.0
		total = 0
		for k, s := range shapes {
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
