//go:build unix

package cli

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestCtrlCStopsABlockedRunAndKeepsTheOldOutput(t *testing.T) {
	folder := t.TempDir()
	output := filepath.Join(folder, "links")
	if err := os.WriteFile(output, []byte("old"), 0o666); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), "wordmap", "align", "-", "-o", output)
	stdin, err := command.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	// More than a pipe holds, so the command is reading once this returns.
	if _, err := stdin.Write(bytes.Repeat([]byte("a ||| b\n"), 1<<17)); err != nil {
		t.Fatal(err)
	}
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_ = command.Wait()

	content, _ := os.ReadFile(output)
	entries, _ := os.ReadDir(folder)
	if status := command.ProcessState.ExitCode(); status != 130 || string(content) != "old" || len(entries) != 1 {
		t.Errorf("status %d, output %q, files %v", status, content, entries)
	}
}
