package galechurch

import (
	"context"
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

const (
	maxCells     = 1 << 27 // a byte each; about 11,500 sentences on each side
	minRadius    = 32
	maxBandMoves = 8
)

// bestPath returns the cheapest path, or nil if ctx is cancelled. A trellis of more than the given
// number of cells is searched in a band of that size, which follows the path until that keeps
// clear of its edges.
func (t *trellis) bestPath(ctx context.Context, cells int) path {
	radius := len(t.target)
	if perRow := cells / (len(t.source) + 1); perRow <= len(t.target) {
		radius = max(perRow/2, minRadius)
	}
	best := diagonal(t.source, t.target)
	for range maxBandMoves {
		b := best.band(radius)
		if best = t.search(ctx, b); best == nil || b.contains(best.band(radius/2)) {
			break
		}
	}
	return best
}

// search is the dynamic programme. A total carries the type of its last bead in its low bits, so
// one min picks both, and a tie goes to the earlier type.
func (t *trellis) search(ctx context.Context, b band) path {
	lastType := grid[uint8](b)
	buffer := make([]cost, b.widest())
	var totals [longestRun + 1][]cost // of the latest rows
	for k := range totals {
		totals[k] = make([]cost, len(buffer))
	}
	for i, row := range b {
		if ctx.Err() != nil {
			return nil
		}
		current := totals[i%len(totals)][:row.width()]
		for k := range current {
			current[k] = impossible
		}
		if i == 0 {
			current[0] = 0
		}
		t.edges(b, i, buffer, func(e edge) {
			start := i - e.Source
			relax(current[e.first-row.first:], totals[start%len(totals)][e.first-e.Target-b[start].first:], e.costs, e.number)
		})
		for k, total := range current {
			lastType[i][k] = uint8(total & typeMask)
		}
	}

	place := bitext.Break{Source: len(t.source), Target: len(t.target)}
	best := path{place}
	for place != (bitext.Break{}) {
		bead := t.types[lastType[place.Source][place.Target-b[place.Source].first]]
		place = bitext.Break{Source: place.Source - bead.Source, Target: place.Target - bead.Target}
		best = append(best, place)
	}
	slices.Reverse(best)
	return best
}

// relax must run from left to right: for 0:1 beads, from is to shifted by one.
func relax(to, from, costs []cost, number cost) {
	to, from = to[:len(costs)], from[:len(costs)]
	for k, c := range costs {
		to[k] = min(to[k], from[k]&^typeMask+c+number)
	}
}
