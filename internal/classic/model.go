// Package classic aligns words by the method of the wordMAP paper: it scores every pairing
// of a source n-gram with a target n-gram, and picks among them by elimination.
// docs/classic.md has the formulas, and says how the paper is read where it is unclear.
package classic

import "github.com/wordmap/wordmap/bitext"

// The two sides of a pair, as array indexes. The side opposite s is 1-s.
const (
	sourceSide = iota
	targetSide
)

// A Model holds the corpus index and the saved index. Rank and the methods of a Ranking may
// run in parallel; Add, Remove and Save must run alone.
type Model struct {
	weights weights
	ngrams  [2]corpusIndex
	stems   [2]corpusIndex
	saved   [savedForms]savedIndex
}

// New returns an empty model. Any error is a *SettingError.
func New(settings Settings) (*Model, error) {
	longest, err := settings.ngramLimits()
	if err != nil {
		return nil, err
	}
	m := &Model{}
	if m.weights, err = settings.resolveWeights(); err != nil {
		return nil, err
	}
	for side := range longest {
		m.ngrams[side] = newCorpusIndex(longest[side])
		m.stems[side] = newCorpusIndex(1)
	}
	for form := range m.saved {
		m.saved[form] = newSavedIndex()
	}
	return m, nil
}

// Add puts a pair in the corpus under a number that is not in use. Memory grows with the
// highest number, so keep them dense. A side must have fewer than 65,536 words.
func (m *Model) Add(n int, pair bitext.Pair) {
	for side, s := range newSentences(pair.Source, pair.Target) {
		m.ngrams[side].add(n, s.key(byText, s.all()))
		m.stems[side].add(n, s.key(byStem, s.all()))
	}
}

// Remove takes the pair with that number out of the corpus, if there is one.
func (m *Model) Remove(n int) {
	for side := range m.ngrams {
		m.ngrams[side].remove(n)
		m.stems[side].remove(n)
	}
}

// Save counts one approved group, given as its words in text order. Either side may be
// empty. times is +1, or -1 to take an earlier call back.
func (m *Model) Save(source, target []bitext.Token, times int) {
	sides := newSentences(source, target)
	s, t := sides[sourceSide], sides[targetSide]
	if s.length()+t.length() == 0 {
		return
	}
	for form := range savedForms {
		if s.has[form] || t.has[form] {
			m.saved[form].add(s.key(form, s.all()), t.key(form, t.all()), times)
		}
	}
}
