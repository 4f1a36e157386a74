package beading

import "golang.org/x/text/unicode/norm"

const (
	stemLetters = 5
	maxTokens   = 250  // of one sentence, which bounds the work for a pair of them
	maxLength   = 4000 // keeps one monstrous sentence from ruling the statistics
)

// A key is a 64-bit hash that stands for a token or a sentence.
type key uint64

func (k key) with(value uint64) key {
	k = (k + key(value) + 1) * 0x9e3779b97f4a7c15
	return k ^ k>>29
}

// Signs and end tokens are not hashed, so that they can be told from words.
const endKeys, signKeys key = 1 << 24, 1 << 32

func (k key) isSign() bool { return k < signKeys }

// A scanner splits sentences into tokens. Its zero value is ready for use.
type scanner struct {
	alphabet alphabet
	keys     []key
	limit    int    // the length at which keys is full
	last     letter // the latest that is not a space or a mark
	open     class  // of the token that the next letter may extend
	letters  int    // in that token
	cluster  key    // the latest unspaced letter, with its marks
}

// scan appends the tokens of a sentence to keys, and then an end token that names the class of
// the last one. It also returns the sentence's length.
func (s *scanner) scan(keys []key, sentence string) ([]key, int) {
	s.keys, s.limit, s.last, s.open = keys, len(keys)+maxTokens, letter{}, space
	length := 1
	for _, r := range norm.NFC.String(sentence) {
		for _, l := range s.alphabet.fold(r) {
			if l.class == space {
				s.open = space
				continue
			}
			if length++; l.class == ideograph {
				length++
			}
			if l.class != mark {
				s.last = l
			}
			if len(s.keys) <= s.limit {
				s.add(l)
			}
		}
	}
	end := endKeys * key(1+s.last.class)
	if s.last.class == sign {
		end += key(s.last.value)
	}
	return append(s.keys[:min(len(s.keys), s.limit)], end), min(length, maxLength)
}

// add starts or extends a token. Where words cannot be seen, each pair of neighbouring letters
// is a token.
func (s *scanner) add(l letter) {
	value, latest := uint64(l.value), len(s.keys)-1
	switch {
	case s.open == alphabetic && (l.class == alphabetic || l.class == mark):
		if s.letters++; s.letters <= stemLetters {
			s.keys[latest] = s.keys[latest].with(value)
		}
	case s.open == digit && l.class == digit:
		s.keys[latest] = s.keys[latest].with(value)
	case s.open == unspaced && l.class == mark:
		s.keys[latest], s.cluster = s.keys[latest].with(value), s.cluster.with(value)
	case s.open == unspaced && l.class == unspaced:
		if s.letters++; s.letters == 2 {
			s.keys = s.keys[:latest]
		}
		s.keys, s.cluster = append(s.keys, s.cluster.with(value)), key(0).with(value)
	case l.class == sign:
		s.keys, s.open = append(s.keys, key(value)), sign
	case l.class != mark:
		s.open, s.letters, s.cluster = l.class, 1, key(0).with(value)
		s.keys = append(s.keys, s.cluster)
	}
}
