package beading

const (
	passes     = 3
	smoothing  = 6.0 // counts with which each word is taken to translate as chance would
	nullShare  = 0.3 // the weight of chance in training, relative to the given words
	fertility  = 0.7 // the share of generated words that given words account for
	backOff    = 0.3 // the weight of the whole text in a word's frequency, beside the lessons
	commonWord = 15  // above this much evidence, one lesson more or less makes no difference
)

// trustOf returns λ, for a word with some weight of occurrences in other lessons. A word with none
// cannot be explained, and should cost little.
func trustOf(evidence float32) float32 { return 0.95 * (evidence + 0.1) / (evidence + 0.8) }

// A lexicon is IBM Model 1 in one direction: the words e of the given side generate the words f
// of the other. No table of pairs is ever stored. Each f is trained on its own, in a column, and
// what is kept is how well each sentence near an occurrence of f explains it.
type lexicon struct {
	*syllabus
	texts  *[2]text
	side   int // the generated one
	hints  hints
	trust  []float32 // λ, for each generated token
	volume float32   // the weight of all generated tokens

	perMass []float32 // for each e, 1 / its mass
	weights []float32 // for each given token, 1 / the mass of its word without its own lesson
	repeats []uint16  // for each given token, how often its word occurs in that lesson
	floors  []float32 // for each given sentence, the part of its sums that smoothing gives

	partners []span // for each generated sentence, the given ones in the band
	offsets  []int  // for each generated sentence, where its sums begin
	sums     []half // for each generated token, for each partner, the sum of R over the partner's words
}

func (a *aligner) startLexicons() {
	for side := range a.lexicons {
		t := &a.texts[side]
		lex := lexicon{texts: &a.texts, side: side, hints: a.hints[side], trust: make([]float32, len(t.tokens))}
		lex.partners = make([]span, len(t.sentences))
		a.lexicons[side] = lex
	}
}

func (lex *lexicon) sumsOf(sentence, position int) []half {
	width := lex.partners[sentence].size()
	return lex.sums[lex.offsets[sentence]+position*width:][:width]
}

func (lex *lexicon) trustsOf(sentence int) []float32 {
	starts := lex.texts[lex.side].starts
	return lex.trust[starts[sentence]:starts[sentence+1]]
}

// consultLexicons learns from the current paths, and scores the pairs of sentences in the bands.
func (a *aligner) consultLexicons(regions []*region) error {
	partners := [2][]span{a.lexicons[source].partners, a.lexicons[target].partners}
	clear(partners[source])
	clear(partners[target])
	for _, r := range regions {
		r.band.partners(partners)
	}
	lessons := a.chooseLessons(false)
	err := a.each(2, func(_, side int) {
		a.lexicons[side].enrol(lessons)
		a.lexicons[side].leaveOut()
		a.lexicons[side].makeRoom()
	})
	if err != nil {
		return err
	}
	return a.eachColumn(func(c *column) { c.explain() })
}

// eachColumn visits every word of both sides.
func (a *aligner) eachColumn(do func(*column)) error {
	const blockSize = 16
	return a.each(2*((a.words+blockSize-1)/blockSize), func(thread, task int) {
		c, lex, first := &a.columns[thread], &a.lexicons[task%2], task/2*blockSize
		for word := first; word < min(first+blockSize, a.words); word++ {
			if a.texts[lex.side].counts[word] > 0 {
				c.open(lex, int32(word))
				do(c)
				c.close()
			}
		}
	})
}

// expectedLinks returns how many links each given token of a lesson can expect.
func (lex *lexicon) expectedLinks(l *lesson) float32 {
	generated, given := len(l.tokens(lex.texts, lex.side)), len(l.tokens(lex.texts, 1-lex.side))
	return fertility * l.weight * float32(generated) / float32(given)
}

// enrol sets the lessons, and the mass of each given word. Using the expected mass in place of
// the sum of the counts is what frees the columns from each other.
func (lex *lexicon) enrol(s *syllabus) {
	lex.syllabus = s
	masses := filled(lex.perMass, len(lex.hints), smoothing)
	for _, list := range lex.hints {
		for _, h := range list {
			masses[h.word] += h.weight
		}
	}
	volume := float64(backOff * float64(lex.texts[lex.side].total))
	for k := range s.lessons {
		l := &s.lessons[k]
		volume += float64(float64(l.weight) * float64(len(l.tokens(lex.texts, lex.side))))
		links := lex.expectedLinks(l)
		for _, word := range l.tokens(lex.texts, 1-lex.side) {
			masses[word] += links
		}
	}
	for word, mass := range masses {
		masses[word] = 1 / mass
	}
	lex.perMass, lex.volume = masses, float32(volume)
}

// leaveOut takes each given sentence's own lesson out of the masses of its words.
func (lex *lexicon) leaveOut() {
	given := &lex.texts[1-lex.side]
	lex.weights, lex.repeats = resized(lex.weights, len(given.tokens)), resized(lex.repeats, len(given.tokens))
	lex.floors = resized(lex.floors, len(given.sentences))
	repeats := make([]uint16, len(lex.hints))
	for n, own := range lex.sources[1-lex.side] {
		var taught []int32
		var links, sum float32
		if own >= 0 {
			taught, links = lex.lessons[own].tokens(lex.texts, 1-lex.side), lex.expectedLinks(&lex.lessons[own])
		}
		for _, word := range taught {
			repeats[word]++
		}
		for at := given.starts[n]; at < given.starts[n+1]; at++ {
			word := given.tokens[at]
			weight := 1 / max(1/lex.perMass[word]-float32(links*float32(repeats[word])), smoothing)
			lex.weights[at], lex.repeats[at], sum = weight, repeats[word], sum+weight
		}
		for _, word := range taught {
			repeats[word] = 0
		}
		lex.floors[n] = smoothing * sum
	}
}

func (lex *lexicon) makeRoom() {
	lex.offsets = resized(lex.offsets, len(lex.partners))
	total := 0
	for n, partners := range lex.partners {
		lex.offsets[n] = total
		total += partners.size() * lex.texts[lex.side].size(n)
	}
	lex.sums = resized(lex.sums, total)
}
