package beading

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/wordmap/wordmap/bitext"
)

// A plot says how to make up a story and its translation. Spellings say nothing about meanings.
type plot struct {
	seed      uint64
	beads     int
	script    rune    // the first letter of the target's alphabet; 0 means Greek
	loose     float64 // the share of words that are dropped, and also of those that are added
	numbers   bool    // some sentences have a number, which both sides spell the same
	variety   int     // how many different numbers of words a bead may have; 0 means 20
	padding   int     // the most letters of a meaningless word in each bead, which blurs the lengths
	paragraph int     // beads in a paragraph, on average; 0 means no marks
}

const (
	storyWords = 3000
	han        = '一'
	thai       = 'ก'
)

// A story is a list of beads, as text.
type story []passage

type passage struct {
	sides [2][]string
	opens bool
}

func (p plot) spell(word int) [2]string {
	random := rand.New(rand.NewPCG(uint64(word), 1))
	letters := func(first rune, choices, count int) string {
		var b strings.Builder
		for range count {
			b.WriteRune(first + rune(random.IntN(choices)))
		}
		return b.String()
	}
	from := letters('a', 26, 4+random.IntN(4))
	switch p.script {
	case han:
		return [2]string{from, letters(han, 5000, 1+random.IntN(2))}
	case thai:
		return [2]string{from, letters(thai, 40, 3+random.IntN(3))}
	}
	return [2]string{from, letters('α', 17, 4+random.IntN(4))}
}

func (p plot) dictionary() (entries [][2]string) {
	for word := range storyWords {
		entries = append(entries, p.spell(word))
	}
	return entries
}

func (p plot) tell() story {
	random, words := rand.New(rand.NewPCG(p.seed, 0)), p.dictionary()
	zipf := rand.NewZipf(random, 1.1, 4, storyWords-1)
	separators := [2]string{" ", " "}
	if p.script != 0 {
		separators[target] = ""
	}
	s := make(story, p.beads)
	for k := range s {
		count := 6 + random.IntN(cmp.Or(p.variety, 20))
		var tokens [2][]string
		for n := range count {
			word := words[zipf.Uint64()]
			tokens[source] = append(tokens[source], word[source])
			if n < 3 || random.Float64() >= p.loose {
				tokens[target] = append(tokens[target], word[target])
			}
			if random.Float64() < p.loose {
				tokens[target] = append(tokens[target], words[zipf.Uint64()][target])
			}
		}
		if p.padding > 0 {
			tokens[target][0] = strings.Repeat("ω", 1+random.IntN(p.padding))
			random.Shuffle(len(tokens[target]), reflect.Swapper(tokens[target]))
		}
		if p.numbers && random.IntN(4) == 0 {
			number := strconv.Itoa(random.IntN(1e6))
			tokens = [2][]string{append(tokens[source], number), append(tokens[target], number)}
		}
		split := random.IntN(10) // the side that has two sentences, if any
		for side, all := range tokens {
			parts := [][]string{all}
			if side == split {
				parts = [][]string{all[:len(all)/2], all[len(all)/2:]}
			}
			for _, part := range parts {
				s[k].sides[side] = append(s[k].sides[side], strings.Join(part, separators[side])+".")
			}
		}
		s[k].opens = p.paragraph > 0 && random.IntN(p.paragraph) == 0
	}
	return s
}

// without drops one side of the beads from one number up to another.
func (s story) without(side, from, to int) story {
	s = slices.Clone(s)
	for k := from; k < to; k++ {
		s[k].sides[side] = nil
	}
	return s
}

// write returns the documents, and their true beads.
func (s story) write() (pair bitext.DocumentPair, truth []bitext.Bead) {
	documents := [2]*bitext.Document{&pair.Source, &pair.Target}
	for _, p := range s {
		var numbers [2][]int
		for side, d := range documents {
			if p.opens && len(d.Sentences) > 0 && len(p.sides[side]) > 0 {
				d.Paragraphs = append(d.Paragraphs, len(d.Sentences))
			}
			for _, text := range p.sides[side] {
				numbers[side], d.Sentences = append(numbers[side], len(d.Sentences)), append(d.Sentences, text)
			}
		}
		truth = append(truth, bitext.Bead{Source: numbers[source], Target: numbers[target]})
	}
	return pair, truth
}

func (s story) pair() bitext.DocumentPair {
	pair, _ := s.write()
	return pair
}

// grade returns the strict F1 of the two-sided beads of a result, in percent.
func (s story) grade(r Result) float64 {
	_, truth := s.write()
	seen, both, total := map[string]bool{}, 0, 0
	for _, b := range slices.Concat(truth, r.Beads) {
		if len(b.Source) > 0 && len(b.Target) > 0 {
			if total++; seen[written(b)] {
				both++
			}
			seen[written(b)] = true
		}
	}
	return 200 * float64(both) / float64(total)
}

func written(beads ...bitext.Bead) string {
	var parts []string
	for _, b := range beads {
		parts = append(parts, fmt.Sprintf("%v:%v", b.Source, b.Target))
	}
	return strings.Join(parts, " ")
}

func align(t testing.TB, o Options, batch ...bitext.DocumentPair) []Result {
	t.Helper()
	results, err := Align(t.Context(), batch, o)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func pairOf(from, to []string) bitext.DocumentPair {
	return bitext.DocumentPair{Source: bitext.Document{Sentences: from}, Target: bitext.Document{Sentences: to}}
}
