package classic

import "strings"

// A savedIndex counts approved phrase pairs by their keys in one form.
type savedIndex struct {
	// sources goes from a phrase's first word to its key, so that a sentence can find the
	// phrases that it holds with gaps.
	sources map[string]map[string]*savedSource
	targets map[string]int
}

type savedSource struct {
	total   int
	targets map[string]int
}

func newSavedIndex() savedIndex {
	return savedIndex{map[string]map[string]*savedSource{}, map[string]int{}}
}

func firstWord(key string) string {
	word, _, _ := strings.Cut(key, wordEnd)
	return word
}

// source returns nil for a phrase that was never saved.
func (x *savedIndex) source(key string) *savedSource { return x.sources[firstWord(key)][key] }

// add changes a count, but not to below 0. What falls to 0 is forgotten.
func (x *savedIndex) add(source, target string, times int) {
	first, entry := firstWord(source), x.source(source)
	if entry == nil {
		if times <= 0 {
			return
		}
		if x.sources[first] == nil {
			x.sources[first] = map[string]*savedSource{}
		}
		entry = &savedSource{targets: map[string]int{}}
		x.sources[first][source] = entry
	}
	times = max(times, -entry.targets[target])
	addCount(entry.targets, target, times)
	addCount(x.targets, target, times)
	if entry.total += times; entry.total == 0 {
		delete(x.sources[first], source)
		if len(x.sources[first]) == 0 {
			delete(x.sources, first)
		}
	}
}

func addCount(counts map[string]int, key string, times int) {
	if counts[key] += times; counts[key] == 0 {
		delete(counts, key)
	}
}
