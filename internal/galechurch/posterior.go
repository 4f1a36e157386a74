package galechurch

import (
	"math"
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

// posteriorRadius is how many columns from the best path its rivals may stray.
const posteriorRadius = 20

// posteriors returns the probability of each bead of the path, by forward-backward in logarithms.
// A one-sided bead is the same bead wherever it falls on the other side.
func (t *trellis) posteriors(best path) []float64 {
	b := best.band(posteriorRadius)
	buffer := make([]cost, b.widest())
	forward := t.forward(b, buffer)
	last := len(b) - 1
	total := forward[last][b[last].width()-1]

	probabilities := make([]float64, len(best)-1)
	numbers := make(map[beadKey]int, len(probabilities))
	for k := range probabilities {
		from, to := best[k], best[k+1]
		numbers[keyOf(Shape{to.Source - from.Source, to.Target - from.Target}, to.Source, to.Target)] = k
	}

	backward := logZeros(b)
	backward[last][b[last].width()-1] = 0
	var edges []edge
	for i := last; i >= 0; i-- {
		edges = edges[:0]
		t.edges(b, i, buffer, func(e edge) {
			e.costs = slices.Clone(e.costs)
			edges = append(edges, e)
		})
		for _, e := range slices.Backward(edges) {
			start := i - e.Source
			for k, c := range slices.Backward(e.costs) {
				j := e.first + k
				from := j - e.Target - b[start].first
				onward := backward[i][j-b[i].first] + c.logProbability()
				backward[start][from] = logSum(backward[start][from], onward)
				if share := forward[start][from] + onward - total; share > negligible {
					if number, onPath := numbers[keyOf(e.Shape, i, j)]; onPath {
						probabilities[number] = min(probabilities[number]+math.Exp(share), 1)
					}
				}
			}
		}
	}
	return probabilities
}

func (t *trellis) forward(b band, buffer []cost) [][]float64 {
	forward := logZeros(b)
	forward[0][0] = 0
	for i, row := range b {
		t.edges(b, i, buffer, func(e edge) {
			start := i - e.Source
			to, from := forward[i][e.first-row.first:], forward[start][e.first-e.Target-b[start].first:]
			for k, c := range e.costs {
				to[k] = logSum(to[k], from[k]+c.logProbability())
			}
		})
	}
	return forward
}

// A beadKey identifies a bead by its shape and where it ends on the sides that have sentences.
type beadKey struct {
	shape Shape
	end   bitext.Break
}

func keyOf(shape Shape, i, j int) beadKey {
	return beadKey{shape, bitext.Break{Source: i * min(shape.Source, 1), Target: j * min(shape.Target, 1)}}
}

func (c cost) logProbability() float64 { return -float64(c) / nat }

// negligible is the logarithm of a share that is too small to add.
const negligible = -30

func logZeros(b band) [][]float64 {
	rows := grid[float64](b)
	for _, row := range rows {
		for k := range row {
			row[k] = math.Inf(-1)
		}
	}
	return rows
}

func logSum(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	if b-a > negligible {
		return a + math.Log1p(math.Exp(b-a))
	}
	return a
}
