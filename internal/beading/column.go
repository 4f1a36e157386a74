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
	for range int(passes) - 1 {
		for _, e := range c.touched {
			chances[e], counts[e] = (chances[e]+uniform)*counts[e]*c.perMass[e], 0
		}
		for _, h := range hints {
			chances[h.word] += float32(h.weight * c.perMass[h.word])
		}
		uniform = 0
		for _, v := range c.visits {
			earned := v.weight / (gather(chances, v.given) + float32(float32(nullShare)*c.frequency*float32(len(v.given))))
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
		c.chances[h.word], counts[h.word] = h.weight/(float32(smoothing)+h.weight), trace
		touched[listed] = h.word
		listed++
	}
	hinted := listed > 0
	for _, v := range c.visits {
		total := float32(float32(1+nullShare) * c.frequency * float32(len(v.given)))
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

// explain trains the column, and records how well each partner explains each occurrence of the word.
func (c *column) explain() {
	c.train()
	generated := &c.texts[c.side]
	common := c.evidence > float32(commonWord)
	done := int32(0) // partners only move forward, so those before this are in c.explained
	for _, o := range generated.occurrencesOf(c.word) {
		partners := c.partners[o.sentence]
		if partners.size() == 0 {
			continue
		}
		own, evidence := c.sources[c.side][o.sentence], c.evidence
		if common || own >= 0 && c.shares[own].weight == 0 {
			own = -1
		}
		if own >= 0 {
			evidence = max(evidence-c.shares[own].weight, 0)
			c.recount(own, -1)
		}
		rarity := 1 / c.frequencyOf(evidence)
		for n := max(done, partners.lo); n < partners.hi; n++ {
			c.explained[n] = toHalf(float32(c.sumOver(int(n), own)*rarity) + c.floors[n])
		}
		if own >= 0 {
			c.recount(own, 1)
		}
		if common {
			done = partners.hi
		}
		copy(c.sumsOf(int(o.sentence), int(o.position)), c.explained[partners.lo:partners.hi])
		// A word with no evidence cannot be explained, and should cost little.
		c.trust[generated.starts[o.sentence]+int(o.position)] = float32(maxTrust) * (evidence + float32(trustLag)) / (evidence + float32(trustLag+trustHalf))
	}
}

// recount takes a lesson out of the counts, or puts it back.
func (c *column) recount(lesson int32, sign float32) {
	earned := sign * c.shares[lesson].earned
	for _, e := range c.lessons[lesson].tokens(c.texts, 1-c.side) {
		c.counts[e] += float32(earned * c.chances[e])
	}
}

// frequencyOf returns u(f), for some weight of occurrences in the lessons.
func (c *column) frequencyOf(evidence float32) float32 {
	return (evidence + float32(float32(backOff)*float32(c.texts[c.side].counts[c.word]))) / c.volume
}

// sumOver returns the sum of R(e, f) over a given sentence, without what its own lesson taught.
func (c *column) sumOver(n int, without int32) float32 {
	given := &c.texts[1-c.side]
	from, to := given.starts[n], given.starts[n+1]
	tokens := given.tokens[from:to]
	weights := c.weights[from:to][:len(tokens)]
	counts, sum := c.counts, float32(0)
	if own := c.sources[1-c.side][n]; own >= 0 && own != without && c.shares[own].earned > 0 {
		earned, chances, repeats := c.shares[own].earned, c.chances, c.repeats[from:to][:len(tokens)]
		for k, e := range tokens {
			sum += float32(weights[k] * (counts[e] - float32(chances[e]*float32(earned*float32(repeats[k])))))
		}
	} else {
		for k, e := range tokens {
			sum += float32(weights[k] * counts[e])
		}
	}
	return max(sum, 0)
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
