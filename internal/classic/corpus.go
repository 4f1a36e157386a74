package classic

import (
	"iter"
	"slices"
	"strings"
)

// A corpusIndex holds one side of the corpus, as a posting list for each n-gram.
type corpusIndex struct {
	longest   int
	lists     map[string]postings // the empty n-gram, "", is once in every sentence
	sentences []indexedSentence   // by pair number
}

type indexedSentence struct {
	key           string
	words, ngrams int32 // ngrams is 0 if the number is not in use
}

func newCorpusIndex(longest int) corpusIndex {
	return corpusIndex{longest: longest, lists: map[string]postings{}}
}

// ngramsOf yields the first word and key of every n-gram in a sentence's key, the empty one
// too. The keys share the sentence's memory.
func (x *corpusIndex) ngramsOf(sentence string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		if !yield(0, "") {
			return
		}
		for start, rest := 0, sentence; rest != ""; start++ {
			for words, end := 0, 0; words < x.longest && end < len(rest); words++ {
				end += strings.Index(rest[end:], wordEnd) + len(wordEnd)
				if !yield(start, rest[:end]) {
					return
				}
			}
			_, rest, _ = strings.Cut(rest, wordEnd)
		}
	}
}

func (x *corpusIndex) add(pair int, key string) {
	for len(x.sentences) <= pair {
		x.sentences = append(x.sentences, indexedSentence{})
	}
	sentence := indexedSentence{key: key, words: int32(strings.Count(key, wordEnd))}
	for start, ngram := range x.ngramsOf(key) {
		list := x.lists[ngram]
		at, found := list.find(int32(pair))
		if !found {
			list = slices.Insert(list, at, posting{pair: int32(pair), start: uint16(start)})
			x.lists[ngram] = list
		}
		list[at].count++
		sentence.ngrams++
	}
	x.sentences[pair] = sentence
}

func (x *corpusIndex) remove(pair int) {
	if pair < 0 || pair >= len(x.sentences) {
		return
	}
	for _, ngram := range x.ngramsOf(x.sentences[pair].key) {
		list := x.lists[ngram]
		if at, found := list.find(int32(pair)); found && len(list) == 1 {
			delete(x.lists, ngram)
		} else if found {
			x.lists[ngram] = slices.Delete(list, at, at+1)
		}
	}
	x.sentences[pair] = indexedSentence{}
}

// frequenciesOf sums the permutations of an n-gram of the opposite side with this side.
// shared says, by pair, how many n-grams of this side's sentence are also in the pair in hand.
func (x *corpusIndex) frequenciesOf(opposite postings, shared []int32) frequencies {
	var f frequencies
	for _, p := range opposite {
		f.ngram += int(p.count)
		f.corpus += int(p.count) * int(x.sentences[p.pair].ngrams)
		f.filtered += int(p.count) * int(shared[p.pair])
	}
	return f
}
