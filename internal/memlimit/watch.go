package memlimit

import (
	"context"
	"errors"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// ErrFull is the cause with which [Watch] ends a context.
var ErrFull = errors.New("the memory is full")

// Watch has the garbage collector keep the process below a limit. The context ends if what is
// left after a collection nearly fills it.
func Watch(ctx context.Context, limit Bytes) (_ context.Context, stop func()) {
	// The rest is for the program's code, and for what is allocated between two looks.
	soft, hard := limit/100*88, limit/100*95
	former := debug.SetMemoryLimit(-1)
	debug.SetMemoryLimit(min(former, int64(soft)))
	ctx, cancel := context.WithCancelCause(ctx)
	go func() {
		ticker := time.NewTicker(10 * time.Millisecond)
		defer ticker.Stop()
		// What is allocated during a collection outlives it, so one look can mistake garbage for data.
		const looks = 3
		for full := 0; ctx.Err() == nil; {
			if full++; !exceeds(hard) {
				full = 0
			} else if full == looks {
				cancel(ErrFull)
			}
			<-ticker.C
		}
	}()
	return ctx, func() {
		cancel(nil)
		debug.SetMemoryLimit(former)
	}
}

// exceeds reports whether more than a limit is held even after a collection.
func exceeds(limit Bytes) bool {
	if held() > limit {
		debug.FreeOSMemory()
	}
	return held() > limit
}

// held returns the memory that the runtime has taken and not given back.
func held() Bytes {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return Bytes(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}
