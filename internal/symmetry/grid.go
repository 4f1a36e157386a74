package symmetry

import (
	"cmp"
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

type directions uint8

const (
	forwards directions = 1 << iota
	backwards
	either = forwards | backwards
)

// A cell is a link of the union.
type cell struct {
	bitext.Link
	row, column int32 // small numbers for its source and its target position
	from        directions
	kept        bool
}

// A grid is sparse, so that its cost follows the number of links and not their positions.
type grid struct {
	cells                   []cell  // sorted
	keys                    []int64 // of the cells, for a quick search
	rowLinked, columnLinked []bool
}

func key(source, target int) int64 { return int64(source)<<32 + int64(target) }

// A step leads from a link to a neighbour.
type step struct{ source, target int }

var (
	alongSource = []step{{-1, 0}, {1, 0}}
	alongTarget = []step{{0, -1}, {0, 1}}
	sides       = slices.Concat(alongSource, alongTarget)
	corners     = []step{{-1, -1}, {-1, 1}, {1, -1}, {1, 1}}
)

// newGrid returns the union, with the intersection kept.
func newGrid(forward, backward []bitext.Link) *grid {
	g := &grid{cells: merge(sorted(forward), sorted(backward))}
	n := len(g.cells)
	g.keys, g.rowLinked, g.columnLinked = make([]int64, n), make([]bool, n), make([]bool, n)
	byTarget := make([]int64, n)
	for k := range g.cells {
		c := &g.cells[k]
		g.keys[k], byTarget[k], c.row = key(c.Source, c.Target), key(c.Target, k), int32(k)
		if k > 0 && g.cells[k-1].Source == c.Source {
			c.row = g.cells[k-1].row
		}
	}
	slices.Sort(byTarget)
	var column int32
	for k, packed := range byTarget {
		if k > 0 && byTarget[k-1]>>32 != packed>>32 {
			column++
		}
		c := &g.cells[uint32(packed)]
		if c.column = column; c.from == either {
			g.keep(c)
		}
	}
	return g
}

func compare(a, b bitext.Link) int { return cmp.Or(a.Source-b.Source, a.Target-b.Target) }

func sorted(links []bitext.Link) []bitext.Link {
	if !slices.IsSortedFunc(links, compare) {
		links = slices.Clone(links)
		slices.SortStableFunc(links, compare)
	}
	return links
}

func merge(forward, backward []bitext.Link) []cell {
	cells := make([]cell, 0, len(forward)+len(backward))
	for len(forward) > 0 || len(backward) > 0 {
		var c cell
		if len(backward) == 0 || len(forward) > 0 && compare(forward[0], backward[0]) <= 0 {
			c, forward = cell{Link: forward[0], from: forwards}, forward[1:]
		} else {
			c, backward = cell{Link: backward[0], from: backwards}, backward[1:]
		}
		if len(cells) == 0 || compare(cells[len(cells)-1].Link, c.Link) != 0 {
			cells = append(cells, c)
		} else if last := &cells[len(cells)-1]; last.from&c.from == 0 {
			last.from, last.Confidence = either, (last.Confidence+c.Confidence)/2
		}
	}
	return cells
}

func (g *grid) keep(c *cell) { c.kept, g.rowLinked[c.row], g.columnLinked[c.column] = true, true, true }

func (g *grid) hasFreeWord(c *cell) bool  { return !g.rowLinked[c.row] || !g.columnLinked[c.column] }
func (g *grid) hasFreeWords(c *cell) bool { return !g.rowLinked[c.row] && !g.columnLinked[c.column] }

// beside returns the link one step from c, or nil.
func (g *grid) beside(c *cell, s step) *cell {
	if at, found := slices.BinarySearch(g.keys, key(c.Source+s.source, c.Target+s.target)); found {
		return &g.cells[at]
	}
	return nil
}

// keptAt reports whether any of some steps leads from c to a link that is kept.
func (g *grid) keptAt(c *cell, steps []step) bool {
	return slices.ContainsFunc(steps, func(s step) bool {
		neighbour := g.beside(c, s)
		return neighbour != nil && neighbour.kept
	})
}

func (g *grid) keptLinks() []bitext.Link {
	links := make([]bitext.Link, 0, len(g.cells))
	for _, c := range g.cells {
		if c.kept {
			links = append(links, c.Link)
		}
	}
	return links
}
