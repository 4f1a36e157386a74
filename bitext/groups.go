package bitext

import (
	"cmp"
	"slices"
)

// Groups joins links that share a word, directly or through other links. The groups are
// in order of their first source position, and each has the mean confidence of its links.
// Words without a link are in no group.
func (a Alignment) Groups() []Group {
	// A forest over link numbers, in which links that share a word have one root.
	parent := make([]int, len(a.Links))
	root := func(k int) int {
		for parent[k] != k {
			parent[k] = parent[parent[k]]
			k = parent[k]
		}
		return k
	}
	linkAt := [2]map[int]int{{}, {}}
	for k, link := range a.Links {
		parent[k] = k
		for side, position := range [2]int{link.Source, link.Target} {
			if earlier, ok := linkAt[side][position]; ok {
				parent[root(earlier)] = root(k)
			}
			linkAt[side][position] = k
		}
	}

	members := make([]Group, len(a.Links))
	for k, link := range a.Links {
		group := &members[root(k)]
		group.Source = append(group.Source, link.Source)
		group.Target = append(group.Target, link.Target)
		group.Confidence += link.Confidence
	}
	var groups []Group
	for _, group := range members {
		if links := len(group.Source); links > 0 {
			groups = append(groups, Group{distinct(group.Source), distinct(group.Target), group.Confidence / float64(links)})
		}
	}
	slices.SortFunc(groups, func(a, b Group) int { return a.Source[0] - b.Source[0] })
	return groups
}

func distinct(positions []int) []int {
	slices.Sort(positions)
	return slices.Compact(positions)
}

// Links joins every source word of each group to every target word of it, with the group's
// confidence. The links are sorted by source and then by target position.
func Links(groups []Group) []Link {
	var links []Link
	for _, group := range groups {
		for _, i := range group.Source {
			for _, j := range group.Target {
				links = append(links, Link{i, j, group.Confidence})
			}
		}
	}
	slices.SortFunc(links, func(a, b Link) int { return cmp.Or(a.Source-b.Source, a.Target-b.Target) })
	return links
}
