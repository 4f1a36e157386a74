package memlimit

import (
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
)

// Cgroup returns the lowest memory limit of the process's control groups and their ancestors, of
// either version, in the root file system of a Linux machine.
func Cgroup(root fs.FS) Bytes {
	lowest := Unlimited
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // without it, no limit is known
	for line := range strings.Lines(string(groups)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		mount, file := "sys/fs/cgroup", "memory.max"
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			mount, file = "sys/fs/cgroup/"+controllers, "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		// A container may see its own group at the mount point, so the walk goes on past missing folders.
		for group = path.Join("/", group); ; group = path.Dir(group) {
			text, _ := fs.ReadFile(root, path.Join(mount, group, file))
			if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil && limit > 0 {
				lowest = min(lowest, Bytes(limit))
			}
			if group == "/" {
				break
			}
		}
	}
	return lowest
}
