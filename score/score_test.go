package score_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/score"
	"github.com/wordmap/wordmap/tokenize"
)

// diagonal links each position to itself.
func diagonal(positions ...int) (links []bitext.Link) {
	for _, k := range positions {
		links = append(links, bitext.Link{Source: k, Target: k})
	}
	return links
}

func TestWords(t *testing.T) {
	for want, pairs := range map[string][][3][]bitext.Link{ // guessed, sure, possible
		"0.667 1.000 0.800 0.250": {{diagonal(0, 1, 2), diagonal(0), diagonal(1)}},
		"0.500 1.000 0.667 0.333": {{diagonal(0, 0, 1), diagonal(0, 0), diagonal(0)}},
		"0.250 0.500 0.333 0.667": {{diagonal(0), diagonal(0), nil}, {diagonal(1, 2, 3), diagonal(0), nil}},
		"1.000 0.000 0.000 0.000": {{diagonal(0), nil, diagonal(0)}},
		"0.000 0.000 0.000 1.000": {{nil, nil, nil}},
	} {
		var w score.Words
		for _, pair := range pairs {
			w.Add(pair[0], pair[1], pair[2])
		}
		if got := fmt.Sprintf("%.3f %.3f %.3f %.3f", w.Precision(), w.Recall(), w.F1(), w.AER()); got != want {
			t.Errorf("precision, recall, F1 and AER are %s, want %s", got, want)
		}
	}
}

func TestGridKeepsWideAndCombiningCharactersInTheirColumns(t *testing.T) {
	pair := bitext.Pair{Source: tokenize.Fields(nil, "a b\x1b c d"), Target: tokenize.Fields(nil, "猫犬 e\u0301\u2060t कु x")}
	want := strings.Join([]string{
		"  ------------",
		" |(*)          | a",
		" |    ?        | b\ufffd",
		" |      ( )    | c",
		" |          *  | d",
		"  ------------",
		"   猫 e\u0301  कु  x ",
		"   犬 t       ",
		"",
	}, "\n")
	if got := score.Grid(pair, diagonal(0, 2, 9), diagonal(0, 3), diagonal(0, 1)); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
