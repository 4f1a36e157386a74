package galechurch

import (
	"math"

	"github.com/wordmap/wordmap/bitext"
)

// A path is the cells that an alignment passes through, from (0, 0) to the end of both sides.
type path []bitext.Break

// A band is the cells that a search visits: a span of columns for each row.
type band []span

type span struct{ first, end int }

func (s span) width() int { return s.end - s.first }

// band returns the cells within radius columns of the path.
func (p path) band(radius int) band {
	last := p[len(p)-1]
	b := make(band, last.Source+1)
	for i := range b {
		b[i].first = math.MaxInt
	}
	for k, to := range p {
		from := p[max(k-1, 0)]
		for i := from.Source; i <= to.Source; i++ {
			b[i].first = min(b[i].first, max(from.Target-radius, 0))
			b[i].end = min(to.Target+radius, last.Target) + 1
		}
	}
	return b
}

func (b band) widest() (width int) {
	for _, row := range b {
		width = max(width, row.width())
	}
	return width
}

func (b band) contains(inner band) bool {
	for i, row := range inner {
		if row.first < b[i].first || row.end > b[i].end {
			return false
		}
	}
	return true
}

// grid returns a value for each cell of a band, with column first at index 0 of its row.
func grid[T any](b band) [][]T {
	cells := 0
	for _, row := range b {
		cells += row.width()
	}
	values, rows := make([]T, cells), make([][]T, len(b))
	for i, row := range b {
		rows[i], values = values[:row.width()], values[row.width():]
	}
	return rows
}

// diagonal returns the path that keeps the same share of each side's length behind it.
func diagonal(source, target []item) path {
	// Each item counts for one more than its length, so that empty ones are spread out too.
	scale := float64(totalLength(target)+len(target)) / float64(max(totalLength(source)+len(source), 1))
	p := path{{}}
	sourceBehind, targetBehind, j := 0, 0, 0
	for i, it := range source {
		sourceBehind += it.length + 1
		for ; j < len(target) && float64(targetBehind) < scale*float64(sourceBehind); j++ {
			targetBehind += target[j].length + 1
		}
		p = append(p, bitext.Break{Source: i + 1, Target: j})
	}
	return append(p, bitext.Break{Source: len(source), Target: len(target)})
}
