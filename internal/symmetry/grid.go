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
	from directions
	kept bool
}

// A grid is sparse, so that its cost follows the number of links and not their positions.
type grid struct {
	cells                      []cell // sorted
	sourceLinked, targetLinked map[int]bool
}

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
	all := make([]cell, 0, len(forward)+len(backward))
	for _, link := range forward {
		all = append(all, cell{Link: link, from: forwards})
	}
	for _, link := range backward {
		all = append(all, cell{Link: link, from: backwards})
	}
	slices.SortStableFunc(all, compare)

	g := &grid{all[:0], make(map[int]bool, len(all)/2), make(map[int]bool, len(all)/2)}
	for _, c := range all {
		if len(g.cells) == 0 || compare(g.cells[len(g.cells)-1], c) != 0 {
			g.cells = append(g.cells, c)
		} else if last := &g.cells[len(g.cells)-1]; last.from&c.from == 0 {
			last.from, last.Confidence = either, (last.Confidence+c.Confidence)/2
			g.keep(last)
		}
	}
	return g
}

func compare(a, b cell) int { return cmp.Or(a.Source-b.Source, a.Target-b.Target) }

func (g *grid) keep(c *cell) {
	c.kept, g.sourceLinked[c.Source], g.targetLinked[c.Target] = true, true, true
}

func (g *grid) hasFreeWord(c *cell) bool {
	return !g.sourceLinked[c.Source] || !g.targetLinked[c.Target]
}

func (g *grid) hasFreeWords(c *cell) bool {
	return !g.sourceLinked[c.Source] && !g.targetLinked[c.Target]
}

// beside returns the link one step from c, or nil.
func (g *grid) beside(c *cell, s step) *cell {
	wanted := cell{Link: bitext.Link{Source: c.Source + s.source, Target: c.Target + s.target}}
	if at, found := slices.BinarySearchFunc(g.cells, wanted, compare); found {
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
