package ranker

import (
	"math"

	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/kernel"
)

// inputs gathers the terms of a word or a cell.
type inputs struct {
	terms []kernel.Term
}

// faint is the size below which an input is left out, which most are.
const faint = 0.02

// start begins the terms with some numeric inputs, whose rows run from a first one.
func (in *inputs) start(row uint32, values []float32) {
	terms, count := kernel.Resized(in.terms, len(values)), 0
	// It always writes and only sometimes advances, since a branch here would be a coin toss.
	for k, x := range values {
		terms[count] = kernel.Term{Row: row + uint32(k), Value: x}
		var keep int
		if math.Float32bits(abs(x)) > math.Float32bits(faint) {
			keep = 1
		}
		count += keep
	}
	in.terms = terms[:count]
}

func (in *inputs) hashed(kind, key uint32, x float32) {
	in.terms = append(in.terms, kernel.Term{Row: hashedRow(kind, key), Value: x})
}

// The kinds of hashed input. Each has a twin for the target side.
const (
	wordKind = 2 * iota
	stemKind
	endingKind
	shapeKind
	classKind
	pieceKind
	previousNameKind
	nextNameKind
	previousClassKind
	nextClassKind
	previousShapeKind
	nextShapeKind
	rivalKind
	rivalOffsetKind
	gateKinds
)

const (
	// dropout is the share of a word's hashed inputs that a lesson leaves out.
	dropout = 0.35
	// leastHolders is how many other saved pairs must hold a word for it to have rows of its own.
	// Rarer words could only be learnt by heart.
	leastHolders = 3
)

// wordTerms gathers what is the same for all cells of one word.
func (w *worker) wordTerms(side, k int) []kernel.Term {
	in, view, around := &w.inputs, &w.sight.Sides[side], w.standings[side][k:k+3]
	word, length := &view.Words[k], len(view.Words)
	values := [wordInputs]float32{
		0.5, min(around[1].sum, 4) / 2, around[0].top, around[1].top, around[2].top,
		word.Unaligned, word.NullAlone, word.NullCoupled, word.WithNext, word.WithPrevious, word.Common, word.Length,
		roughLog(view.WordCounts[k]) / 6, 1 / view.StemCounts[k], 1 / (1 + w.record.holders[side][byStem][k]),
		roughLog(float32(length) / float32(len(w.sight.Sides[1-side].Words))),
		flag(k == 0), flag(k == length-1),
	}
	in.start(w.firstRow()+wordRows+uint32(side)*wordInputs, values[:])

	hashed := func(kind, key uint32) {
		if !w.inLesson() {
			in.hashed(kind+uint32(side), key, 1-dropout)
		} else if w.chance() >= dropout {
			in.hashed(kind+uint32(side), key, 1)
		}
	}
	t := w.traits[side][k]
	if w.record.holders[side][byWord][k] >= leastHolders {
		hashed(wordKind, t.word)
	}
	if w.record.holders[side][byStem][k] >= leastHolders {
		hashed(stemKind, t.stem)
	}
	hashed(endingKind, t.ending)
	hashed(shapeKind, t.shape)
	hashed(classKind, t.class)
	for _, piece := range t.pieces {
		hashed(pieceKind, piece)
	}
	if k > 0 {
		hashed(previousNameKind, w.names[side][k-1])
		hashed(previousClassKind, w.traits[side][k-1].class)
		hashed(previousShapeKind, w.traits[side][k-1].shape)
	}
	if k+1 < length {
		hashed(nextNameKind, w.names[side][k+1])
		hashed(nextClassKind, w.traits[side][k+1].class)
		hashed(nextShapeKind, w.traits[side][k+1].shape)
	}
	return in.terms
}

type offset struct{ down, right int }

// neighbours are the cells whose probabilities a cell sees.
var neighbours = [...]offset{
	{0, 0}, {0, 1}, {0, -1}, {1, 0}, {-1, 0}, {0, 2}, {2, 0}, {0, -2}, {-2, 0}, {0, 3}, {1, 1}, {-1, -1}, {1, -1}, {-1, 1},
	{0, -3}, {0, 4}, {0, -4}, {3, 0}, {-3, 0}, {1, 2}, {-1, -2}, {2, 1}, {-2, -1},
}

// The first neighbours are also gates: their probabilities multiply rows of the cell's own
// words, which lets a network learn that a certain word goes with the next.
const gates, gateOpening = 7, 0.05

// A cell with some chance sees the likelier partner of each of its words: what and where that is.
const leastContender, leastRival = 0.005, 0.2

// cellTerms gathers what is particular to one cell. p is the plane of the stage before.
func (w *worker) cellTerms(p *plane, i, j int) []kernel.Term {
	in, s, at := &w.inputs, w.sight, p.index(i, j)
	var values [cellInputs]float32
	for k, step := range &w.steps {
		values[k] = p.cells[at+step]
	}
	cell, here := i*s.Odds.Stride+j, p.cells[at]
	row, col := (*[3]standing)(w.standings[source][i:]), (*[3]standing)(w.standings[target][j:])
	forward, backward := s.Alone[source].Cells[cell], s.Alone[target].Cells[cell]
	wordShare, wordChances := w.record.at(byWord, cell)
	stemShare, stemChances := w.record.at(byStem, cell)
	*(*[cellInputs - len(neighbours)]float32)(values[len(neighbours):]) = [...]float32{
		// What the word model saw.
		forward, magnitude(forward, 9), s.Coupled[source].Cells[cell], roughLog(s.Emit[source].Cells[cell]+0.01) / 4,
		backward, magnitude(backward, 9), s.Coupled[target].Cells[cell], roughLog(s.Emit[target].Cells[cell]+0.01) / 4,
		(s.Odds.Cells[cell] - agree.FaintOdds) / 8, w.cognates.cells[at],
		2 * abs((float32(i)+0.5)/float32(p.rows)-(float32(j)+0.5)/float32(p.cols)),
		// How the cell stands among the others.
		magnitude(here, 7), here / (row[1].top + 0.01), here / (col[1].top + 0.01), closure(p, &row[1], &col[1], i, j),
		row[0].nearness(j), row[1].nearness(j), row[2].nearness(j),
		col[0].nearness(i), col[1].nearness(i), col[2].nearness(i),
		row[0].beyond(j, 1), row[0].beyond(j, -1), row[2].beyond(j, 1), row[2].beyond(j, -1),
		col[0].beyond(i, 1), col[0].beyond(i, -1), col[2].beyond(i, 1), col[2].beyond(i, -1),
		// What people did with the same words.
		wordShare, root(wordShare), roughLog(wordChances) / 4,
		stemShare, root(stemShare), roughLog(stemChances) / 4,
	}
	in.start(w.firstRow()+cellRows, values[:])

	if here > leastContender {
		if rival := &row[1]; rival.best != j && rival.top > leastRival {
			in.hashed(rivalOffsetKind+target, offsetKey(rival.best-j), rival.top)
			in.hashed(rivalKind+target, w.names[target][rival.best], rival.top)
		}
		if rival := &col[1]; rival.best != i && rival.top > leastRival {
			in.hashed(rivalOffsetKind+source, offsetKey(rival.best-i), rival.top)
			in.hashed(rivalKind+source, w.traits[source][rival.best].class, rival.top)
		}
	}
	for k, step := range w.steps[:gates] {
		if x := p.cells[at+step]; x > gateOpening {
			kind := gateKinds + 4*uint32(k)
			in.hashed(kind, w.names[source][i], x)
			in.hashed(kind+1, w.names[target][j], x)
			in.hashed(kind+2, w.traits[source][i].class, x)
			in.hashed(kind+3, w.traits[target][j].class, x)
		}
	}
	return in.terms
}

func offsetKey(offset int) uint32 {
	const reach = 6
	return uint32(reach + max(-reach, min(offset, reach)))
}

// closure is high if a cell would complete a group: its source word shares a target word
// with the likeliest source word of its target word.
func closure(p *plane, row, col *standing, i, j int) float32 {
	if row.best == j || col.best == i {
		return 0
	}
	return row.top * col.top * p.cells[p.index(col.best, row.best)]
}
