package cli

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/document"
	"github.com/wordmap/wordmap/internal/galechurch"
)

func parsedLengthFlags(t *testing.T, arguments string) *lengthFlags {
	t.Helper()
	f, command := new(lengthFlags), new(cobra.Command)
	f.addFlags(command)
	if err := command.ParseFlags(strings.Fields(arguments)); err != nil {
		t.Fatal(err)
	}
	return f
}

func TestLengthFlags(t *testing.T) {
	if name := parsedLengthFlags(t, "").changed(); name != "" {
		t.Errorf("--%s counts as set", name)
	}
	f := parsedLengthFlags(t, "--extra-types --unit words --ratio 0.7 --variance calculate --priors 1:1=0.6,1:3=0")
	o, err := f.options(nil)
	if err != nil || f.changed() != "unit" || o.Unit != galechurch.Words || o.Ratio != 0.7 || o.Calculate != (galechurch.Parameters{Variance: true}) ||
		o.Prior(galechurch.Shape{Source: 1, Target: 1}) != 0.6 || len(o.Shapes()) != 9 {
		t.Errorf("got %+v, %v, and --%s first", o, err, f.changed())
	}
}

func TestLengthFlagErrorsNameTheFlag(t *testing.T) {
	for _, arguments := range []string{
		"--unit bytes", "--ratio 0", "--ratio 1e9", "--ratio NaN", "--variance 6,8", "--dictionary-weight 0", "--dictionary-weight 2",
		"--priors 1:1", "--priors 1-1=0.5", "--priors 1:3=0.1", "--priors 1:0=0", "--priors calculate,1:1=0.5", "--gold unused",
	} {
		_, err := parsedLengthFlags(t, arguments).options(nil)
		if !errors.As(err, &usageError{}) || !strings.Contains(err.Error(), strings.Fields(arguments)[0]) {
			t.Errorf("%s gives %v", arguments, err)
		}
	}
}

func TestLengthFlagsCalculateFromGold(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{
		"source": "aaaa\n<p>\nbb\n", "target": "aaaaaaaaaaaaaaaa\nbbbbbb\n",
		"gold": "[2]:[1]\n", "list": "source\ttarget\tgold\n", "unmarked": "[0]:[0]\n",
	} {
		if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	source := document.Text{Document: bitext.Document{Sentences: []string{"aaaa", "bb"}, Paragraphs: []int{1}}, Lines: []int{0, 2}, LineCount: 3}
	target := sentenceALine(bitext.Document{Sentences: []string{"aaaaaaaaaaaaaaaa", "bbbbbb"}})
	marked := []bitext.DocumentPair{{Source: source.Document, Target: target.Document}}
	unmarked := []bitext.DocumentPair{{Source: bitext.Document{Sentences: source.Sentences}, Target: target.Document}}
	for _, c := range []struct {
		gold  string
		batch []bitext.DocumentPair
		texts []document.Text
		ratio float64 // or 0 for wrong usage
	}{
		{"list", nil, nil, 3},
		{"gold", marked, []document.Text{source, target}, 3},
		{"unmarked", unmarked, nil, 4},
		{"gold", marked, nil, 0},
		{"gold", append(unmarked, unmarked...), nil, 0},
	} {
		f := parsedLengthFlags(t, "--ratio calculate --gold "+c.gold)
		f.texts = c.texts
		if o, err := f.options(c.batch); o.Ratio != c.ratio || errors.As(err, &usageError{}) != (c.ratio == 0) {
			t.Errorf("--gold %s for %d pairs gives c = %v, %v; want %v", c.gold, len(c.batch), o.Ratio, err, c.ratio)
		}
	}
}
