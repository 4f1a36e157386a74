package ranker

import (
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/kernel"
)

// stages is how many networks run in turn, each seeing the probabilities of the one before.
const stages = 2

// A worker is one thread's scratch space.
type worker struct {
	sight  *agree.Sight
	traits [2][]*traits
	names  [2][]uint32
	record record

	planes    [stages + 1]plane // those of the word model, and then of each network
	cognates  plane
	standings [2][]standing
	steps     [len(neighbours)]int // from a cell of a plane to its neighbours
	inputs    inputs
	hidden    [2][]kernel.Row // each word's part of the hidden layer

	terms [2][][]kernel.Term // each word's
	learning
}

// firstRow is where the numeric rows in use begin.
func (w *worker) firstRow() uint32 {
	if w.inLesson() {
		return 0
	}
	return meanRows
}

// see takes in a pair, whose traits are set. own is the verdict under which it is among the
// precedents, or nil.
func (w *worker) see(s *agree.Sight, p *precedents, own *corpus.Verdict) {
	w.sight = s
	w.record.read(p, &[2]agree.Items{s.Sides[source].Items, s.Sides[target].Items}, own)
	for side, traits := range w.traits {
		w.names[side] = w.names[side][:0]
		for k, t := range traits {
			name, level := t.name, byWord
			if name == t.stem {
				level = byStem
			}
			if w.record.holders[side][level][k] < leastHolders {
				name = 0
			}
			w.names[side] = append(w.names[side], name)
		}
	}

	rows, cols, first := s.Odds.Rows, s.Odds.Cols, &w.planes[0]
	first.reset(rows, cols)
	for i := range rows {
		row := first.row(i)
		for j, odds := range s.Odds.Row(i)[:cols] {
			if odds > agree.FaintOdds {
				row[j] = sigmoid(odds)
			}
		}
	}
	w.cognates.reset(rows, cols)
	for _, cell := range s.Cognates {
		w.cognates.row(cell.Row())[cell.Col()] = float32(cell.Count()) / kernel.MaxCount
	}
	for k, o := range neighbours {
		w.steps[k] = o.down*first.stride + o.right
	}
}

const (
	passBelow = 0.01 // a later stage leaves a less likely cell as it is
	// The networks correct this share of the word model's odds, of which the faintest are raised.
	oddsShare, faintestOdds = 0.55, -5
)

// run fills the plane after a stage. In a lesson, it collects the gradient.
func (w *worker) run(n *network, stage int) {
	before, after := &w.planes[stage], &w.planes[stage+1]
	after.reset(before.rows, before.cols)
	before.standings(&w.standings)
	w.embedWords(n)

	var hidden kernel.Row
	for i := range before.rows {
		odds, old, fresh := w.sight.Odds.Row(i), before.row(i), after.row(i)
		for j := range fresh {
			var truth float32
			if w.inLesson() {
				truth = w.truth.row(i)[j]
			}
			if stage > 0 && old[j] < passBelow && truth == 0 {
				fresh[j] = old[j]
				continue
			}
			terms := w.cellTerms(before, i, j)
			kernel.SumRows(&hidden, &w.hidden[source][i], &w.hidden[target][j], n.rows, terms)
			fresh[j] = sigmoid(float32(oddsShare*max(odds[j], faintestOdds)) + kernel.Activate(&hidden, &n.rows[w.firstRow()+outputRow], leak))
			if w.inLesson() && w.verdict.Settles(i, j) {
				w.blameCell(n, i, j, fresh[j]-truth, terms, &hidden)
			}
		}
	}
}

func (w *worker) embedWords(n *network) {
	var nothing kernel.Row
	for side, traits := range w.traits {
		w.hidden[side] = kernel.Resized(w.hidden[side], len(traits))
		for len(w.terms[side]) < len(traits) {
			w.terms[side] = append(w.terms[side], nil)
		}
		for k := range traits {
			w.terms[side][k] = append(w.terms[side][k][:0], w.wordTerms(side, k)...)
		}
		for k := range traits {
			kernel.SumRows(&w.hidden[side][k], &nothing, &nothing, n.rows, w.terms[side][k])
		}
	}
}
