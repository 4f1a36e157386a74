package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A process that waits for each answer would hang here, until the test times out.
func TestFilterAnswersEachLineBeforeTheNext(t *testing.T) {
	command := exec.CommandContext(t.Context(), "wordmap", "align", "--train", "../../examples/en-es.txt", "-")
	questions, err := command.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	output, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	answers := bufio.NewReader(output)
	// The first line is shorter than the magic numbers of compressed files.
	for _, c := range [][2]string{{"7\t7\n", "0-0\n"}, {"\n", "\n"}, {"the black cat\tel gato negro\r\n", "0-0 1-2 2-1\n"}} {
		fmt.Fprint(questions, c[0])
		if answer, err := answers.ReadString('\n'); answer != c[1] {
			t.Errorf("%q is answered with %q and error %v, want %q", c[0], answer, err, c[1])
		}
	}
	questions.Close()
	if rest, _ := io.ReadAll(answers); len(rest) > 0 || command.Wait() != nil {
		t.Errorf("it ends with %q and %v", rest, command.ProcessState)
	}
}

func TestShardsGiveTheBytesOfOneRun(t *testing.T) {
	const corpus = "../../examples/en-es.txt"
	saved := filepath.Join(t.TempDir(), "saved")
	if err := os.WriteFile(saved, []byte("0-0 1-1\n\n0-1\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(corpus)
	if err != nil {
		t.Fatal(err)
	}
	known, _, _ := strings.Cut(string(text), "\n")
	const lone = "red cat ||| gato rojo\n"
	shards := []string{known + "\nred cat ||| rojo zork\n" + lone, lone, " ||| perro\nzork cat ||| gato blim\n" + known + "\n"}

	for _, flags := range []string{
		"--format jsonl", "--format tsv --threshold 0.8", "--format words --sample 5",
		"--format jsonl --saved", "--format confidence --model classic",
		"--model dice", "--model ibm1", "--model ibm2 --direction reverse", "--model diagonal --symmetrize grow-diag",
		"--model hmm --decode posterior --threshold 0.3", "--model ibm3 --format jsonl",
	} {
		t.Run(flags, func(t *testing.T) {
			args := strings.Fields(flags)
			if strings.HasSuffix(flags, "--saved") {
				args = append(args, saved)
			}
			align := func(threads, input string) string {
				command := exec.Command("wordmap", append([]string{"align", "-", "--train", corpus, "--threads", threads}, args...)...)
				command.Stdin = strings.NewReader(input)
				output, err := command.Output()
				if err != nil || strings.Count(string(output), "\n") != strings.Count(input, "\n") || len(strings.Fields(string(output))) == 0 {
					t.Fatalf("%q gives %q and error %v", input, output, err)
				}
				return string(output)
			}
			var apart string
			for _, shard := range shards {
				apart += align("1", shard)
			}
			if whole := align("4", strings.Join(shards, "")); apart != whole {
				t.Errorf("the shards give\n%s\nbut one run gives\n%s", apart, whole)
			}
		})
	}
}
