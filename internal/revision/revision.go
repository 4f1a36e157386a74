// Package revision carries saved groups over an edit of the text.
package revision

import (
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

// Gone is the new position of a word that an edit removed.
const Gone = -1

// Follow returns, for each old word, its position among the new words, or Gone. Words keep
// their order where they can. Of the rest, a word has moved if it is the only one of its kind
// to vanish and the only one to appear.
func Follow(old, edited []string) []int {
	// common[i*stride+j] is the length of the longest common subsequence of old[i:] and edited[j:].
	stride := len(edited) + 1
	common := make([]int32, (len(old)+1)*stride)
	for i := len(old) - 1; i >= 0; i-- {
		for j := len(edited) - 1; j >= 0; j-- {
			if at := i*stride + j; old[i] == edited[j] {
				common[at] = common[at+stride+1] + 1
			} else {
				common[at] = max(common[at+stride], common[at+1])
			}
		}
	}

	moves := slices.Repeat([]int{Gone}, len(old))
	vanished, appeared := map[string][]int{}, map[string][]int{}
	for i, j := 0, 0; i < len(old) || j < len(edited); {
		switch at := i*stride + j; {
		case i < len(old) && j < len(edited) && old[i] == edited[j]:
			moves[i] = j
			i, j = i+1, j+1
		case j == len(edited) || i < len(old) && common[at+stride] >= common[at+1]:
			vanished[old[i]] = append(vanished[old[i]], i)
			i++
		default:
			appeared[edited[j]] = append(appeared[edited[j]], j)
			j++
		}
	}
	for word, from := range vanished {
		if to := appeared[word]; len(from) == 1 && len(to) == 1 {
			moves[from[0]] = to[0]
		}
	}
	return moves
}

// Carry moves groups to the new positions of their words. A group that loses all its words on
// one side is dropped. harmed lists the groups that lost any word, as they were.
func Carry(groups []bitext.Group, sourceMoves, targetMoves []int) (carried, harmed []bitext.Group) {
	for _, g := range groups {
		moved := bitext.Group{Source: move(g.Source, sourceMoves), Target: move(g.Target, targetMoves), Confidence: g.Confidence}
		if len(moved.Source) < len(g.Source) || len(moved.Target) < len(g.Target) {
			harmed = append(harmed, g)
		}
		if (len(moved.Source) == 0) == (len(g.Source) == 0) && (len(moved.Target) == 0) == (len(g.Target) == 0) {
			carried = append(carried, moved)
		}
	}
	return carried, harmed
}

func move(positions, moves []int) []int {
	var moved []int
	for _, position := range positions {
		if moves[position] != Gone {
			moved = append(moved, moves[position])
		}
	}
	slices.Sort(moved)
	return moved
}
