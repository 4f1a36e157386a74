// Package symmetry joins the links of a model's two directions into one alignment.
package symmetry

import (
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

// Methods are the names that [Join] takes.
var Methods = []string{"intersect", "union", "grow", "grow-diag", "grow-diag-final", "grow-diag-final-and", "refined"}

// Join returns, sorted, the links that a method keeps: all of the intersection, and some of the
// rest of the union. Both lists have the source first, may be in any order, and are not changed.
// A link of both has the mean of its two confidences. Join panics if the method is not in [Methods].
//
// Links are tried by source and then by target position, and those of forward before those of
// backward in a final step. The result depends on that order, which is the one that atools has.
func Join(method string, forward, backward []bitext.Link) []bitext.Link {
	g := newGrid(forward, backward)
	touching := func(c *cell) bool { return g.hasFreeWord(c) && (g.keptAt(c, sides) || g.keptAt(c, corners)) }
	switch method {
	case "intersect":
	case "union":
		g.sweep(either, func(*cell) bool { return true })
	case "grow":
		g.grow(func(c *cell) bool { return g.hasFreeWord(c) && g.keptAt(c, sides) })
	case "grow-diag":
		g.grow(touching)
	case "grow-diag-final":
		g.grow(touching)
		g.finish(g.hasFreeWord)
	case "grow-diag-final-and":
		g.grow(touching)
		g.finish(g.hasFreeWords)
	case "refined": // of Och and Ney
		g.grow(func(c *cell) bool { return g.hasFreeWords(c) || g.keptAt(c, sides) && !g.wouldBend(c) })
	default:
		panic("symmetry: unknown method " + method)
	}
	return g.keptLinks()
}

// grow adds links until no more are wanted.
func (g *grid) grow(wanted func(*cell) bool) {
	for g.sweep(either, wanted) {
	}
}

func (g *grid) finish(wanted func(*cell) bool) {
	g.sweep(forwards, wanted)
	g.sweep(backwards, wanted)
}

// sweep tries each link of some directions once, and reports whether it added any.
func (g *grid) sweep(from directions, wanted func(*cell) bool) (added bool) {
	for k := range g.cells {
		if c := &g.cells[k]; !c.kept && c.from&from != 0 && wanted(c) {
			g.keep(c)
			added = true
		}
	}
	return added
}

// wouldBend reports whether keeping c would give it, or a link beside it, neighbours along both
// the source and the target.
func (g *grid) wouldBend(c *cell) bool {
	bends := func(c *cell) bool {
		return c != nil && c.kept && g.keptAt(c, alongSource) && g.keptAt(c, alongTarget)
	}
	c.kept = true
	defer func() { c.kept = false }()
	return bends(c) || slices.ContainsFunc(sides, func(s step) bool { return bends(g.beside(c, s)) })
}
