package classic

import "slices"

// A finder looks for saved phrases in one sentence, in one form.
type finder struct {
	places map[string][]int // from a spelling to the words that have it, in ascending order
}

func newFinder(spellings []string, skip []bool) finder {
	f := finder{map[string][]int{}}
	for word, spelt := range spellings {
		if skip == nil || !skip[word] {
			f.places[spelt] = append(f.places[spelt], word)
		}
	}
	return f
}

// holds reports whether the words of a key occur in order.
func (f finder) holds(key string) bool {
	_, found := f.earliestEnd(key, 0)
	return found
}

// earliestEnd returns the last word of the first match that starts at from or later.
func (f finder) earliestEnd(key string, from int) (int, bool) {
	for spelt := range wordsOfKey(key) {
		places := f.places[spelt]
		at, _ := slices.BinarySearch(places, from)
		if at == len(places) {
			return 0, false
		}
		from = places[at] + 1
	}
	return from - 1, true
}

// matches returns the tightest places at which the words of a key occur in order, from left to
// right. The empty key has one match, of no words.
func (f finder) matches(key string) [][]int {
	spellings := slices.Collect(wordsOfKey(key))
	if len(spellings) == 0 {
		return [][]int{nil}
	}
	var found [][]int
	for from := 0; ; {
		end, ok := f.earliestEnd(key, from)
		if !ok {
			return found
		}
		words, next := make([]int, len(spellings)), end+1
		for k, spelt := range slices.Backward(spellings) {
			at, _ := slices.BinarySearch(f.places[spelt], next)
			next = f.places[spelt][at-1]
			words[k] = next
		}
		found = append(found, words)
		if from = words[0] + 1; len(words) > maxNgram {
			from = end + 1 // overlapping matches of a long phrase would take quadratic memory
		}
	}
}
