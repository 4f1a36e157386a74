package beading

import "math"

// A column is what a lexicon knows of one generated word f, spread over arrays that are indexed by
// the given word e. The arrays are all zeros between uses.
type column struct {
	*lexicon
	word      int32
	frequency float32   // u(f)
	chances   []float32 // t(f|e), as the last pass used it
	counts    []float32
	touched   []int32 // the e that may have entries
	visits    []visit // the lessons that hold f
	evidence  float32 // their total weight
	shares    []share // for each lesson
	explained []half  // for each given sentence, the sum of R over its words
}

// A share is what one lesson adds to a column.
type share struct {
	weight float32 // as in its visit
	earned float32 // its count for a token e, over t(f|e)
}

type visit struct {
	given  []int32
	lesson int32
	weight float32 // of the lesson, times the occurrences of f in it
}

func (c *column) open(lex *lexicon, word int32) {
	c.lexicon, c.word = lex, word
	if words := len(lex.hints); c.chances == nil {
		c.chances, c.counts, c.touched = make([]float32, words), make([]float32, words), make([]int32, 0, words+1)
		sentences := max(len(lex.texts[source].sentences), len(lex.texts[target].sentences))
		c.shares, c.explained = make([]share, sentences), make([]half, sentences)
	}
}

func (c *column) close() {
	for _, e := range c.touched {
		c.chances[e], c.counts[e] = 0, 0
	}
	for _, v := range c.visits {
		c.shares[v.lesson] = share{}
	}
	c.touched, c.visits = c.touched[:0], c.visits[:0]
}

func (c *column) findVisits() {
	c.evidence = 0
	for _, o := range c.texts[c.side].occurrencesOf(c.word) {
		number := c.taught[c.side][o.sentence]
		if number < 0 {
			continue
		}
		l := &c.lessons[number]
		c.evidence += l.weight
		if last := len(c.visits) - 1; last >= 0 && c.visits[last].lesson == number {
			c.visits[last].weight += l.weight
		} else {
			c.visits = append(c.visits, visit{l.tokens(c.texts, 1-c.side), number, l.weight})
		}
	}
}

// train runs expectation-maximisation, and leaves the counts of the last pass.
func (c *column) train() {
	c.findVisits()
	c.frequency = c.frequencyOf(c.evidence)
	c.firstPass()
	chances, counts, hints := c.chances, c.counts, c.hints[c.word]
	uniform := c.frequency // the first pass took this as part of every t(f|e)
	for range passes - 1 {
		for _, e := range c.touched {
			chances[e], counts[e] = (chances[e]+uniform)*counts[e]*c.perMass[e], 0
		}
		for _, h := range hints {
			chances[h.word] += float32(h.weight * c.perMass[h.word])
		}
		uniform = 0
		for _, v := range c.visits {
			earned := v.weight / (gather(chances, v.given) + float32(nullShare*c.frequency*float32(len(v.given))))
			c.shares[v.lesson] = share{v.weight, earned}
			for _, e := range v.given {
				counts[e] += earned
			}
		}
	}
	for _, e := range c.touched {
		counts[e] *= chances[e]
	}
	for _, h := range hints {
		counts[h.word] += h.weight
	}
}

// firstPass starts from chance and the hints, and lists the words that it touches.
func (c *column) firstPass() {
	const trace = 1e-20 // marks a word as listed
	counts, touched, listed := c.counts, c.touched[:cap(c.touched)], 0
	for _, h := range c.hints[c.word] {
		c.chances[h.word], counts[h.word] = h.weight/(smoothing+h.weight), trace
		touched[listed] = h.word
		listed++
	}
	hinted := listed > 0
	for _, v := range c.visits {
		total := float32((1 + nullShare) * c.frequency * float32(len(v.given)))
		if hinted {
			total += gather(c.chances, v.given)
		}
		earned := v.weight / total
		for _, e := range v.given {
			touched[listed] = e
			listed += isZero(counts[e])
			counts[e] += earned
		}
	}
	c.touched = touched[:listed]
}

func gather(values []float32, indexes []int32) float32 {
	sum := float32(0)
	for _, k := range indexes {
		sum += values[k]
	}
	return sum
}

// isZero returns 1 or 0 without a branch, for a number that is not negative.
func isZero(x float32) int { return int((math.Float32bits(x) - 1) >> 31) }
