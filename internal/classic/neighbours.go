package classic

// anchors say where a first alignment puts the words around each source word.
type anchors struct {
	// By source word: the target word that follows the translation of the nearest aligned word
	// before it, and the one that precedes the translation of the nearest after it.
	next, previous []int
}

func (r *Ranking) newAnchors(chosen []candidate) anchors {
	s, t := r.sides[sourceSide], r.sides[targetSide]
	translations := make([][]int, s.length())
	for _, c := range chosen {
		for _, word := range c.source.words {
			translations[word] = c.target.words
		}
	}
	for _, g := range r.fixed {
		target := t.wordsAt(g.Target)
		for _, word := range s.wordsAt(g.Source) {
			translations[word] = target
		}
	}

	a := anchors{make([]int, s.length()), make([]int, s.length())}
	next, previous := 0, t.length()-1
	for word, target := range translations {
		if a.next[word] = next; len(target) > 0 {
			next = target[len(target)-1] + 1
		}
	}
	for word := s.length() - 1; word >= 0; word-- {
		if a.previous[word] = previous; len(translations[word]) > 0 {
			previous = translations[word][0] - 1
		}
	}
	return a
}

// agreement is 1 for a target that exactly fills the room between the translations of the
// source's neighbours, and 0 while there are no anchors.
func (a anchors) agreement(source, target *phrase) float64 {
	if a.next == nil || target.isEmpty() {
		return 0
	}
	nearness := func(x, y int) float64 { return share(3, 3+distance(x, y)) }
	return mean(nearness(target.first(), a.next[source.first()]), nearness(target.last(), a.previous[source.last()]))
}

func (r *Ranking) addNeighbourScores() {
	for k := range r.candidates {
		c := &r.candidates[k]
		c.mean = min(1, c.mean+float64(r.weights.scores[neighbours]*r.anchors.agreement(c.source, c.target)))
	}
}
