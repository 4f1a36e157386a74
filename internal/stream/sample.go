package stream

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/wordmap/wordmap/bitext"
)

// A Sample is a reservoir of pairs: each that is offered has the same chance to be in it at the
// end, and the same offers always give the same sample. Its zero value has room for none.
type Sample struct {
	Size int

	drawn, kept []entry
	offers      uint64
	random      rand.PCG
	buffer      []byte
}

// An entry has its pair packed in one string, which takes a tenth of the memory of the tokens.
type entry struct {
	number, sources int
	fields          string
}

// separator is in no line of text.
const separator = "\x00"

// Offer gives a pair its chance. The sample keeps no reference to it.
func (s *Sample) Offer(number int, pair bitext.Pair) {
	if s.offers++; len(s.drawn) < s.Size {
		s.drawn = append(s.drawn, s.pack(number, pair))
	} else if place := s.random.Uint64() % s.offers; place < uint64(s.Size) {
		s.drawn[place] = s.pack(number, pair)
	}
}

// Keep adds a pair for certain, beyond the size.
func (s *Sample) Keep(number int, pair bitext.Pair) { s.kept = append(s.kept, s.pack(number, pair)) }

// Drain empties the sample, and calls use with each pair in order of their numbers. A pair is
// valid only during its call.
func (s *Sample) Drain(use func(number int, pair bitext.Pair) error) error {
	entries := append(s.drawn, s.kept...)
	*s = Sample{Size: s.Size}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.number, b.number) })
	var tokens []bitext.Token
	for k, e := range entries {
		tokens, entries[k] = e.unpack(tokens[:0]), entry{}
		if err := use(e.number, bitext.Pair{Source: tokens[:e.sources], Target: tokens[e.sources:]}); err != nil {
			return err
		}
	}
	return nil
}

func fieldsOf(t *bitext.Token) [5]*string {
	return [...]*string{&t.Text, &t.Lemma, &t.Tag, &t.Strong, &t.Chunk}
}

func (s *Sample) pack(number int, pair bitext.Pair) entry {
	s.buffer = s.buffer[:0]
	for _, tokens := range [2][]bitext.Token{pair.Source, pair.Target} {
		for k := range tokens {
			for _, field := range fieldsOf(&tokens[k]) {
				s.buffer = append(append(s.buffer, *field...), separator...)
			}
		}
	}
	return entry{number, len(pair.Source), string(s.buffer)}
}

func (e entry) unpack(tokens []bitext.Token) []bitext.Token {
	for rest := e.fields; rest != ""; {
		tokens = append(tokens, bitext.Token{})
		for _, field := range fieldsOf(&tokens[len(tokens)-1]) {
			*field, rest, _ = strings.Cut(rest, separator)
		}
	}
	return tokens
}
