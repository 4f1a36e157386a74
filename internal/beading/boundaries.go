package beading

// opensAt returns 1 if a paragraph begins at a place in the text, and otherwise 0.
func (t *text) opensAt(place int) int {
	if place < len(t.sentences) && t.sentences[place].opens {
		return 1
	}
	return 0
}

// estimateParagraphs learns how much more often than by chance the sides begin paragraphs together.
func (a *aligner) estimateParagraphs() {
	const inertia = 2
	var counts [2][2]float64
	for d := range a.documents {
		for s := range a.documents[d].steps {
			if a.documents[d].marked && s.twoSided() {
				counts[a.texts[source].opensAt(s.to[source])][a.texts[target].opensAt(s.to[target])]++
			}
		}
	}
	total := counts[0][0] + counts[0][1] + counts[1][0] + counts[1][1]
	for i, row := range counts {
		for j, count := range row {
			expected := (row[0] + row[1]) * (counts[0][j] + counts[1][j]) / max(total, 1)
			a.model.paragraphs[i][j] = toScore(log((count + inertia) / (expected + inertia)))
		}
	}
}

// estimateJoins learns which sentences tend to share a bead with the next one. It goes by how a
// sentence ends and by whether the next opens a paragraph.
func (a *aligner) estimateJoins(side int) {
	const inertia = 20
	type count struct{ joined, seen float32 }
	t := &a.texts[side]
	clues := func(n int) [2]int { return [2]int{int(t.endToken(n)), a.words + t.opensAt(n+1)} }
	counts, all := make([]count, a.words+2), count{1, 2}
	own := make([]count, len(t.sentences))
	for s := range a.ordinarySteps {
		for n := s.from[side]; n < s.to[side]; n++ {
			if int(t.sentences[n].original) != n {
				continue
			}
			own[n] = count{float32(min(s.to[side]-1-n, 1)), 1}
			all = count{all.joined + own[n].joined, all.seen + 1}
			for _, clue := range clues(n) {
				counts[clue] = count{counts[clue].joined + own[n].joined, counts[clue].seen + 1}
			}
		}
	}
	usual := float64(all.joined) / float64(all.seen)
	a.model.joins[side] = resized(a.model.joins[side], len(t.sentences))
	for n := range t.sentences {
		odds := usual / (1 - usual)
		for _, clue := range clues(n) {
			// A sentence's own bead must not vouch for itself.
			mine := own[t.sentences[n].original]
			joined := float64(max(counts[clue].joined-mine.joined, 0))
			apart := float64(max(counts[clue].seen-counts[clue].joined-(mine.seen-mine.joined), 0))
			odds *= (joined/usual + inertia) / (apart/(1-usual) + inertia)
		}
		a.model.joins[side][n] = join{int32(quickLog(odds / (1 + odds) / usual)), int32(quickLog(1 / (1 + odds) / (1 - usual)))}
	}
}
