package corpus

import (
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

// Span returns so many positions in a row.
func Span(first, length int) []int {
	positions := make([]int, length)
	for k := range positions {
		positions[k] = first + k
	}
	return positions
}

// Sides returns the positions of a group, indexed by side.
func Sides(group bitext.Group) [2][]int { return [2][]int{group.Source, group.Target} }

// Pick returns the elements at some positions.
func Pick[T any](all []T, positions []int) []T {
	picked := make([]T, len(positions))
	for k, position := range positions {
		picked[k] = all[position]
	}
	return picked
}

// Overlap reports whether two ascending lists share a position.
func Overlap(a, b []int) bool {
	return slices.ContainsFunc(a, func(position int) bool {
		_, found := slices.BinarySearch(b, position)
		return found
	})
}
