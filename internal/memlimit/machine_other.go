//go:build !linux && !darwin && !windows

package memlimit

func machine() Bytes { return Unlimited }
