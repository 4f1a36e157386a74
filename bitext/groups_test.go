package bitext

import (
	"reflect"
	"testing"
)

func TestGroupsAreConnectedComponents(t *testing.T) {
	a := Alignment{Links: []Link{{0, 5, 1}, {1, 0, 0.5}, {1, 3, 1}, {2, 1, 0.25}, {3, 2, 1}, {4, 2, 0.75}, {4, 3, 0.5}}}
	want := []Group{{[]int{0}, []int{5}, 1}, {[]int{1, 3, 4}, []int{0, 2, 3}, 0.75}, {[]int{2}, []int{1}, 0.25}}
	if got := a.Groups(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := (Alignment{}).Groups(); got != nil {
		t.Errorf("no links give %v", got)
	}
}
