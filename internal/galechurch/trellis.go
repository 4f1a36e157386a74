package galechurch

import "math"

// A cost is a negative log probability in fixed point, so that sums are exact and equal paths tie.
// Its low bits are 0, which leaves the search room to note a bead type there.
type cost int64

const (
	typeBits        = 4
	typeMask   cost = 1<<typeBits - 1
	nat             = 1 << (20 + typeBits)
	impossible cost = 1 << 61 // two of these can be added without overflow
)

func toCost(nats float64) cost { return cost(math.Round(nats*(nat>>typeBits))) << typeBits }

// noRun is the length of a run that would take in both sides of an anchor.
const noRun = -1

// maxCachedCosts bounds the memory for costs of lengths, at 8 bytes each.
const maxCachedCosts = 1 << 23

// A trellis gives the cost of every bead between two runs of items. Cell (i, j) is the place after
// i source items and j target items.
//
// Lengths recur, so costs are cached: a row for each source length, a column for each target length.
type trellis struct {
	*model
	source, target []item
	overlaps       *overlaps // or nil

	targetLengths []int                   // of each column
	columns       [longestRun + 1][]int32 // [n][j]: the column of the n target items before j
	rows          map[int][]cost
	maxNats       float64 // caps a bead, so that no path adds up to impossible
}

func newTrellis(m *model, d *dictionary, source, target []item) *trellis {
	t := &trellis{model: m, source: source, target: target, rows: map[int][]cost{}}
	t.maxNats = float64(impossible/2/nat) / float64(len(source)+len(target)+1)
	if d != nil {
		t.overlaps = newOverlaps(d, source, target)
	}
	columnOf := map[int]int32{}
	for _, bead := range m.types {
		n := bead.Target
		if t.columns[n] != nil {
			continue
		}
		t.columns[n] = make([]int32, len(target)+1)
		for j := n; j <= len(target); j++ {
			length := runLength(target[j-n : j])
			if _, seen := columnOf[length]; !seen {
				columnOf[length] = int32(len(t.targetLengths))
				t.targetLengths = append(t.targetLengths, length)
			}
			t.columns[n][j] = columnOf[length]
		}
	}
	return t
}

func runLength(run []item) int {
	if len(run) > 1 && run[len(run)-1].index-run[0].index >= len(run) {
		return noRun
	}
	return totalLength(run)
}

func (t *trellis) row(sourceLength int) []cost {
	if row, cached := t.rows[sourceLength]; cached {
		return row
	}
	if len(t.rows)*len(t.targetLengths) > maxCachedCosts {
		clear(t.rows)
	}
	row := make([]cost, len(t.targetLengths))
	for column, targetLength := range t.targetLengths {
		row[column] = impossible
		if sourceLength != noRun && targetLength != noRun {
			row[column] = toCost(min(surprise(t.distance(sourceLength, targetLength)), t.maxNats))
		}
	}
	t.rows[sourceLength] = row
	return row
}

// An edge is some beads of one type that end in neighbouring cells of a row.
type edge struct {
	Shape
	number cost   // of the type, in the model
	first  int    // the column in which the first bead ends
	costs  []cost // valid until the next edge
}

// edges calls visit for the beads that end in row i and lie within b, in the order of their types.
// buffer is as long as the widest row.
func (t *trellis) edges(b band, i int, buffer []cost, visit func(edge)) {
	if t.overlaps != nil {
		t.overlaps.load(i, b[i])
	}
	for number, bead := range t.types {
		if bead.Source > i {
			continue
		}
		start := b[i-bead.Source]
		first, end := max(b[i].first, start.first+bead.Target), min(b[i].end, start.end+bead.Target)
		if first >= end {
			continue
		}
		e := edge{bead.Shape, cost(number), first, buffer[:end-first]}
		row, prior := t.row(runLength(t.source[i-bead.Source:i])), toCost(-math.Log(bead.prior))
		for k, column := range t.columns[bead.Target][first:end] {
			e.costs[k] = row[column] + prior
		}
		if t.overlaps != nil && !bead.oneSided() {
			t.overlaps.discount(i, e, t.dictionaryWeight)
		}
		visit(e)
	}
}
