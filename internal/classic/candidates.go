package classic

import (
	"cmp"
	"slices"
)

// These bound the work on a long pair.
const (
	reach        = 128 // how many target words from the diagonal an unsaved n-gram may start
	keptPerNgram = 48  // unsaved candidates kept for a source n-gram, beside the empty target
	savedPlaces  = 16  // places in the target tried for a saved phrase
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
			if len(unsaved) > keptPerNgram {
				slices.SortFunc(unsaved, betterFirst)
				unsaved = unsaved[:keptPerNgram]
			}
			r.candidates = append(r.candidates, unsaved...)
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

// appendUnsaved pairs a source n-gram with the target n-grams in reach. Unless both are single
// words, the corpus must have them in one pair.
func (r *Ranking) appendUnsaved(list []candidate, source *phrase, known evidenceCache) []candidate {
	t := r.sides[targetSide]
	diagonal := int(source.centre * float64(t.length()))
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
	for sourceKey, targetKeys := range r.recalls[f].targets {
		if sourceKey == "" {
			continue
		}
		sources := r.phrasesAt(sourceSide, finders[sourceSide].matches(sourceKey))
		for _, targetKey := range targetKeys {
			if targetsOf[targetKey] == nil {
				targetsOf[targetKey] = r.phrasesAt(targetSide, finders[targetSide].matches(targetKey))
			}
			for _, source := range sources {
				for _, target := range nearest(targetsOf[targetKey], source.centre) {
					if !r.isRejected(source, target) {
						card := r.score(source, target, known.evidence(source, target))
						r.candidates = append(r.candidates, r.newCandidate(source, target, &card))
					}
				}
			}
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
