package revision

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wordmap/wordmap/bitext"
)

func TestFollow(t *testing.T) {
	for edit, want := range map[[2]string]string{
		{"the son of the king", "a son of the king"}: "[-1 1 2 3 4]",
		{"the son of the king", "the son of a king"}: "[0 1 2 -1 4]",
		{"then he left", "he left then"}:             "[2 0 1]",
		{"a a b c d", "b c d a"}:                     "[-1 -1 0 1 2]",
		{"a b", ""}:                                  "[-1 -1]",
		{"", "a"}:                                    "[]",
	} {
		if got := fmt.Sprint(Follow(strings.Fields(edit[0]), strings.Fields(edit[1]))); got != want {
			t.Errorf("%q: got %s, want %s", edit, got, want)
		}
	}
}

func TestCarryDropsAGroupThatLosesASide(t *testing.T) {
	groups := []bitext.Group{{Source: []int{0}, Target: []int{0, 1, 3}}, {Source: []int{1}, Target: []int{2}}, {Source: []int{2}}}
	carried, harmed := Carry(groups, []int{0, 1, 5}, []int{4, Gone, Gone, 2})
	if got := fmt.Sprint(carried, harmed); got != "[{[0] [2 4] 0} {[5] [] 0}] [{[0] [0 1 3] 0} {[1] [2] 0}]" {
		t.Error(got)
	}
}
