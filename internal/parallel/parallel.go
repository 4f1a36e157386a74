// Package parallel spreads a loop over goroutines.
package parallel

import (
	"sync"
	"sync/atomic"
)

// For calls do once for each index below n, on at most the given number of goroutines,
// and returns when all calls have. Calls that run at the same time have different thread
// numbers, each below threads.
func For(threads, n int, do func(thread, index int)) {
	var next atomic.Int64
	work := func(thread int) {
		for index := int(next.Add(1)) - 1; index < n; index = int(next.Add(1)) - 1 {
			do(thread, index)
		}
	}
	var helpers sync.WaitGroup
	for thread := 1; thread < min(threads, n); thread++ {
		helpers.Go(func() { work(thread) })
	}
	work(0)
	helpers.Wait()
}
