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
	total, paired := 0.0, [2]float64{3, 3}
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

func (a *aligner) lengthsOf(b box) (x, y float64) {
	return a.texts[source].length(b.from[source], b.to[source]), a.texts[target].length(b.from[target], b.to[target])
}

// ratioInertia is the length of text at which its own ratio counts as much as that of the larger whole.
const ratioInertia = 2000.0

func (a *aligner) estimateRatios() {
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
	a.model.ratio = total[target] / total[source]
	for d, sum := range sums {
		a.documents[d].ratio = (sum[target] + float64(ratioInertia*a.model.ratio)) / (sum[source] + ratioInertia)
	}
}

// localRatio adapts a document's ratio to a part of its path.
func (a *aligner) localRatio(path []step, ratio float64) float64 {
	sumX, sumY := ratioInertia, float64(ratioInertia*ratio)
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
