// Package score compares alignments with gold ones.
package score

import "github.com/wordmap/wordmap/bitext"

// Words sums the link counts of a corpus, from which it gives the measures of Och and Ney.
// Its zero value is empty. A measure whose divisor is 0 has its worst value.
type Words struct {
	Guessed         int // links that were guessed
	Sure            int // sure links in the gold
	GuessedSure     int // guessed links that are sure
	GuessedPossible int // guessed links that are sure or possible
}

// Add counts one pair. Sure links count as possible too, and a repeated link counts once.
func (w *Words) Add(guessed, sure, possible []bitext.Link) {
	for _, m := range marksOf(guessed, sure, possible) {
		if m.sure {
			w.Sure++
		}
		if m.guessed {
			w.Guessed++
		}
		if m.guessed && m.sure {
			w.GuessedSure++
		}
		if m.guessed && (m.sure || m.possible) {
			w.GuessedPossible++
		}
	}
}

// Precision is the share of the guessed links that are sure or possible.
func (w Words) Precision() float64 { return share(float64(w.GuessedPossible), float64(w.Guessed)) }

// Recall is the share of the sure links that were guessed.
func (w Words) Recall() float64 { return share(float64(w.GuessedSure), float64(w.Sure)) }

// F1 is the harmonic mean of precision and recall.
func (w Words) F1() float64 { return share(2*w.Precision()*w.Recall(), w.Precision()+w.Recall()) }

// AER is the alignment error rate, from 0 (best) to 1.
func (w Words) AER() float64 {
	return 1 - share(float64(w.GuessedSure+w.GuessedPossible), float64(w.Guessed+w.Sure))
}

func share(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return part / whole
}

type cell struct{ source, target int }

type marks struct{ guessed, sure, possible bool }

func marksOf(guessed, sure, possible []bitext.Link) map[cell]marks {
	cells := make(map[cell]marks, len(guessed)+len(possible))
	mark := func(links []bitext.Link, set func(*marks)) {
		for _, link := range links {
			m := cells[cell{link.Source, link.Target}]
			set(&m)
			cells[cell{link.Source, link.Target}] = m
		}
	}
	mark(guessed, func(m *marks) { m.guessed = true })
	mark(sure, func(m *marks) { m.sure = true })
	mark(possible, func(m *marks) { m.possible = true })
	return cells
}
