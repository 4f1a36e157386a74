// Package grouping turns the probabilities of links into groups. A group links all its source
// words to all its target words, so the best groups are not just the likeliest links.
package grouping

import (
	"cmp"
	"math"
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

const (
	source = 0
	target = 1
)

// Closed is the probability of a cell that no group may hold.
const Closed = -1e9

// A Grid is a pair's cells.
type Grid struct {
	// Rows holds, for each source word, the probability of a link to each target word.
	Rows [][]float32
	Cols int
	// A link is worth its probability less Threshold. The best groups are worth the most.
	Threshold float32
}

type cell struct {
	at          [2]int
	probability float32
}

// above returns the cells with more than a probability, the likeliest first.
func (g *Grid) above(least float32) []cell {
	var cells []cell
	for i, row := range g.Rows {
		for j, p := range row {
			if p > least {
				cells = append(cells, cell{[2]int{i, j}, p})
			}
		}
	}
	slices.SortStableFunc(cells, func(a, b cell) int { return cmp.Compare(b.probability, a.probability) })
	return cells
}

func (g *Grid) worth(sources, targets []int) float64 {
	var sum float64
	for _, i := range sources {
		for _, j := range targets {
			sum += float64(g.Rows[i][j] - g.Threshold)
		}
	}
	return sum
}

// Confidence is the mean probability of a group's links. Without target words, it is the
// chance that no source word has its likeliest link.
func (g *Grid) Confidence(sources, targets []int) float64 {
	var sum, top float64
	for _, i := range sources {
		for _, j := range targets {
			sum += float64(max(g.Rows[i][j], 0))
		}
		if len(targets) == 0 && g.Cols > 0 {
			top = max(top, float64(slices.Max(g.Rows[i])))
		}
	}
	if len(targets) == 0 {
		return 1 - top
	}
	return sum / float64(len(sources)*len(targets))
}

// Best returns groups that hold each source word once, in order of their first source words.
func (g *Grid) Best() []bitext.Group { return g.search(g.above(g.Threshold)).groups() }

// Variants returns up to so many alignments that differ from the best and from each other,
// the most valuable first. Each comes from deciding one doubtful link the other way.
func (g *Grid) Variants(best []bitext.Group, most int) [][]bitext.Group {
	const triesPerVariant, spareTries, forced = 2, 8, 1e3
	likely, doubtful := g.above(g.Threshold), g.above(min(leastAlternative, g.Threshold))
	slices.SortStableFunc(doubtful, func(a, b cell) int {
		return cmp.Compare(math.Abs(float64(a.probability-g.Threshold)), math.Abs(float64(b.probability-g.Threshold)))
	})
	linked := make([][]int, len(g.Rows))
	for _, group := range best {
		for _, i := range group.Source {
			linked[i] = group.Target
		}
	}

	found, bestWorth := [][]bitext.Group{best}, g.total(best)
	for _, c := range doubtful[:min(len(doubtful), triesPerVariant*most+spareTries)] {
		probability, cells := &g.Rows[c.at[source]][c.at[target]], likely
		if *probability = Closed; !slices.Contains(linked[c.at[source]], c.at[target]) {
			*probability, cells = forced, append([]cell{c}, likely...)
		}
		p := g.search(cells)
		*probability = c.probability
		groups := p.groups()
		isNew := !slices.ContainsFunc(found, func(other []bitext.Group) bool { return slices.EqualFunc(groups, other, same) })
		// The search is not exact, but the first answer must not depend on how many are wanted.
		if isNew && g.total(groups) <= bestWorth {
			found = append(found, groups)
		}
	}
	variants := found[1:]
	slices.SortStableFunc(variants, func(a, b []bitext.Group) int { return cmp.Compare(g.total(b), g.total(a)) })
	return variants[:min(len(variants), most)]
}

func same(a, b bitext.Group) bool {
	return slices.Equal(a.Source, b.Source) && slices.Equal(a.Target, b.Target)
}

func (g *Grid) total(groups []bitext.Group) float64 {
	var sum float64
	for _, group := range groups {
		sum += g.worth(group.Source, group.Target)
	}
	return sum
}

// Sureness runs from 0 to 1, and falls with the worth of an alignment. It is near the expected
// F-score of its links, together with some that are certain.
func (g *Grid) Sureness(groups []bitext.Group, certain int) float64 {
	var expected float64
	for _, row := range g.Rows {
		for _, p := range row {
			if p > 0 {
				expected += float64(p)
			}
		}
	}
	loss := float64(expected*float64(1-g.Threshold)) - g.total(groups)
	return min(max(1-loss/max(expected+float64(certain), 1), 0), 1)
}

const leastAlternative = 0.001

// Alternatives returns up to so many groups for source word i, the likeliest first: the group
// that it has, single target words outside that, and no target at all.
func (g *Grid) Alternatives(i int, current bitext.Group, most int) []bitext.Group {
	groups := []bitext.Group{current}
	add := func(targets ...int) {
		groups = append(groups, bitext.Group{Source: []int{i}, Target: targets, Confidence: g.Confidence([]int{i}, targets)})
	}
	if len(current.Target) > 0 {
		add()
	}
	for j, p := range g.Rows[i] {
		if p > leastAlternative && !slices.Contains(current.Target, j) {
			add(j)
		}
	}
	slices.SortStableFunc(groups, func(a, b bitext.Group) int { return cmp.Compare(b.Confidence, a.Confidence) })
	return groups[:min(len(groups), most)]
}
