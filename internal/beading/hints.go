package beading

import (
	"cmp"
	"slices"
)

const (
	maxPhrase   = 6 // tokens on one side of a dictionary entry
	maxHintMass = 3 // all that a dictionary can add to the counts of one word
)

// A wordPair is a source word and a target word.
type wordPair [2]int32

// hints lists, for each word of one side, the words of the other side that are likely to translate
// it before anything has been learnt: its twin, which is spelled the same, and dictionary entries.
type hints [][]hint

type hint struct {
	word   int32
	weight float32 // as a count of links
}

// A suggestion is a pair of words from one dictionary entry.
type suggestion struct {
	pair   wordPair
	weight float32
}

func (a *aligner) gatherHints(dictionary [][2]string, words vocabulary, scanners []scanner) error {
	const blockSize = 1024
	blocks := make([][]suggestion, (len(dictionary)+blockSize-1)/blockSize)
	err := a.each(len(blocks), func(thread, b int) {
		entries := dictionary[b*blockSize : min((b+1)*blockSize, len(dictionary))]
		blocks[b] = a.suggestions(entries, words, &scanners[thread])
	})
	if err != nil {
		return err
	}
	// Entries that differ only in their endings give the same pair, which counts once.
	all := slices.Concat(blocks...)
	slices.SortFunc(all, func(x, y suggestion) int {
		for side := range x.pair {
			if x.pair[side] != y.pair[side] {
				return int(x.pair[side] - y.pair[side])
			}
		}
		return cmp.Compare(y.weight, x.weight)
	})
	all = slices.CompactFunc(all, func(x, y suggestion) bool { return x.pair == y.pair })

	for side := range a.hints {
		lists, masses := make(hints, a.words), make([]float32, a.words)
		for word := range lists {
			if a.texts[source].counts[word] > 0 && a.texts[target].counts[word] > 0 {
				lists[word] = []hint{{int32(word), 1}}
			}
		}
		for _, s := range all {
			masses[s.pair[1-side]] += s.weight
		}
		for _, s := range all {
			word, other := s.pair[side], s.pair[1-side]
			lists[word] = append(lists[word], hint{other, s.weight / max(1, masses[other]/maxHintMass)})
		}
		a.hints[side] = lists
	}
	return nil
}

// suggestions pairs up the words of each entry, if all of them occur in the batch.
func (a *aligner) suggestions(entries [][2]string, words vocabulary, s *scanner) (found []suggestion) {
	var keys []key
	var phrases [2][]int32
	lookUp := func(side int, phrase string) bool {
		keys, _ = s.scan(keys[:0], phrase)
		phrases[side] = phrases[side][:0]
		for _, token := range keys[:len(keys)-1] {
			word, known := words[token]
			if !known || a.texts[side].counts[word] == 0 {
				return false
			}
			phrases[side] = append(phrases[side], word)
		}
		return len(phrases[side]) <= maxPhrase
	}
	for _, entry := range entries {
		if !lookUp(source, entry[source]) || !lookUp(target, entry[target]) {
			continue
		}
		weight := 1 / float32(max(len(phrases[source]), len(phrases[target]), 1))
		for _, e := range phrases[source] {
			for _, f := range phrases[target] {
				if e != f {
					found = append(found, suggestion{wordPair{e, f}, weight})
				}
			}
		}
	}
	return found
}
