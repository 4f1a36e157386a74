package classic

import (
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

// A Ranking holds the scored alignments of one pair. It is valid until the Model changes.
type Ranking struct {
	model        *Model
	weights      weights
	sides        [2]*side
	sourceTokens int
	fixed        []bitext.Group // those with a source
	rejected     [][]int        // by source word: target words
	recalls      [savedForms]recall
	stems        stemTable
	anchors      anchors
	candidates   []candidate // best first; none breaks with a fixed group or a rejected link
}

// Rank scores the possible alignments of a pair, which need not be in the corpus. The fixed
// groups must not overlap, and all positions must lie in the pair.
func (m *Model) Rank(pair bitext.Pair, fixed []bitext.Group, rejected []bitext.Link) *Ranking {
	r := &Ranking{model: m, weights: m.weights, sourceTokens: len(pair.Source)}
	for side, s := range newSentences(pair.Source, pair.Target) {
		r.sides[side] = newSide(s, &m.ngrams[side])
	}
	r.constrain(fixed, rejected)
	r.filterIndexes()
	r.stems = m.newStemTable(r.sides)
	r.gatherCandidates()
	if r.weights.scores[neighbours] > 0 {
		r.sortCandidates()
		r.anchors = r.newAnchors(r.eliminate(nil))
		r.addNeighbourScores()
	}
	r.sortCandidates()
	return r
}

func (r *Ranking) constrain(fixed []bitext.Group, rejected []bitext.Link) {
	for _, g := range fixed {
		for side, positions := range [2][]int{g.Source, g.Target} {
			for _, word := range r.sides[side].wordsAt(positions) {
				r.sides[side].fixed[word] = true
			}
		}
		if len(g.Source) > 0 {
			r.fixed = append(r.fixed, certain(g))
		}
	}
	r.rejected = make([][]int, r.sides[sourceSide].length())
	for _, link := range rejected {
		for _, i := range r.sides[sourceSide].wordsAt([]int{link.Source}) {
			r.rejected[i] = append(r.rejected[i], r.sides[targetSide].wordsAt([]int{link.Target})...)
		}
	}
	for _, targets := range r.rejected {
		slices.Sort(targets)
	}
}

// certain returns a copy of a group with the confidence 1.
func certain(g bitext.Group) bitext.Group {
	return bitext.Group{Source: slices.Clone(g.Source), Target: slices.Clone(g.Target), Confidence: 1}
}

func (r *Ranking) isRejected(source, target *phrase) bool {
	for _, i := range source.words {
		if len(r.rejected[i]) == 0 {
			continue
		}
		for _, j := range target.words {
			if _, found := slices.BinarySearch(r.rejected[i], j); found {
				return true
			}
		}
	}
	return false
}

// filterIndexes gives every n-gram of the pair its frequencies in the corpus and saved indexes.
func (r *Ranking) filterIndexes() {
	for form := range savedForms {
		if r.sides[sourceSide].has[form] || r.sides[targetSide].has[form] {
			r.recalls[form] = newRecall(&r.model.saved[form], form, r.sides)
		}
	}
	for side, d := range r.sides {
		opposite := &r.model.ngrams[1-side]
		shared := r.sides[1-side].sharedNgrams(len(opposite.sentences))
		for _, ngram := range d.types {
			ngram.frequencies = opposite.frequenciesOf(ngram.postings, shared)
			for _, p := range ngram.phrases {
				r.lookUpSaved(side, p)
			}
		}
	}
}

func (r *Ranking) lookUpSaved(side int, p *phrase) {
	for form := range savedForms {
		if r.recalls[form].index != nil {
			p.saved[form] = r.recalls[form].lookUp(side, r.sides[side].key(form, p.words))
		}
	}
}

// phraseAt returns the phrase of any words of a side.
func (r *Ranking) phraseAt(side int, words []int) *phrase {
	return r.phrasesAt(side, [][]int{words})[0]
}

// phrasesAt is phraseAt for many, and searches the sentence only once for each text.
func (r *Ranking) phrasesAt(side int, places [][]int) []*phrase {
	d := r.sides[side]
	phrases := make([]*phrase, len(places))
	repeatsOf := map[string][][]int{}
	for k, words := range places {
		if phrases[k] = d.ngramAt(words); phrases[k] != nil {
			continue
		}
		p := d.newPhrase(words)
		r.lookUpSaved(side, p)
		key := p.saved[byText].key
		if repeatsOf[key] == nil {
			repeatsOf[key] = d.text.matches(key)
		}
		repeats := repeatsOf[key]
		rank, _ := slices.BinarySearchFunc(repeats, p.first(), func(match []int, first int) int { return match[0] - first })
		p.rank, p.repeats = min(rank, len(repeats)-1), len(repeats)
		phrases[k] = p
	}
	return phrases
}
