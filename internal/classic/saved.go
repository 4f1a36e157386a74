package classic

import (
	"slices"
	"strings"
)

// A savedIndex counts approved phrase pairs by their keys in one form.
type savedIndex struct {
	// sources is keyed by a phrase's first word, so that a sentence can find the phrases
	// that it holds with gaps.
	sources map[string]phrasePairs
	targets map[string]int
}

type phrasePair struct {
	source, target string
	times          int
}

// phrasePairs are sorted by source and then by target. Most lists are short, and a map for each
// would take several times the memory.
type phrasePairs []phrasePair

func newSavedIndex() savedIndex {
	return savedIndex{map[string]phrasePairs{}, map[string]int{}}
}

func firstWord(key string) string {
	word, _, _ := strings.Cut(key, wordEnd)
	return word
}

// find returns the index at which a phrase pair is or belongs.
func (list phrasePairs) find(source, target string) (int, bool) {
	return slices.BinarySearchFunc(list, target, func(p phrasePair, target string) int {
		if p.source != source {
			return strings.Compare(p.source, source)
		}
		return strings.Compare(p.target, target)
	})
}

// withSource returns the phrase pairs that have a source.
func (x *savedIndex) withSource(source string) phrasePairs {
	list := x.sources[firstWord(source)]
	from, _ := list.find(source, "")
	to := from
	for to < len(list) && list[to].source == source {
		to++
	}
	return list[from:to]
}

// add changes a count, but not to below 0. What falls to 0 is forgotten.
func (x *savedIndex) add(source, target string, times int) {
	list := x.sources[firstWord(source)]
	at, found := list.find(source, target)
	if !found {
		if times <= 0 {
			return
		}
		list = slices.Insert(list, at, phrasePair{source: source, target: target})
	}
	times = max(times, -list[at].times)
	source, target = list[at].source, list[at].target // let the maps share these strings
	if list[at].times += times; list[at].times == 0 {
		list = slices.Delete(list, at, at+1)
	}
	if x.sources[firstWord(source)] = list; len(list) == 0 {
		delete(x.sources, firstWord(source))
	}
	if x.targets[target] += times; x.targets[target] == 0 {
		delete(x.targets, target)
	}
}
