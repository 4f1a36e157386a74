package ibm

import "slices"

const (
	// unseen is t(f|e) for words that never met.
	unseen = 1e-12
	// least keeps probabilities, and short products of them, from rounding to 0.
	least = 1e-60
)

// generatedCounts returns the number of pairs that each generated word is in. The null word has
// met them all, so its slots are numbered as the words are.
func (l *lexicon) generatedCounts() []float64 { return slices.Clone(l.values[:l.starts[nullWord+1]]) }

// startDice turns counts of pairs into Dice's coefficients.
func (d *direction) startDice(c *census) {
	values, generated := d.values, d.generatedCounts()
	d.eachRow(d.Threads, func(word, from, to int) {
		for slot := from; slot < to; slot++ {
			values[slot] = 2 * values[slot] / (float64(c.given[word]) + generated[c.partners[slot]])
		}
	})
}

func (d *direction) startUniform() {
	for slot := range d.values {
		d.values[slot] = 1 / float64(d.generatedWords)
	}
	d.values[0] = unseen
}

// startLLR turns counts of pairs into Moore's starting table. Every row is divided by the greatest
// sum of a row, so a rare word does not start with a strong claim on its neighbours. The null word
// gets the distribution of the generated words.
func (d *direction) startLLR(c *census, pairs []pair) {
	const leastRatio = 0.9
	values, generated, all := d.values, d.generatedCounts(), float64(c.given[nullWord])
	sums := make([]float64, len(c.given))
	d.eachRow(d.Threads, func(word, from, to int) {
		for slot := from; slot < to; slot++ {
			both, e, f := values[slot], float64(c.given[word]), generated[c.partners[slot]]
			if values[slot] = 0; both*all <= e*f {
				continue
			}
			if ratio := logLikelihoodRatio(both, e, f, all); ratio >= leastRatio {
				values[slot] = ratio
				sums[word] += ratio
			}
		}
	})
	greatest := max(slices.Max(sums), leastRatio)
	tokens := 0
	for n := range pairs {
		tokens += max(len(pairs[n][1-d.given].words)-1, 0)
		for _, word := range pairs[n][1-d.given].words {
			values[word]++
		}
	}
	for slot, value := range values {
		if slot < d.starts[nullWord+1] {
			values[slot] = value / float64(tokens)
		} else {
			values[slot] = max(value/greatest, unseen)
		}
	}
	values[0] = unseen
}

// logLikelihoodRatio takes the numbers of pairs with both words, with each, and in all.
func logLikelihoodRatio(both, e, f, all float64) float64 {
	term := func(count, row, column float64) float64 {
		if count == 0 {
			return 0
		}
		return float64(count * log(count*all/(row*column)))
	}
	return term(both, e, f) + term(e-both, e, all-f) + term(f-both, all-e, f) + term(all-e-f+both, all-e, all-f)
}

// estimate is the M-step of t(f|e). It clears the expected counts.
func (d *direction) estimate(expected []float64) {
	d.eachRow(d.Threads, func(_, from, to int) {
		values, row, total := d.values[from:to], expected[from:to], 0.0
		for _, count := range row {
			total += count
		}
		if d.Dirichlet > 0 {
			// As in fast_align, the prior covers only the words that met.
			total = max(expDigamma(total+float64(d.Dirichlet*float64(len(row)))), least)
			for k, count := range row {
				values[k] = max(expDigamma(count+d.Dirichlet)/total, least)
			}
		} else if total += float64(d.Smoothing * float64(d.generatedWords)); total > 0 {
			for k, count := range row {
				values[k] = max((count+d.Smoothing)/total, least)
			}
		}
		clear(row)
	})
}
