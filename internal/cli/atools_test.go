package cli

import (
	"bufio"
	"io"
	"os/exec"
	"testing"
)

// The force_align.py of fast_align writes two lines, and waits for the answer before the next two.
func TestAtoolsAnswersEachPairAtOnce(t *testing.T) {
	command := exec.CommandContext(t.Context(), "wordmap", "atools", "-i", "-", "-j", "-", "-c", "union")
	questions, _ := command.StdinPipe() // these fail only after Start
	output, _ := command.StdoutPipe()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	answers := bufio.NewReader(output)
	for _, c := range [][2]string{{"\n\n", "\n"}, {"1-1\n0-0\n", "0-0 1-1\n"}} {
		if _, err := io.WriteString(questions, c[0]); err != nil {
			t.Fatal(err)
		}
		if got, err := answers.ReadString('\n'); got != c[1] {
			t.Errorf("%q gives %q, %v", c[0], got, err)
		}
	}
	_ = questions.Close()
	if err := command.Wait(); err != nil {
		t.Error(err)
	}
}
