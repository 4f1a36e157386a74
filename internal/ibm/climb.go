package ibm

import "github.com/wordmap/wordmap/internal/kernel"

// A climber searches the alignments of one pair under Model 3. A neighbour moves one generated word
// to another position, or swaps the positions of two. Each is scored by its ratio to the current one.
type climber struct {
	model *ibm3
	*visit
	path, fertility []int

	links      []float64 // the grid of t(f|e) d(j|i,I,J)
	inverse    []float64 // by j: 1 over its current link
	gain, loss []float64 // by i: the factor for one word more, and for one word less
	leave      []float64 // by j: the factor for taking it from its position
	up, down   []float64 // by i: the mass of the neighbours that change its fertility
}

func (c *climber) follow(v *visit, path []int) {
	c.visit, c.path, c.fertility = v, append(c.path[:0], path...), zeroed(c.fertility, v.rows)
	for _, i := range path {
		c.fertility[i]++
	}
}

func (c *climber) begin(m *ibm3, emit []float64, v *visit, path []int) {
	c.model, c.links = m, append(c.links[:0], emit...)
	c.follow(v, path)
	distortions, flat := m.distortions.values(v), 1/float64(v.columns)
	for cell := v.columns; cell < len(c.links); cell++ {
		if distortions != nil {
			c.links[cell] *= distortions[cell]
		} else {
			c.links[cell] *= flat
		}
	}
	c.inverse, c.leave = kernel.Resized(c.inverse, v.columns), kernel.Resized(c.leave, v.columns)
	c.gain, c.loss = kernel.Resized(c.gain, v.rows), kernel.Resized(c.loss, v.rows)
}

// rise returns the factor by which an alignment's chance changes when position i goes from φ words
// to one more: in φ! n(φ|e), or for null in C(J-φ, φ) p0^(J-2φ) p1^φ.
func (c *climber) rise(i, φ int) float64 {
	if i == 0 {
		free, p1 := c.columns-2*φ, c.model.spurious
		if free < 2 {
			return forbidden
		}
		return float64(free*(free-1)) / float64((φ+1)*(c.columns-φ)) * p1 / ((1 - p1) * (1 - p1))
	}
	if φ+1 >= fertilities {
		return forbidden
	}
	n := &c.model.fertility[c.given.words[i]]
	return float64(φ+1) * n[φ+1] / n[φ]
}

func (c *climber) refresh() {
	for i, φ := range c.fertility {
		if c.gain[i] = c.rise(i, φ); φ > 0 {
			c.loss[i] = 1 / c.rise(i, φ-1)
		}
	}
	for j, i := range c.path {
		c.inverse[j] = 1 / c.links[i*c.columns+j]
		c.leave[j] = c.inverse[j] * c.loss[i]
	}
}

// swapRatio is for two words with different positions.
func (c *climber) swapRatio(j, k int) float64 {
	return float64((c.links[c.path[k]*c.columns+j] * c.inverse[j]) * (c.links[c.path[j]*c.columns+k] * c.inverse[k]))
}

// climb goes to the best neighbour until none is better.
func (c *climber) climb() {
	const clearlyBetter = 1 + 1e-9 // so that rounding cannot make a cycle
	for {
		c.refresh()
		best, word, position, other := clearlyBetter, -1, -1, -1
		for i, gain := range c.gain {
			for j, link := range c.row(c.links, i) {
				if ratio := link * c.leave[j] * gain; ratio > best && c.path[j] != i {
					best, word, position = ratio, j, i
				}
			}
		}
		for j := range c.path {
			for k := range j {
				if ratio := c.swapRatio(j, k); ratio > best && c.path[j] != c.path[k] {
					best, word, other = ratio, j, k
				}
			}
		}
		switch {
		case word < 0:
			return
		case other >= 0:
			c.path[word], c.path[other] = c.path[other], c.path[word]
		default:
			c.fertility[c.path[word]]--
			c.fertility[position]++
			c.path[word] = position
		}
	}
}

// sumNeighbours fills the visit from the peak and its neighbours.
func (c *climber) sumNeighbours() {
	c.up, c.down = zeroed(c.up, c.rows), zeroed(c.down, c.rows)
	for i, gain := range c.gain {
		posteriors := c.row(c.posteriors, i)
		for j, link := range c.row(c.links, i) {
			if posteriors[j] = 0; c.path[j] != i {
				posteriors[j] = float64(link * c.leave[j] * gain)
				c.up[i] += posteriors[j]
				c.down[c.path[j]] += posteriors[j]
			}
		}
	}
	total := 1 + sum(c.up)
	for j, i := range c.path {
		for k, other := range c.path[:j] {
			if i != other {
				ratio := c.swapRatio(j, k)
				c.posteriors[other*c.columns+j] += ratio
				c.posteriors[i*c.columns+k] += ratio
				total += ratio
			}
		}
	}

	scale, staying := 1/total, c.leave
	fill(staying, 1)
	c.tally = zeroed(c.tally, c.rows*fertilities)
	for i, φ := range c.fertility {
		posteriors := c.row(c.posteriors, i)
		for j := range posteriors {
			posteriors[j] = float64(posteriors[j] * scale)
			staying[j] -= posteriors[j]
		}
		tallyFertility(c.visit, i, φ-1, c.down[i]/total)
		tallyFertility(c.visit, i, φ, (total-c.down[i]-c.up[i])/total)
		tallyFertility(c.visit, i, φ+1, c.up[i]/total)
	}
	for j, i := range c.path {
		c.posteriors[i*c.columns+j] = staying[j]
	}
	c.logLikelihood = c.logChance() + log(total)
}

// logChance returns log P(f, a | e) of the current alignment.
func (c *climber) logChance() float64 {
	total := float64(float64(c.columns) * log(1-c.model.spurious))
	for i, φ := range c.fertility {
		if i > 0 {
			total += log(c.model.fertility[c.given.words[i]][0])
		}
		for fewer := range φ {
			total += log(c.rise(i, fewer))
		}
	}
	for _, inverse := range c.inverse {
		total -= log(inverse)
	}
	return total
}
