package agree

import (
	"math"
	"math/bits"

	"github.com/wordmap/wordmap/internal/kernel"
)

// Evidence holds the signs for and against one link. Each is the sum of its values in the
// two directions, so neither language is favoured.
type Evidence [signCount]float32

// The signs, as seen in one direction: a state emitting an observed word.
const (
	constantSign   = iota
	aloneSign      // the root of the posterior before coupling
	coupledSign    // the root of the posterior after coupling
	idleStateSign  // the first posterior, where the state is often unaligned
	doubtSign      // the coupled posterior, where the word first leant to null
	rivalSign      // the word's posteriors with other states
	contestSign    // the coupled posterior, where the word has such rivals
	leaningSign    // the next word has this state, and this word leant to null
	leadInSign     // the next word has this state, and this word is common
	takenSign      // a neighbour has this state, but this word has another
	clingingSign   // a neighbour has this state, and this word tends to share its state
	longStateSign  // the word leans to null, and the state is a long word
	commonNullSign // the word leans to null, and the state is a common word
	bothCommonSign // both words are common
	mismatchSign   // only one of the two words has letters
	skewSign       // one language uses many more words than the other
	favouriteSign  // the state is the likeliest for the word, in a corpus too small to say more
	signCount
)

// weights turn evidence into log odds, in the order of the signs. Command fit derives them.
var weights = Evidence{-1.66, 2.31, 1.46, -2.81, -3.61, -0.81, -2.02, 0.83, 0.94, -0.65, 2.38, 1.19, -1.30, 0.31, -1.81, 4.72, 1.49}

func (e *Evidence) logOdds() float32 {
	var sum float32
	for sign, weight := range &weights {
		sum += float32(weight * e[sign])
	}
	return sum
}

// A Word holds the parts of the evidence that are the same for all cells of one token.
type Word struct {
	NullAlone, NullCoupled float32 // its posterior of having no state
	linked                 float32 // the sum of its mean posteriors
	WithNext, WithPrevious float32 // its habit of sharing a state with that neighbour
	Unaligned, Common      float32
	Length, HasLetter      float32
}

const (
	// Cells are weighed if their two first posteriors sum to more than candidateSum, or if
	// they or a neighbour have a mean coupled posterior above anchorMean.
	candidateSum, anchorMean = 0.15, 0.6

	longWord   = 12 // letters
	tinyCorpus = 5  // pairs
	// maxSkew is near the skew of the freest translation that the weights were fitted on.
	maxSkew = 0.4
)

// lengthSkew runs from 0, where both languages use as many words, to maxSkew.
func (m *Model) lengthSkew() float32 {
	const assumedTokens = 40 // so that one short pair shows no great skew
	s, t := m.sides[source].tokens, m.sides[target].tokens
	return min(float32(max(s-t, t-s))/float32(s+t+assumedTokens), maxSkew)
}

// weigh calls found with the evidence for each cell that could be a link, in order.
func (w *worker) weigh(p *pair, given Given, found func(i, j int, e *Evidence)) {
	for side, tokens := range p.tokens {
		kernel.PrefetchAt(w.sides[side].romans, tokens)
	}
	w.posteriors(p, given)
	for side := range w.words {
		w.describeWords(p, side)
	}
	skew, ignorance := w.lengthSkew(), tinyCorpus/float32(tinyCorpus+w.census.size())

	forward, backward := &w.directions[source], &w.directions[target]
	alone := [2]*kernel.Matrix{&forward.aloneFlipped, &backward.alone}
	coupled := [2]*kernel.Matrix{&forward.coupledFlipped, &w.lattices[target].Post}
	rows, cols, stride := alone[0].Rows, alone[0].Cols, alone[0].Stride
	mean := func(at int, inside bool) float32 {
		if !inside {
			return 0
		}
		return (coupled[0].Cells[at] + coupled[1].Cells[at]) / 2
	}

	rowWords := w.markCandidates(alone, coupled)
	e := &w.evidence
	for i := range rows {
		for k, marks := range w.marks[i*rowWords:][:rowWords] {
			for ; marks != 0; marks &= marks - 1 {
				j := k*64 + bits.TrailingZeros64(marks)
				at, s, t := i*stride+j, &w.words[source][i], &w.words[target][j]
				here := mean(at, true)
				*e = Evidence{constantSign: 2, skewSign: 2 * skew * skew}
				e.add(s, t, alone[0].Cells[at], coupled[0].Cells[at], here, mean(at-1, j > 0), mean(at+1, j+1 < cols))
				e.add(t, s, alone[1].Cells[at], coupled[1].Cells[at], here, mean(at-stride, i > 0), mean(at+stride, i+1 < rows))
				if int(w.lattices[source].Best[j]) == i {
					e[favouriteSign] += ignorance
				}
				if int(w.lattices[target].Best[i]) == j {
					e[favouriteSign] += ignorance
				}
				found(i, j, e)
			}
		}
	}
}

// add adds one direction's view of a cell. here, previous and next are the mean coupled
// posteriors of the state with the observed word and with its neighbours.
func (e *Evidence) add(state, observed *Word, alone, coupled, here, previous, next float32) {
	rivals := observed.linked - here
	if rivals > 1 {
		rivals = 1
	}
	e[aloneSign] += float32(math.Sqrt(float64(alone)))
	e[coupledSign] += float32(math.Sqrt(float64(coupled)))
	e[idleStateSign] += float32(alone * state.Unaligned)
	e[doubtSign] += float32(coupled * observed.NullAlone)
	e[rivalSign] += rivals
	e[contestSign] += float32(coupled * rivals)
	e[leaningSign] += float32(next * observed.NullAlone)
	e[leadInSign] += float32(next * observed.Common)
	e[takenSign] += float32((previous + next) * rivals)
	e[clingingSign] += float32(next*observed.WithNext) + float32(previous*observed.WithPrevious)
	e[longStateSign] += float32(observed.NullCoupled * state.Length)
	e[commonNullSign] += float32(observed.NullCoupled * state.Common)
	e[bothCommonSign] += float32(observed.Common * state.Common)
	e[mismatchSign] += float32(observed.HasLetter * (1 - state.HasLetter))
}

// describeWords fills w.words for one side, from the posteriors.
func (w *worker) describeWords(p *pair, side int) {
	observing, s := &w.directions[1-side], &w.sentences[side]
	for k, m := range [3]*kernel.Matrix{&observing.aloneFlipped, &observing.coupledFlipped, &w.lattices[side].Post} {
		w.sums[k] = kernel.ColumnSums(w.sums[k], m)
	}
	lattice, stay := &w.lattices[1-side], kernel.JumpKind(0)
	w.words[side] = kernel.Resized(w.words[side], len(p.tokens[side]))
	for k, token := range p.tokens[side] {
		roman := &w.sides[side].romans[token]
		x := Word{
			NullAlone:   1 - w.sums[0][k],
			NullCoupled: 1 - w.sums[1][k],
			linked:      (w.sums[1][k] + w.sums[2][k]) / 2,
			Unaligned:   s.Unaligned[k],
			Common:      w.commonness(side, s, k),
			Length:      float32(min(roman.Len(), longWord)) / longWord,
		}
		if roman.HasLetter() {
			after, into := lattice.After[k][stay], lattice.Into[k][stay]
			x.HasLetter, x.WithNext, x.WithPrevious = 1, after/(1+after), into/(1+into)
		}
		w.words[side][k] = x
	}
}

// markCandidates sets a bit in w.marks for each cell worth weighing, and returns the number
// of elements in each row.
func (w *worker) markCandidates(alone, coupled [2]*kernel.Matrix) int {
	rows, cols := alone[0].Rows, alone[0].Cols
	rowWords := (cols + 63) / 64
	w.marks = kernel.Resized(w.marks, rows*rowWords)
	clear(w.marks)
	mark := func(i, j int) { w.marks[i*rowWords+j>>6] |= 1 << (j & 63) }

	w.cells = kernel.Above(w.cells, alone[0], alone[1], candidateSum)
	for _, cell := range w.cells {
		mark(cell.Row(), cell.Col())
	}
	w.cells = kernel.Above(w.cells, coupled[0], coupled[1], 2*anchorMean)
	for _, cell := range w.cells {
		i, j := cell.Row(), cell.Col()
		mark(i, j)
		mark(max(i-1, 0), j)
		mark(min(i+1, rows-1), j)
		mark(i, max(j-1, 0))
		mark(i, min(j+1, cols-1))
	}
	return rowWords
}

// Weigh calls found with the evidence for each cell of pair n that could be a link. The
// model must be trained.
func (m *Model) Weigh(n int, found func(source, target int, e Evidence)) {
	if p := &m.pairs[n]; p.visited {
		m.workers[0].weigh(p, Given{}, func(i, j int, e *Evidence) { found(i, j, *e) })
	}
}
