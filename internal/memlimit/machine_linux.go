package memlimit

import (
	"os"

	"golang.org/x/sys/unix"
)

func machine() Bytes {
	limit := Cgroup(os.DirFS("/"))
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) == nil {
		limit = min(limit, Bytes(info.Totalram)*Bytes(info.Unit))
	}
	return limit
}
