package memlimit

import (
	"context"
	"runtime"
	"runtime/debug"
	"testing"
	"testing/fstest"
)

func TestCgroup(t *testing.T) {
	const self, mount = "proc/self/cgroup", "sys/fs/cgroup/"
	for name, c := range map[string]struct {
		files map[string]string
		want  Bytes
	}{
		"none":        {nil, Unlimited},
		"no limit":    {map[string]string{self: "0::/\n", mount + "memory.max": "max\n"}, Unlimited},
		"container":   {map[string]string{self: "0::/\n", mount + "memory.max": "4096\n"}, 4096},
		"ancestor":    {map[string]string{self: "0::/job/task\n", mount + "job/task/memory.max": "900\n", mount + "job/memory.max": "500\n", mount + "other/memory.max": "1\n"}, 500},
		"version 1":   {map[string]string{self: "5:cpu:/other\n4:memory:/job\n0::/\n", mount + "memory/job/memory.limit_in_bytes": "700\n", mount + "memory/other/memory.limit_in_bytes": "1\n"}, 700},
		"host's path": {map[string]string{self: "4:memory:/docker/abc\n", mount + "memory/memory.limit_in_bytes": "800\n"}, 800},
	} {
		root := fstest.MapFS{}
		for path, text := range c.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := Cgroup(root); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestMachineHoldsThisProcess(t *testing.T) {
	if limit := Machine(); limit < held() || limit == Unlimited && runtime.GOOS == "linux" {
		t.Errorf("the limit is %s", limit)
	}
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]string{"500M": "500 MB", "1.5gb": "1.5 GB", "2048 MiB": "2 GB", "4": "", "0G": "", "-1G": "", "G": "", "NaNG": "", "1e30T": ""} {
		var size Bytes
		if err := size.Set(text); (err != nil) != (want == "") || err == nil && size.String() != want {
			t.Errorf("%q gives %s and error %v, want %q", text, size, err, want)
		}
	}
}

func TestLiveDataFillsTheMemoryButGarbageDoesNot(t *testing.T) {
	const room = 64 << 20
	debug.FreeOSMemory()
	limit := held() + room
	data := make([]byte, 2*room)
	ctx, stop := Watch(t.Context(), limit)
	defer stop()
	if !exceeds(limit) {
		t.Fatal("live data does not count")
	}
	if <-ctx.Done(); context.Cause(ctx) != ErrFull {
		t.Errorf("the cause is %v", context.Cause(ctx))
	}
	runtime.KeepAlive(data)
	if exceeds(limit) {
		t.Error("garbage counts")
	}
}
