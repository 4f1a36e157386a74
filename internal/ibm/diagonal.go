package ibm

import (
	"math"

	"github.com/wordmap/wordmap/internal/kernel"
)

// diagonal is fast_align's model: the chance of a position falls by exp(-tension × distance), where
// the distance is between the places of the two words as shares of their sentences.
type diagonal struct {
	independent
	null    float64
	tension float64
	tuner   *tuner // or nil
}

// slopes hold exp(tension × share) and its inverse for each generated word. Each cell of the prior
// is then one product, and needs no power of its own.
type slopes struct{ rising, falling, norms []float64 }

func (m *diagonal) infer(w *worker, v *visit) {
	s, words := &w.slopes, v.rows-1
	s.rising, s.falling, s.norms = kernel.Resized(s.rising, v.columns), kernel.Resized(s.falling, v.columns), zeroed(s.norms, v.columns)
	power, step := 1.0, exp(m.tension/float64(v.columns))
	for j := range s.rising {
		power *= step
		s.rising[j], s.falling[j] = power, 1/power
	}

	power, step = 1, exp(m.tension/float64(words))
	for i := 1; i <= words; i++ {
		power *= step
		prior, before := v.row(v.posteriors, i), i*v.columns/words
		setAndAdd(prior[:before], s.norms, s.rising, 1/power)
		setAndAdd(prior[before:], s.norms[before:], s.falling[before:], power)
	}
	for j, norm := range s.norms {
		s.norms[j] = (1 - m.null) / norm
	}
	fill(v.row(v.posteriors, 0), m.null)
	v.scaleColumns(v.posteriors, s.norms, 1)
	w.weigh(v, v.posteriors)
	if m.tuner != nil {
		v.tally = append(v.tally[:0], s.distance(v))
	}
}

func setAndAdd(dst, sums, values []float64, factor float64) {
	sums, values = sums[:len(dst)], values[:len(dst)]
	for k := range dst {
		product := float64(values[k] * factor)
		dst[k] = product
		sums[k] += product
	}
}

// distance returns the expected sum of distances from the diagonal. Like fast_align, it counts the
// generated words from 0 here, though the prior counts them from 1.
func (s *slopes) distance(v *visit) (total float64) {
	shares := s.norms
	for j := range shares {
		shares[j] = float64(j) / float64(v.columns)
	}
	for i := 1; i < v.rows; i++ {
		share, posteriors := float64(i)/float64(v.rows-1), v.row(v.posteriors, i)[:len(shares)]
		for j, other := range shares {
			total += float64(posteriors[j] * math.Abs(share-other))
		}
	}
	return total
}

func (m *diagonal) collect(v *visit) {
	if m.tuner != nil {
		m.tuner.collect(v)
	}
}

func (m *diagonal) update() {
	if m.tuner != nil {
		m.tension = m.tuner.tune(m.tension)
	}
}
