package memlimit

import "golang.org/x/sys/unix"

func machine() Bytes {
	bytes, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return Unlimited
	}
	return Bytes(bytes)
}
