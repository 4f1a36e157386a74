package agree

import (
	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/spelling"
)

// A guest is the pair that one worker of a frozen model has in hand.
type guest struct {
	pair      pair
	sentences [2]guestSentence
}

// A guestSentence is a lexicon of just one sentence, whose token numbers are its positions.
type guestSentence struct {
	positions []uint32
	forms     []form
	romans    []spelling.Roman
	strangers [levelCount]map[string]uint32 // the items that the corpus lacks
}

func (s *guestSentence) describe(tokens []bitext.Token, m *Model, side int) {
	x, vocabulary := &m.sides[side], &m.corpus.Vocabulary[side]
	s.positions, s.forms, s.romans = s.positions[:0], s.forms[:0], s.romans[:0]
	for _, strangers := range s.strangers {
		clear(strangers)
	}
	for k := range tokens {
		s.positions = append(s.positions, uint32(k))
		if number, known := vocabulary.Find(&tokens[k]); known && int(number) < len(x.forms) {
			s.forms, s.romans = append(s.forms, x.forms[number]), append(s.romans, x.romans[number])
			continue
		}
		names, roman := spell(tokens[k], m.stemLetters)
		var f form
		for level, name := range names {
			f[level] = s.number(x, level, name)
		}
		s.forms, s.romans = append(s.forms, f), append(s.romans, roman)
	}
}

// number gives a stranger the next blank item after those of the lexicon.
func (s *guestSentence) number(x *lexicon, level int, name string) uint32 {
	if number, known := x.numbers[level][name]; known {
		return number
	}
	number, met := s.strangers[level][name]
	if !met {
		if s.strangers[level] == nil {
			s.strangers[level] = map[string]uint32{}
		}
		number = uint32(len(x.items[level]) + len(s.strangers[level]))
		s.strangers[level][name] = number
	}
	return number
}
