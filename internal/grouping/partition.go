package grouping

import (
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

// A cluster holds the positions of a group on each side.
type cluster [2][]int

// A partition puts every word in a cluster, at first one of its own.
type partition struct {
	*Grid
	of [2][]*cluster
}

func newPartition(g *Grid) *partition {
	p := &partition{Grid: g}
	for side, length := range [2]int{len(g.Rows), g.Cols} {
		p.of[side] = make([]*cluster, length)
		for position := range length {
			p.isolate(side, position)
		}
	}
	return p
}

func (p *partition) isolate(side, position int) {
	c := new(cluster)
	c[side], p.of[side][position] = []int{position}, c
}

func (p *partition) merge(a, b *cluster) {
	for side, positions := range b {
		a[side] = append(a[side], positions...)
		for _, position := range positions {
			p.of[side][position] = a
		}
	}
}

// worthIn returns what the links of one word with a cluster are worth.
func (p *partition) worthIn(c *cluster, side, position int) float64 {
	var words cluster
	words[side], words[1-side] = []int{position}, c[1-side]
	return p.worth(words[source], words[target])
}

// leave takes a word out of its cluster, which falls apart if that was its last on that side.
func (p *partition) leave(side, position int) {
	c := p.of[side][position]
	c[side] = slices.DeleteFunc(c[side], func(other int) bool { return other == position })
	p.isolate(side, position)
	if len(c[side]) == 0 {
		for _, partner := range c[1-side] {
			p.isolate(1-side, partner)
		}
	}
}

// join makes a link in the way that gains most, if any gains: it merges the two clusters, or
// moves one of the words to the other's.
func (p *partition) join(at [2]int) bool {
	const leastGain = 1e-6 // so that rounding cannot make two moves undo each other for ever
	clusters := [2]*cluster{p.of[source][at[source]], p.of[target][at[target]]}
	a, b := clusters[source], clusters[target]
	if a == b {
		return false
	}
	best, mover := p.worth(a[source], b[target])+p.worth(b[source], a[target]), -1
	for side, position := range at {
		if gain := p.worthIn(clusters[1-side], side, position) - p.worthIn(clusters[side], side, position); gain > best+leastGain {
			best, mover = gain, side
		}
	}
	if best <= leastGain {
		return false
	}
	if mover >= 0 {
		p.leave(mover, at[mover])
	}
	p.merge(p.of[source][at[source]], p.of[target][at[target]])
	return true
}

// search makes the links among some cells, likeliest first, and then mends early choices.
func (g *Grid) search(cells []cell) *partition {
	const rounds = 3
	p := newPartition(g)
	for range rounds {
		changed := false
		for _, c := range cells {
			changed = p.join(c.at) || changed
		}
		if !changed {
			break
		}
		for side := range p.of {
			for position, c := range p.of[side] {
				if p.worthIn(c, side, position) < 0 {
					p.leave(side, position)
				}
			}
		}
	}
	return p
}

// groups returns a group for each cluster with a source word, in source order.
func (p *partition) groups() []bitext.Group {
	var groups []bitext.Group
	for i, c := range p.of[source] {
		if slices.Sort(c[source]); c[source][0] == i {
			slices.Sort(c[target])
			groups = append(groups, bitext.Group{Source: c[source], Target: c[target], Confidence: p.Confidence(c[source], c[target])})
		}
	}
	return groups
}
