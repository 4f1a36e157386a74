package plain_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/plain"
)

type file struct {
	io.Reader
	name string
}

func (f file) Name() string { return f.name }

func named(name, content string) io.Reader { return file{strings.NewReader(content), name} }

// transcript returns a line for each pair, warning and error.
func transcript(in plain.Input) string {
	var lines []string
	in.Warn = func(warning *bitext.InputError) { lines = append(lines, "warning: "+warning.Cause) }
	reader, err := plain.NewReader(in)
	for err == nil {
		var pair bitext.Pair
		if pair, err = reader.Read(); err == nil {
			lines = append(lines, strings.NewReplacer("    }", "", "  }", "", "{", "", "}", "").Replace(fmt.Sprint(pair.Source, pair.Target)))
		}
	}
	if err != io.EOF {
		cause, _, _ := strings.Cut(err.Error(), ";")
		lines = append(lines, cause)
	}
	return strings.Join(lines, "\n")
}

func TestOneFile(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{"f", "a b ||| c\n\n ||| dog\ncat |||\n|||", "[a b] [c]\n[] []\n[] [dog]\n[cat] []\n[] []"},
		{"f", "a\tb\t|||\tc|||d", "[a b] [c|||d]"},
		{"f", "\n\"Hi\" he\tsaid\n\tx\ny\t", "[] []\n[\"Hi\" he] [said]\n[] [x]\n[y] []"},
		{"f", "a\tb\t0.9\nc\td\t0.8", "warning: only the first two columns are read\n[a] [b]\n[c] [d]"},
		{"F.TSV.gz", "a ||| b\tc", "[a ||| b] [c]"},
		{"f", "red cat||| chat rouge", `f:1: "cat|||" joins a word to the separator`},
		{"f", "red cat |||chat", `f:1: "|||chat" joins a word to the separator`},
		{"f", "a ||| b\nc\td", "[a] [b]\nf:2: the line has no |||"},
		{"f", "a ||| b ||| c", "f:1: the line has more than one |||"},
		{"f", "a\tb\nc d", "[a] [b]\nf:2: the line has no tab"},
		{"f", "\na b", "[] []\nf:2: the line has neither ||| nor a tab"},
	} {
		if got := transcript(plain.Input{Bitext: named(c.name, c.content)}); got != c.want {
			t.Errorf("%q:\ngot  %q\nwant %q", c.content, got, c.want)
		}
	}
}

func TestSeveralFiles(t *testing.T) {
	for want, in := range map[string]plain.Input{
		"[a ||| b] [c]\n[] [d]":                        {Source: named("s", "a ||| b\n\n"), Target: named("t", "c\nd")},
		"[a] [b]\nt:2: t has 3 lines but s has 1 line": {Source: named("s", "a\n"), Target: named("t", "b\n\nc\n")},
		"s:1: s has 1 line but t has 0 lines":          {Source: named("s", "a\n"), Target: named("t", "")},
		"[Hi ,] [好 。]":                                 {Source: named("s", "Hi,"), Target: named("t", "好。"), Tokenize: true},
		"[a A  b  N] [c C V]\n[d] [e]": {
			Bitext: named("f", "a b ||| c\nd ||| e"), SourceLemmas: named("l", "A _\n\n"), SourceTags: named("g", "_ N\n\n"),
			TargetLemmas: named("l", "C\n\n"), TargetTags: named("g", "V\n_\n"),
		},
		"l:1: 1 lemma for 2 tokens":                       {Bitext: named("f", "a b ||| c"), SourceLemmas: named("l", "A")},
		"[a] [b  N]\nf:2: f has 2 lines but g has 1 line": {Bitext: named("f", "a ||| b\nc ||| d"), TargetTags: named("g", "N")},
		"plain: set either Bitext, or Source and Target":  {Source: named("s", "a")},
	} {
		if got := transcript(in); got != want {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	}
}
