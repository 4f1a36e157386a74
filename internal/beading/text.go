package beading

import "sort"

// A text is one side of the whole batch, without the sentences that anchors leave untranslated.
type text struct {
	sentences []sentence
	tokens    []int32 // words, as numbers
	starts    []int   // where each sentence's tokens begin, and then where the last one's end

	counts []int32 // of each word, leaving out repeated sentences
	total  int     // the sum of counts

	occurrences []occurrence // by word, and then in the order of the text
	firsts      []int        // where each word's occurrences begin
}

type sentence struct {
	number   int32 // in its document
	length   int32
	original int32 // the first sentence with the same tokens, which is usually this one
	opens    bool  // it begins a paragraph
	detached bool  // it cannot share a bead with the sentence before
}

type occurrence struct{ sentence, position int32 }

// run returns the tokens of the sentences from one number up to another.
func (t *text) run(from, to int) []int32 { return t.tokens[t.starts[from]:t.starts[to]] }

func (t *text) endToken(sentence int) int32 { return t.tokens[t.starts[sentence+1]-1] }

func (t *text) size(sentence int) int { return t.starts[sentence+1] - t.starts[sentence] }

func (t *text) length(from, to int) float64 {
	sum := 0
	for _, s := range t.sentences[from:to] {
		sum += int(s.length)
	}
	return float64(sum)
}

func (t *text) occurrencesOf(word int32) []occurrence {
	return t.occurrences[t.firsts[word]:t.firsts[word+1]]
}

// occurrencesIn returns those of a word in the sentences from one number up to another.
func (t *text) occurrencesIn(word int32, from, to int) []occurrence {
	all := t.occurrencesOf(word)
	before := func(sentence int) int {
		return sort.Search(len(all), func(k int) bool { return int(all[k].sentence) >= sentence })
	}
	return all[before(from):before(to)]
}

// index finds the repeated sentences, and counts and lists the occurrences of each word.
func (t *text) index(words int) {
	t.counts, t.firsts = make([]int32, words), make([]int, words+2)
	originals := make(map[key]int32, len(t.sentences))
	for n := range t.sentences {
		tokens, whole := t.run(n, n+1), key(0)
		for _, word := range tokens {
			whole = whole.with(uint64(word))
			t.firsts[word+2]++
		}
		original, repeated := originals[whole]
		if !repeated {
			original, originals[whole] = int32(n), int32(n)
			t.total += len(tokens)
			for _, word := range tokens {
				t.counts[word]++
			}
		}
		t.sentences[n].original = original
	}
	for word := range words {
		t.firsts[word+2] += t.firsts[word+1]
	}
	t.occurrences = make([]occurrence, len(t.tokens))
	for n := range t.sentences {
		for position, word := range t.run(n, n+1) {
			t.occurrences[t.firsts[word+1]] = occurrence{int32(n), int32(position)}
			t.firsts[word+1]++
		}
	}
}
