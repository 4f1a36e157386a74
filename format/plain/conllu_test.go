package plain_test

import (
	"io"
	"strings"
	"testing"

	"github.com/wordmap/wordmap/format/plain"
)

// conllu makes a file from rows of ID, form, lemma, UPOS and XPOS, which are split at bars.
func conllu(rows ...string) io.Reader {
	for k, row := range rows {
		if strings.Contains(row, "|") {
			rows[k] = strings.ReplaceAll(row, "|", "\t") + strings.Repeat("\t_", 5)
		}
	}
	return named("f.conllu", strings.Join(rows, "\n"))
}

func TestCoNLLUAndChunks(t *testing.T) {
	german := func() io.Reader {
		return conllu("# a header", "", "# text = zum Haus", "1-2|zum|_|_|_", "1|zu|zu|ADP|APPR", "2|dem|der|_|ART", "2.1|x|x|X|_", "", "",
			"# text =", "", "1|1 000|_|NUM|_")
	}
	other := func(content string) io.Reader { return named("t", content) }
	for _, test := range []struct {
		in   plain.Input
		want string
	}{
		{plain.Input{Source: german(), Target: other("a\nb\nc")}, "[zu zu ADP dem der ART] [a]\n[] [b]\n[1\u00a0000  NUM] [c]"},
		{plain.Input{Source: other("a b\n\nc"), Target: other("\n\n\n"), SourceTags: german()}, "[a  ADP b  ART] []\n[] []\n[c  NUM] []"},
		{plain.Input{Source: other("zum"), Target: other("a"), SourceLemmas: german()}, "f.conllu:8: 2 lemmas for 1 token"},
		{plain.Input{Source: german(), Target: other("a")}, "[zu zu ADP dem der ART] [a]\nf.conllu:11: f.conllu has 3 sentences but t has 1 line"},
		{plain.Input{Source: conllu("1|a|_|_|_", "1|b|_|_|_"), Target: other("a")}, `f.conllu:2: the ID is "1", but 2 comes next`},
		{plain.Input{Source: conllu("1 a _ _"), Target: other("a")}, "f.conllu:1: the line has 1 column, but CoNLL-U has 10"},
		{plain.Input{Source: conllu("1||_|_|_"), Target: other("a")}, "f.conllu:1: the word is empty"},
		{plain.Input{Bitext: german()}, "f.conllu: CoNLL-U holds only one language"},
		{plain.Input{Bitext: other("a ||| b"), SourceChunks: german()}, "f.conllu: CoNLL-U has no column for a chunk label"},
		{plain.Input{Bitext: other("a ||| b c"), TargetChunks: other("B-NP I-NP")}, "[a] [b    B-NP c    I-NP]"},
		{plain.Input{Bitext: other("a ||| b"), SourceChunks: other("NOUN")}, `t:1: "NOUN" is not a chunk label`},
	} {
		if got := transcript(test.in); got != test.want {
			t.Errorf("got  %q\nwant %q", got, test.want)
		}
	}
}
