package classic

import (
	"cmp"
	"slices"
)

// These bound the work on a long pair.
const (
	maxReach      = 128       // how many target words from the diagonal an unsaved n-gram may start
	maxPairings   = 5_000_000 // the reach shrinks so that no more n-gram pairings are scored
	savedPlaces   = 16        // places in the target tried for a saved phrase
	keptPerPhrase = 48        // candidates kept for a source phrase, from the corpus and from each saved index
)

// gatherCandidates lists the permutations of n-grams, and the saved phrase pairs.
func (r *Ranking) gatherCandidates() {
	s, t := r.sides[sourceSide], r.sides[targetSide]
	known := evidenceCache{r.model, make([]*ngramType, len(t.types)), make([]corpusEvidence, len(t.types))}
	var unsaved []candidate
	for _, ngram := range s.types {
		for _, source := range ngram.phrases {
			if source.isEmpty() || source.touches(s.fixed) {
				continue
			}
			unsaved = r.appendUnsaved(unsaved[:0], source, known)
			r.keepBest(unsaved)
			if len(source.words) == 1 {
				r.candidates = append(r.candidates, r.judge(source, t.empty))
			}
		}
	}
	r.gatherSaved(byText, known)
	if r.weights.scores[lemmaFrequency] > 0 {
		r.gatherSaved(byLemma, known)
		r.gatherSaved(byStrong, known)
	}
}

func (r *Ranking) keepBest(list []candidate) {
	if len(list) > keptPerPhrase {
		slices.SortFunc(list, betterFirst)
		list = list[:keptPerPhrase]
	}
	r.candidates = append(r.candidates, list...)
}

func (r *Ranking) reach() int {
	pairingsPerWord := r.sides[sourceSide].length() * r.model.ngrams[sourceSide].longest * r.model.ngrams[targetSide].longest
	return min(maxReach, maxPairings/pairingsPerWord/2)
}

// appendUnsaved pairs a source n-gram with the target n-grams in reach. Unless both are single
// words, the corpus must have them in one pair.
func (r *Ranking) appendUnsaved(list []candidate, source *phrase, known evidenceCache) []candidate {
	t := r.sides[targetSide]
	diagonal, reach := int(source.centre*float64(t.length())), r.reach()
	for _, starting := range t.ngrams[max(0, diagonal-reach):min(t.length(), diagonal+reach+1)] {
		for _, target := range starting {
			single := len(source.words) == 1 && len(target.words) == 1
			if target.touches(t.fixed) || r.isRejected(source, target) ||
				!single && commonality(source.ngram.frequencies.ngram, target.ngram.frequencies.ngram) == 0 {
				break // and so it is for the longer n-grams that start here
			}
			corpus := known.evidence(source, target)
			if !single && corpus.permutations == 0 {
				break
			}
			if card := r.score(source, target, corpus); card.bonus == 0 {
				list = append(list, r.newCandidate(source, target, &card))
			}
		}
	}
	return list
}

// gatherSaved lists the saved phrase pairs whose words occur in order among the free words.
func (r *Ranking) gatherSaved(f form, known evidenceCache) {
	var finders [2]finder
	for side, d := range r.sides {
		finders[side] = newFinder(d.forms[f], d.fixed)
	}
	targetsOf := map[string][]*phrase{}
	var list []candidate
	for sourceKey, targetKeys := range r.recalls[f].targets { // in any order: candidates are sorted later
		if sourceKey == "" {
			continue
		}
		for _, source := range r.phrasesAt(sourceSide, finders[sourceSide].matches(sourceKey)) {
			list = list[:0]
			for _, targetKey := range targetKeys {
				if targetsOf[targetKey] == nil {
					targetsOf[targetKey] = r.phrasesAt(targetSide, finders[targetSide].matches(targetKey))
				}
				for _, target := range nearest(targetsOf[targetKey], source.centre) {
					if !r.isRejected(source, target) {
						card := r.score(source, target, known.evidence(source, target))
						list = append(list, r.newCandidate(source, target, &card))
					}
				}
			}
			r.keepBest(list)
		}
	}
}

// nearest returns the savedPlaces phrases around a place in the sentence.
func nearest(phrases []*phrase, centre float64) []*phrase {
	at, _ := slices.BinarySearchFunc(phrases, centre, func(p *phrase, x float64) int { return cmp.Compare(p.centre, x) })
	from := max(0, min(at-savedPlaces/2, len(phrases)-savedPlaces))
	return phrases[from:min(len(phrases), from+savedPlaces)]
}

// An evidenceCache keeps each target n-gram's latest intersection, which repeats of the two
// n-grams can use again.
type evidenceCache struct {
	model   *Model
	sources []*ngramType
	results []corpusEvidence
}

func (c evidenceCache) evidence(source, target *phrase) corpusEvidence {
	if source.ngram == nil || target.ngram == nil {
		return corpusEvidence{}
	}
	k := target.ngram.number
	if c.sources[k] != source.ngram {
		c.sources[k], c.results[k] = source.ngram, c.model.evidence(source, target)
	}
	return c.results[k]
}

// betterFirst is a total order: by score, and then by position.
func betterFirst(a, b candidate) int {
	if x, y := a.total(), b.total(); x != y {
		return cmp.Compare(y, x)
	}
	return compareWords(a, b)
}

func compareWords(a, b candidate) int {
	return cmp.Or(slices.Compare(a.source.words, b.source.words), slices.Compare(a.target.words, b.target.words))
}

// sortCandidates also drops what was found in more than one way.
func (r *Ranking) sortCandidates() {
	slices.SortFunc(r.candidates, betterFirst)
	r.candidates = slices.CompactFunc(r.candidates, func(a, b candidate) bool { return compareWords(a, b) == 0 })
}
