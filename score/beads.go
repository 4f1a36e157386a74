package score

import (
	"fmt"

	"github.com/wordmap/wordmap/bitext"
)

// Beads sums the bead counts of some documents, for the measures of Sennrich and Volk as Vecalign
// counts them. Its zero value is empty.
type Beads struct {
	// Strict matches a bead only with an equal one.
	Strict BeadCounts
	// Lax also matches it if the other alignment pairs any of its source sentences with any of
	// its target sentences.
	Lax BeadCounts
}

// BeadCounts are the counts under one rule of matching. A measure whose divisor is 0 is 0.
type BeadCounts struct {
	Guessed int // beads that were guessed, with or without an empty side
	Right   int // those of them that match the gold
	Gold    int // gold beads without an empty side
	Found   int // those of them that match the guesses
}

// Add counts one document. A repeated bead counts once, and the order of the beads does not matter.
func (b *Beads) Add(guessed, gold []bitext.Bead) {
	guesses, truth := newBeadSet(guessed), newBeadSet(gold)
	for key, bead := range guesses.beads {
		strict, lax := truth.match(key, bead)
		b.Strict.Guessed++
		b.Lax.Guessed++
		b.Strict.Right += strict
		b.Lax.Right += lax
	}
	for key, bead := range truth.beads {
		if len(bead.Source) > 0 && len(bead.Target) > 0 {
			strict, lax := guesses.match(key, bead)
			b.Strict.Gold++
			b.Lax.Gold++
			b.Strict.Found += strict
			b.Lax.Found += lax
		}
	}
}

// Precision is the share of the guessed beads that are right.
func (c BeadCounts) Precision() float64 { return share(float64(c.Right), float64(c.Guessed)) }

// Recall is the share of the gold beads without an empty side that were found.
func (c BeadCounts) Recall() float64 { return share(float64(c.Found), float64(c.Gold)) }

// F1 is the harmonic mean of precision and recall.
func (c BeadCounts) F1() float64 { return share(2*c.Precision()*c.Recall(), c.Precision()+c.Recall()) }

// A beadSet numbers its beads by sentence, and not by pair of sentences, so that a huge bead stays cheap.
type beadSet struct {
	beads              map[string]bitext.Bead
	bySource, byTarget map[int][]int
}

func newBeadSet(all []bitext.Bead) beadSet {
	set := beadSet{map[string]bitext.Bead{}, map[int][]int{}, map[int][]int{}}
	for n, bead := range all {
		key := fmt.Sprint(bead.Source, bead.Target)
		if _, repeated := set.beads[key]; repeated || len(bead.Source)+len(bead.Target) == 0 {
			continue
		}
		set.beads[key] = bead
		for _, sentence := range bead.Source {
			set.bySource[sentence] = append(set.bySource[sentence], n)
		}
		for _, sentence := range bead.Target {
			set.byTarget[sentence] = append(set.byTarget[sentence], n)
		}
	}
	return set
}

// match returns 1 or 0 for each rule.
func (s beadSet) match(key string, bead bitext.Bead) (strict, lax int) {
	if _, equal := s.beads[key]; equal {
		return 1, 1
	}
	sharesSource := map[int]bool{}
	for _, sentence := range bead.Source {
		for _, n := range s.bySource[sentence] {
			sharesSource[n] = true
		}
	}
	for _, sentence := range bead.Target {
		for _, n := range s.byTarget[sentence] {
			if sharesSource[n] {
				return 0, 1
			}
		}
	}
	return 0, 0
}
