package ranker

import (
	"math/rand/v2"
	"slices"

	"github.com/wordmap/wordmap/internal/kernel"
)

// The rows of a network's table: the output weights, one row for each numeric input, and
// then the rows that hashed inputs share.
const (
	outputRow   = 0
	wordRows    = 1 // the first of the source word's, which the target word's follow
	wordInputs  = 18
	cellRows    = wordRows + 2*wordInputs
	cellInputs  = 58
	numericRows = cellRows + cellInputs
	// Training shakes the numeric rows, so answers come from a running mean of them.
	meanRows   = numericRows
	hashedRows = meanRows + numericRows
	hashBits   = 16
	tableRows  = hashedRows + 1<<hashBits
)

const (
	leak         = 0.1
	numericRate  = 0.05
	hashedRate   = 0.02
	firstSquares = 0.5
	// The first weights are spread evenly within these of 0. Hashed rows start at 0.
	inputSpread, outputSpread = 0.4, 0.3
)

// A network has one hidden layer. Its output is a correction to the log odds of a link.
type network struct {
	rows    []kernel.Row
	squares []float32 // for each row, the sum of its squared gradients
	// journal holds the former state of each row that has changed since a mark, or is nil.
	journal []rowState
}

type rowState struct {
	row     uint32
	squares float32
	weights kernel.Row
}

// mark starts a journal, in place of any earlier one.
func (n *network) mark() {
	n.journal = n.journal[:0]
	for row := range uint32(hashedRows) {
		n.note(row)
	}
}

func (n *network) note(row uint32) {
	n.journal = append(n.journal, rowState{row, n.squares[row], n.rows[row]})
}

// rollBack returns to the mark, and ends the journal.
func (n *network) rollBack() {
	for _, was := range slices.Backward(n.journal) {
		n.rows[was.row], n.squares[was.row] = was.weights, was.squares
	}
	n.journal = nil
}

func newNetwork(seed uint64) *network {
	n := &network{rows: make([]kernel.Row, tableRows), squares: make([]float32, tableRows)}
	random := rand.New(rand.NewPCG(seed, 0))
	for row := range numericRows {
		spread := float32(inputSpread)
		if row == outputRow {
			spread = outputSpread
		}
		for unit := range kernel.Width {
			n.rows[row][unit] = (float32(2*random.Float32()) - 1) * spread
		}
	}
	for row := range n.squares {
		n.squares[row] = firstSquares
	}
	return n
}

// hashedRow returns the row for a key of one kind.
func hashedRow(kind, key uint32) uint32 {
	return hashedRows + uint32((uint64(key)<<8|uint64(kind))*0x9e3779b97f4a7c15>>(64-hashBits))
}

// descend takes a step against a gradient, and empties that.
func (n *network) descend(g *gradient, pace float32) {
	for k, row := range g.touched {
		rate := float32(hashedRate)
		if row < numericRows {
			rate = numericRate
		} else if n.journal != nil {
			n.note(row)
		}
		kernel.Descend(&n.rows[row], &g.sums[k], &n.squares[row], rate*pace)
		g.places[row] = 0
	}
	g.touched, g.sums = g.touched[:0], g.sums[:0]
}

// settle moves the mean rows a share of the way to the numeric rows.
func (n *network) settle(share float32) {
	var nothing kernel.Row
	for row := range uint32(numericRows) {
		terms := []kernel.Term{{Row: row, Value: share}, {Row: meanRows + row, Value: 1 - share}}
		kernel.SumRows(&n.rows[meanRows+row], &nothing, &nothing, n.rows, terms)
	}
}

// A gradient holds what one pair asks of a network, for just the rows that it touched.
type gradient struct {
	touched []uint32
	sums    []kernel.Row
	places  []uint32 // for each row of the table, 1 + its index in touched, or 0
	terms   []kernel.Term
}

// add adds term.Value * row to the sum for each term.
func (g *gradient) add(terms []kernel.Term, row *kernel.Row) {
	if g.places == nil {
		g.places = make([]uint32, tableRows)
	}
	g.terms = append(g.terms[:0], terms...)
	for k, term := range terms {
		if g.places[term.Row] == 0 {
			g.touched, g.sums = append(g.touched, term.Row), append(g.sums, kernel.Row{})
			g.places[term.Row] = uint32(len(g.touched))
		}
		g.terms[k].Row = g.places[term.Row] - 1
	}
	kernel.SpreadRow(g.sums, g.terms, row)
}
