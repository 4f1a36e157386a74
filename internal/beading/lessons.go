package beading

// A lesson is a bead that the lexicon learns from.
type lesson struct {
	box
	weight float32
}

// A syllabus is the lessons of one round. Text that occurs several times is taught only once,
// for otherwise its copies would confirm each other's errors.
type syllabus struct {
	lessons []lesson
	taught  [2][]int32 // for each sentence, the lesson that holds it, or -1
	sources [2][]int32 // for each sentence, the lesson that holds it or else a copy of it, or -1
}

// maxLesson bounds the tokens on a side of a lesson. Only an anchor can have more.
const maxLesson = maxRun * (maxTokens + 1)

// minWeight is the weight below which a bead is not worth the time.
const minWeight = 0.02

// chooseLessons takes the two-sided beads, or only the confirmed ones among them.
func (a *aligner) chooseLessons(onlyConfirmed bool) *syllabus {
	s := &syllabus{lessons: make([]lesson, 0, len(a.texts[source].sentences))}
	for side := range a.texts {
		s.taught[side] = filled(s.taught[side], len(a.texts[side].sentences), -1)
		s.sources[side] = filled(s.sources[side], len(a.texts[side].sentences), -1)
	}
	// Confirmed beads go first, so that the best copy is the one taught.
	for _, confirmed := range []bool{true, false} {
		for d := range a.documents {
			if d := &a.documents[d]; !d.unrelated && !(onlyConfirmed && d.suspect) {
				s.addAll(&a.texts, d, confirmed)
			}
		}
		if onlyConfirmed {
			break
		}
	}
	for side, sources := range s.sources {
		for n := len(sources) - 1; n >= 0; n-- {
			if sources[n] = sources[a.texts[side].sentences[n].original]; s.taught[side][n] >= 0 {
				sources[n] = s.taught[side][n]
			}
		}
	}
	return s
}

func (s *syllabus) addAll(texts *[2]text, d *document, confirmed bool) {
	for bead := range d.steps {
		weight := bead.posterior * bead.posterior
		if bead.confirmed == confirmed && bead.twoSided() && weight >= minWeight && s.isNew(texts, bead.box) {
			s.add(texts, lesson{bead.box, weight})
		}
	}
}

// isNew reports whether a bead is of a size to learn from, and has little that is already taught.
func (s *syllabus) isNew(texts *[2]text, bead box) bool {
	for side := range texts {
		t, repeated := &texts[side], 0
		for n := bead.from[side]; n < bead.to[side]; n++ {
			if s.sources[side][t.sentences[n].original] >= 0 {
				repeated += t.size(n)
			}
		}
		if size := len(t.run(bead.from[side], bead.to[side])); size > maxLesson || 4*repeated > size {
			return false
		}
	}
	return true
}

func (s *syllabus) add(texts *[2]text, l lesson) {
	number := int32(len(s.lessons))
	s.lessons = append(s.lessons, l)
	for side := range texts {
		for n := l.from[side]; n < l.to[side]; n++ {
			s.taught[side][n] = number
			if first := &s.sources[side][texts[side].sentences[n].original]; *first < 0 {
				*first = number
			}
		}
	}
}

func (l *lesson) tokens(texts *[2]text, side int) []int32 {
	return texts[side].run(l.from[side], l.to[side])
}
