package corpus

import (
	"cmp"
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

// A Verdict is what a person has decided about a pair. It never changes once it is made.
type Verdict struct {
	// Links are sorted and distinct.
	Links []Link
	// Settled marks the words that have all their links in Links, which may be none.
	Settled [2][]bool
	// Whole says that every word is settled.
	Whole bool
	// Phrase says that the pair is one group with no sentence round it.
	Phrase bool

	groups []bitext.Group // as they were given, if they were
}

// A Link is a source and a target position.
type Link [2]int32

// Compare orders links by source and then by target.
func (l Link) Compare(other Link) int {
	return cmp.Or(cmp.Compare(l[Source], other[Source]), cmp.Compare(l[Target], other[Target]))
}

// Links returns the positions of some links.
func Links(links []bitext.Link) []Link {
	positions := make([]Link, len(links))
	for k, link := range links {
		positions[k] = Link{int32(link.Source), int32(link.Target)}
	}
	return positions
}

// WholeVerdict settles every word of a pair with sides of the given lengths.
func WholeVerdict(sources, targets int, links []bitext.Link) *Verdict {
	v := &Verdict{Links: Links(links), Whole: true}
	for side, length := range [2]int{sources, targets} {
		v.Settled[side] = slices.Repeat([]bool{true}, length)
	}
	slices.SortFunc(v.Links, Link.Compare)
	v.Links = slices.Compact(v.Links)
	return v
}

// GroupVerdict links all the words within each of some groups, which share no word. If it is
// not to be whole, it settles only their words.
func GroupVerdict(sources, targets int, groups []bitext.Group, whole bool) *Verdict {
	v := WholeVerdict(sources, targets, bitext.Links(groups))
	v.groups = make([]bitext.Group, len(groups))
	for k, group := range groups {
		v.groups[k] = bitext.Group{Source: ascending(group.Source), Target: ascending(group.Target), Confidence: 1}
	}
	if whole {
		return v
	}
	clear(v.Settled[Source])
	clear(v.Settled[Target])
	for _, group := range groups {
		for side, positions := range Sides(group) {
			for _, position := range positions {
				v.Settled[side][position] = true
			}
		}
	}
	v.Whole = !slices.Contains(v.Settled[Source], false) && !slices.Contains(v.Settled[Target], false)
	return v
}

func ascending(positions []int) []int {
	if len(positions) == 0 {
		return nil
	}
	positions = slices.Clone(positions)
	slices.Sort(positions)
	return positions
}

// Settles reports whether it is decided that two words are linked, or that they are not.
func (v *Verdict) Settles(i, j int) bool { return v.Settled[Source][i] || v.Settled[Target][j] }

// Touches reports whether any word of a group is settled.
func (v *Verdict) Touches(group bitext.Group) bool {
	for side, positions := range Sides(group) {
		if slices.ContainsFunc(positions, func(position int) bool { return v.Settled[side][position] }) {
			return true
		}
	}
	return false
}

// Has reports whether two words are linked.
func (v *Verdict) Has(link Link) bool {
	_, found := slices.BinarySearchFunc(v.Links, link, Link.Compare)
	return found
}

// Alignment returns the links, each with a confidence of 1.
func (v *Verdict) Alignment() bitext.Alignment {
	links := make([]bitext.Link, len(v.Links))
	for k, link := range v.Links {
		links[k] = bitext.Link{Source: int(link[Source]), Target: int(link[Target]), Confidence: 1}
	}
	return bitext.Alignment{Links: links}
}

// Given returns the groups as a person gave them, or else those of the links. They must not
// be changed.
func (v *Verdict) Given() []bitext.Group {
	if v.groups == nil {
		return v.Alignment().Groups()
	}
	return v.groups
}

// Groups returns the given groups, and then a group for each settled word that is in none.
func (v *Verdict) Groups() []bitext.Group {
	groups := slices.Clip(v.Given())
	alone := [2][]bool{slices.Clone(v.Settled[Source]), slices.Clone(v.Settled[Target])}
	for _, group := range groups {
		for side, positions := range Sides(group) {
			for _, position := range positions {
				alone[side][position] = false
			}
		}
	}
	for side := range alone {
		for position, isAlone := range alone[side] {
			if isAlone {
				var words [2][]int
				words[side] = []int{position}
				groups = append(groups, bitext.Group{Source: words[Source], Target: words[Target], Confidence: 1})
			}
		}
	}
	return groups
}

// Withdrawn returns the links that v has and next lacks. next may be nil.
func (v *Verdict) Withdrawn(next *Verdict) []Link {
	if next == nil {
		return v.Links
	}
	return slices.DeleteFunc(slices.Clone(v.Links), next.Has)
}
