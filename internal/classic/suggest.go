package classic

import (
	"cmp"
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

const (
	maxAlternatives = 5
	// Further suggestions get triesEach eliminations apiece, and all together may cover
	// variantBudget source words.
	triesEach     = 8
	variantBudget = 16000
)

// Suggest returns from 1 to max different alignments of the whole pair, in falling order of the
// source words' mean confidence. The first does not depend on max. In each, every source
// position is in one group and no target position is in two.
func (r *Ranking) Suggest(max int) [][]bitext.Group {
	chosen := r.eliminate(nil)
	best := r.groupsOf(chosen)
	suggestions := [][]bitext.Group{best}
	if max <= 1 || len(chosen) == 0 {
		return suggestions
	}
	rivals := r.rivals(chosen)
	tries := min(triesEach*min(max, variantBudget), variantBudget/r.sourceTokens, len(rivals))
	for _, rival := range rivals[:tries] {
		variant := r.groupsOf(r.eliminate(rival))
		known := slices.ContainsFunc(suggestions, func(s []bitext.Group) bool { return slices.EqualFunc(s, variant, sameGroup) })
		if !known && confidenceSum(variant) <= confidenceSum(best) {
			suggestions = append(suggestions, variant)
		}
	}
	slices.SortStableFunc(suggestions, func(a, b []bitext.Group) int { return cmp.Compare(confidenceSum(b), confidenceSum(a)) })
	return suggestions[:min(max, len(suggestions))]
}

// rivals returns the candidates that were not chosen, first those that lost most narrowly to the
// chosen groups that have their words.
func (r *Ranking) rivals(chosen []candidate) []*candidate {
	s, t := r.sides[sourceSide], r.sides[targetSide]
	winners, targetScores := make([]candidate, s.length()), make([]float64, t.length())
	for _, c := range chosen {
		for _, word := range c.source.words {
			winners[word] = c
		}
		for _, word := range c.target.words {
			targetScores[word] = c.total()
		}
	}
	type rival struct {
		*candidate
		margin float64
	}
	var losers []rival
	for k := range r.candidates {
		c, beatenBy := &r.candidates[k], 0.0
		for _, word := range c.source.words {
			beatenBy = max(beatenBy, winners[word].total())
		}
		for _, word := range c.target.words {
			beatenBy = max(beatenBy, targetScores[word])
		}
		if compareWords(*c, winners[c.source.first()]) != 0 {
			losers = append(losers, rival{c, beatenBy - c.total()})
		}
	}
	slices.SortFunc(losers, func(a, b rival) int {
		if a.margin != b.margin {
			return cmp.Compare(a.margin, b.margin)
		}
		return compareWords(*a.candidate, *b.candidate)
	})
	rivals := make([]*candidate, len(losers))
	for k, loser := range losers {
		rivals[k] = loser.candidate
	}
	return rivals
}

// groupsOf completes chosen alignments with the fixed groups and the punctuation.
func (r *Ranking) groupsOf(chosen []candidate) []bitext.Group {
	groups := make([]bitext.Group, 0, r.sourceTokens)
	for _, g := range r.fixed {
		groups = append(groups, certain(g))
	}
	for _, c := range chosen {
		groups = append(groups, r.groupOf(c))
	}
	covered := make([]bool, r.sourceTokens)
	for _, g := range groups {
		for _, position := range g.Source {
			covered[position] = true
		}
	}
	for position := range covered {
		if !covered[position] {
			groups = append(groups, bitext.Group{Source: []int{position}})
		}
	}
	slices.SortFunc(groups, func(a, b bitext.Group) int { return a.Source[0] - b.Source[0] })
	return groups
}

func (r *Ranking) groupOf(c candidate) bitext.Group {
	return bitext.Group{
		Source:     r.sides[sourceSide].positionsOf(c.source.words),
		Target:     r.sides[targetSide].positionsOf(c.target.words),
		Confidence: c.total() / 2,
	}
}

func sameGroup(a, b bitext.Group) bool {
	return slices.Equal(a.Source, b.Source) && slices.Equal(a.Target, b.Target)
}

func confidenceSum(groups []bitext.Group) float64 {
	sum := 0.0
	for _, g := range groups {
		sum += float64(g.Confidence * float64(len(g.Source)))
	}
	return sum
}

// Alternatives returns the best groups that hold a source position, at most 5. A position in a
// fixed group has only that group, and punctuation only a group with an empty target.
func (r *Ranking) Alternatives(source int) []bitext.Group {
	for _, g := range r.fixed {
		if slices.Contains(g.Source, source) {
			return []bitext.Group{certain(g)}
		}
	}
	word, isWord := slices.BinarySearch(r.sides[sourceSide].positions, source)
	if !isWord {
		return []bitext.Group{{Source: []int{source}}}
	}
	var groups []bitext.Group
	for k := 0; k < len(r.candidates) && len(groups) < maxAlternatives; k++ {
		if c := r.candidates[k]; slices.Contains(c.source.words, word) {
			groups = append(groups, r.groupOf(c))
		}
	}
	return groups
}
