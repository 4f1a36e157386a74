package classic

import (
	"maps"
	"slices"
)

// A recall is a saved index filtered to the phrase pairs that occur in the pair in hand.
type recall struct {
	index    *savedIndex
	targets  map[string][]string // from source key to target keys
	filtered [2]map[string]int   // by side and key: the sum of those phrase pairs' counts
}

func newRecall(index *savedIndex, f form, sides [2]*side) recall {
	r := recall{index, map[string][]string{}, [2]map[string]int{{}, {}}}
	inSource := newFinder(sides[sourceSide].forms[f], nil)
	inTarget := newFinder(sides[targetSide].forms[f], nil)
	firstWords := append(slices.Collect(maps.Keys(inSource.places)), "")
	slices.Sort(firstWords)
	for _, first := range slices.Compact(firstWords) {
		for _, p := range index.sources[first] {
			if inSource.holds(p.source) && inTarget.holds(p.target) {
				r.targets[p.source] = append(r.targets[p.source], p.target)
				r.filtered[sourceSide][p.source] += p.times
				r.filtered[targetSide][p.target] += p.times
			}
		}
	}
	return r
}

// savedPhrase is what one saved index knows of a phrase.
type savedPhrase struct {
	key string
	frequencies
	pairs phrasePairs // for a source phrase
}

func (r recall) lookUp(side int, key string) savedPhrase {
	p := savedPhrase{key: key}
	if side == targetSide {
		p.corpus = r.index.targets[key]
	} else {
		p.pairs = r.index.withSource(key)
		for _, pair := range p.pairs {
			p.corpus += pair.times
		}
	}
	// A saved phrase is in one permutation each time that it occurs.
	p.ngram, p.filtered = p.corpus, r.filtered[side][key]
	return p
}

// timesSaved returns how often two phrases were saved together.
func timesSaved(source, target *savedPhrase) int {
	if source.filtered == 0 || target.filtered == 0 {
		return 0
	}
	if at, found := source.pairs.find(source.key, target.key); found {
		return source.pairs[at].times
	}
	return 0
}
