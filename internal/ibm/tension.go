package ibm

import (
	"math"

	"github.com/wordmap/wordmap/internal/parallel"
)

// A tuner learns the tension by fast_align's rule, so that the two find the same one. The rule is
// near to gradient ascent on the likelihood but is not that, so the likelihood may fall.
type tuner struct {
	threads int
	rounds  int

	shapes          []shape // in order of first appearance
	pairs           map[shape]int
	words, distance float64
}

func (t *tuner) collect(v *visit) {
	key := shape{v.rows, v.columns}
	if t.pairs[key]++; t.pairs[key] == 1 {
		t.shapes = append(t.shapes, key)
	}
	t.words += float64(v.columns)
	t.distance += v.tally[0]
}

// tune steps towards the tension at which the prior expects the distance that was found. It leaves
// out the first round, whose table knew nothing.
func (t *tuner) tune(tension float64) float64 {
	const steps, rate, lowest, highest = 8, 20, 0.1, 14
	expected := make([]float64, len(t.shapes))
	for step := 0; step < steps && t.rounds > 0 && t.words > 0; step++ {
		parallel.For(t.threads, len(t.shapes), func(_, k int) {
			expected[k] = float64(t.pairs[t.shapes[k]]) * priorDistance(t.shapes[k], tension)
		})
		tension = min(max(tension+float64(rate*((sum(expected)-t.distance)/t.words)), lowest), highest)
	}
	*t = tuner{threads: t.threads, rounds: t.rounds + 1, pairs: map[shape]int{}}
	return tension
}

// priorDistance returns the sum of distances that fast_align expects of a shape. It takes each
// normalizer with the two lengths exchanged, and lets that sum run on without end for a word
// whose place then lies past the sentence.
func priorDistance(s shape, tension float64) (total float64) {
	given, generated := s.rows-1, s.columns
	own, exchanged := newComb(given, tension), newComb(generated, tension)
	for j := 1; j <= generated; j++ {
		_, moment := own.around(j, generated)
		norm, _ := exchanged.around(j, given)
		total += moment / norm
	}
	return total
}

// A comb is the evenly spaced positions of a sentence.
type comb struct {
	length         int
	tension, ratio float64
}

func newComb(length int, tension float64) comb {
	return comb{length, tension, exp(-max(tension, 1e-3) / float64(length))}
}

// around sums the weights of the positions, and their weighted distances, from the place k/of.
func (c comb) around(k, of int) (weight, moment float64) {
	before := k * c.length / of
	gap, after := float64(k)/float64(of)-float64(before)/float64(c.length), float64(c.length-before)
	if after < 0 {
		after = math.MaxInt32
	}
	leftWeight, leftMoment := c.run(gap, float64(before))
	rightWeight, rightMoment := c.run(1/float64(c.length)-gap, after)
	return leftWeight + rightWeight, leftMoment + rightMoment
}

// run sums a geometric series of so many positions, the first of which is at the given distance.
func (c comb) run(distance, positions float64) (weight, moment float64) {
	spacing, first := 1/float64(c.length), exp(-c.tension*distance)
	end := exp(-max(c.tension, 1e-3) * spacing * positions)
	weight = (1 - end) / (1 - c.ratio)
	steps := (float64(c.ratio*weight) - float64(positions*end)) / (1 - c.ratio)
	return float64(first * weight), float64(first * (float64(distance*weight) + float64(spacing*steps)))
}
