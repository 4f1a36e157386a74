package parallel

import (
	"slices"
	"testing"
)

func TestForCallsEachIndexOnce(t *testing.T) {
	for _, threads := range []int{1, 2, 7} {
		for _, n := range []int{0, 1, 5, 1000} {
			// No locks, so that the race detector sees a thread number in use twice.
			calls, byThread := make([]int, n), make([]int, threads)
			For(threads, n, func(thread, index int) { calls[index]++; byThread[thread]++ })
			if !slices.Equal(calls, slices.Repeat([]int{1}, n)) {
				t.Errorf("%d threads made the calls %v", threads, calls)
			}
		}
	}
}
