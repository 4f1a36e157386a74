package classic

import "github.com/wordmap/wordmap/bitext"

// A scorecard has all scores of one alignment.
type scorecard struct {
	scores       [scoreCount]float64
	ratios       ratios // of the corpus index
	plausibility float64
	bonus        float64 // 1 for a saved alignment
}

// score needs a source phrase with at least one word.
func (r *Ranking) score(source, target *phrase, corpus corpusEvidence) scorecard {
	s, t := r.sides[sourceSide], r.sides[targetSide]
	var card scorecard
	scores := &card.scores

	card.ratios = frequencyRatios(corpus.permutations, source.frequencies(), target.frequencies())
	scores[frequency] = weightedMean(r.weights.ratios[:], card.ratios[:])
	scores[uniqueness] = uniquenessAffinity(source.frequencies(), target.frequencies())
	scores[characterLength] = lengthRatio(source.characters, target.characters)
	local, static := scorePair(s.sighting(source), t.sighting(target)), corpus.static
	if corpus.permutations == 0 {
		static = local
	}
	scores[ngramLength], scores[occurrences], scores[position] = static.ngramLength, static.occurrences, static.position

	scores[savedFrequency] = r.savedScore(byText, source, target)
	scores[lemmaFrequency] = max(r.savedScore(byLemma, source, target), r.savedScore(byStrong, source, target))
	scores[tagFrequency] = r.savedScore(byTag, source, target)
	saved := timesSaved(&source.saved[byText], &target.saved[byText])
	if corpus.together > 0 {
		scores[approval] = share(saved, max(saved, corpus.together)+1)
	} else {
		scores[approval] = share(saved, source.saved[byText].corpus+1)
	}

	if target.isEmpty() {
		scores[unaligned] = 1
	} else {
		scores[stemAssociation] = r.stems.association(source.words, target.words)
		scores[relativeCharacterLength] = lengthRatio(share(source.characters, s.characterCount), share(target.characters, t.characterCount))
		scores[localPosition] = local.position
		scores[occurrenceOrder] = closeness(centre(source.rank, 1, source.repeats), centre(target.rank, 1, target.repeats))
		scores[neighbours] = r.anchors.agreement(source, target)
		scores[coverage] = 1 - share(1, len(target.words))
	}

	switch {
	case saved > 0 || scores[lemmaFrequency] > 0 && r.weights.scores[lemmaFrequency] > 0:
		card.bonus, card.plausibility = 1, float64(source.compactness()*target.compactness())
	case len(source.words) == 1 && len(target.words) <= 1:
		card.plausibility = 1
	default:
		card.plausibility = commonality(source.frequencies().ngram, target.frequencies().ngram)
	}
	return card
}

// savedScore is the paper's frequency score over one saved index.
func (r *Ranking) savedScore(f form, source, target *phrase) float64 {
	s, t := &source.saved[f], &target.saved[f]
	ratios := frequencyRatios(timesSaved(s, t), s.frequencies, t.frequencies)
	return weightedMean(r.weights.ratios[:], ratios[:])
}

// A candidate is a possible alignment.
type candidate struct {
	source, target *phrase
	// The parts of its scorecard's total, from which the neighbours score can be added later.
	mean, plausibility, bonus float64
}

func (r *Ranking) newCandidate(source, target *phrase, card *scorecard) candidate {
	return candidate{source, target, weightedMean(r.weights.scores[:], card.scores[:]), card.plausibility, card.bonus}
}

// total is the paper's confidence, from 0 to 2.
func (c *candidate) total() float64 { return float64(c.plausibility*c.mean) + c.bonus }

// judge scores any two phrases.
func (r *Ranking) judge(source, target *phrase) candidate {
	card := r.score(source, target, r.model.evidence(source, target))
	return r.newCandidate(source, target, &card)
}

// Explain returns the scores of any group: one for each name in DefaultWeights, and also
// "plausibility", "saved" (0 or 1) and the total, "score". All are 0 for a group whose source
// has no word.
func (r *Ranking) Explain(g bitext.Group) map[string]float64 {
	source := r.phraseAt(sourceSide, r.sides[sourceSide].wordsAt(g.Source))
	target := r.phraseAt(targetSide, r.sides[targetSide].wordsAt(g.Target))
	var card scorecard
	if !source.isEmpty() {
		card = r.score(source, target, r.model.evidence(source, target))
	}
	c := r.newCandidate(source, target, &card)
	named := map[string]float64{"plausibility": c.plausibility, "saved": c.bonus, "score": c.total()}
	for k, score := range scoreTable {
		named[score.name] = card.scores[k]
	}
	for k, ratio := range ratioTable {
		named[ratio.name] = card.ratios[k]
	}
	return named
}
