package beading

import "github.com/wordmap/wordmap/bitext"

// A vocabulary numbers tokens in the order in which they first occur.
type vocabulary map[key]int32

// read lays out the batch and turns its sentences and the dictionary into numbers.
func (a *aligner) read(batch []bitext.DocumentPair, dictionary [][2]string) error {
	raw := a.layOut(batch)
	words, scanners := vocabulary{}, make([]scanner, a.threads)
	for side := range a.texts {
		if err := a.tokenize(&a.texts[side], raw[side], words, scanners); err != nil {
			return err
		}
	}
	a.words, a.signs = len(words), make([]bool, len(words))
	for token, word := range words {
		a.signs[word] = token.isSign()
	}
	if err := a.each(2, func(_, side int) { a.texts[side].index(a.words) }); err != nil {
		return err
	}
	return a.gatherHints(dictionary, words, scanners)
}

// tokenize scans blocks of sentences in parallel, a few at a time, and numbers their tokens in order.
func (a *aligner) tokenize(t *text, raw []string, words vocabulary, scanners []scanner) error {
	const blockSize = 128
	blocks := make([][]key, 4*a.threads)
	t.starts = make([]int, len(raw)+1)
	var numbered [][]int32
	for first := 0; first < len(raw); first += len(blocks) * blockSize {
		wave := raw[first:min(first+len(blocks)*blockSize, len(raw))]
		used := (len(wave) + blockSize - 1) / blockSize
		err := a.each(used, func(thread, b int) {
			keys := blocks[b][:0]
			for n := b * blockSize; n < min((b+1)*blockSize, len(wave)); n++ {
				before, length := len(keys), 0
				keys, length = scanners[thread].scan(keys, wave[n])
				t.sentences[first+n].length, t.starts[first+n+1] = int32(length), len(keys)-before
			}
			blocks[b] = keys
		})
		if err != nil {
			return err
		}
		for _, keys := range blocks[:used] {
			numbered = append(numbered, words.number(keys))
		}
	}
	for n := range raw {
		t.starts[n+1] += t.starts[n]
	}
	t.tokens = make([]int32, 0, t.starts[len(raw)])
	for _, block := range numbered {
		t.tokens = append(t.tokens, block...)
	}
	return nil
}

func (v vocabulary) number(keys []key) []int32 {
	numbers := make([]int32, len(keys))
	for k, token := range keys {
		word, known := v[token]
		if !known {
			word = int32(len(v))
			v[token] = word
		}
		numbers[k] = word
	}
	return numbers
}
