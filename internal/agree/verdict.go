package agree

import (
	"slices"

	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/kernel"
)

// Given is what a person has said about a pair, which its alignment must obey.
type Given struct {
	Verdict  *corpus.Verdict // or nil
	Rejected []corpus.Link
}

// The null weights of a settled word. Neither is 0, so some path always remains.
const linkedNull, unlinkedNull = 1e-10, 1

// constrain closes the cells of one direction that a person has ruled out, so that the
// settled words steer their neighbours.
func (w *worker) constrain(side int, given Given) {
	lattice := &w.lattices[side]
	emit := &lattice.Emit
	for _, link := range given.Rejected {
		emit.Row(int(link[1-side]))[link[side]] = 0
	}
	v := given.Verdict
	if v == nil {
		return
	}
	// Linked cells are marked by their sign while the others are cleared.
	for _, link := range v.Links {
		cell := &emit.Row(int(link[1-side]))[link[side]]
		*cell = -max(*cell, 1)
	}
	for word, wordSettled := range v.Settled[1-side] {
		if wordSettled {
			lattice.Null[word] = unlinkedNull
		}
		row := emit.Row(word)
		for state, stateSettled := range v.Settled[side] {
			if row[state] < 0 {
				row[state], lattice.Null[word] = -row[state], linkedNull
			} else if wordSettled || stateSettled {
				row[state] = 0
			}
		}
	}
}

// overrule replaces the counts of settled words with their saved links. The links of a word
// share one count, as its posteriors would.
func (w *worker) overrule(cells []kernel.Cell, v *corpus.Verdict) []kernel.Cell {
	cells = slices.DeleteFunc(cells, func(c kernel.Cell) bool { return v.Settles(c.Row(), c.Col()) })
	for side := range w.degrees {
		w.degrees[side] = kernel.Resized(w.degrees[side], len(v.Settled[side]))
		clear(w.degrees[side])
		for _, link := range v.Links {
			w.degrees[side][link[side]]++
		}
	}
	for _, link := range v.Links {
		shares := max(w.degrees[source][link[source]], w.degrees[target][link[target]])
		cells = append(cells, kernel.NewCell(int(link[source]), int(link[target]), max(w.unit/shares, 1)))
	}
	slices.Sort(cells)
	return cells
}

// impose fills a visit without an estimate: with the links of a whole verdict, or with no
// counts if that is nil.
func (w *worker) impose(v *visit, verdict *corpus.Verdict) {
	v.cells = v.cells[:0]
	if verdict != nil {
		v.cells = w.overrule(v.cells, verdict)
	}
	for side := range v.paths {
		w.findItems(v.pair, side)
		v.paths[side] = v.paths[side][:0]
	}
	w.prepare(v)
}
