package links_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/links"
	"github.com/wordmap/wordmap/tokenize"
)

func TestRead(t *testing.T) {
	for _, c := range []struct {
		text      string
		numbering links.Numbering
		want      string
	}{
		{"\n", links.Numbering{}, "{[] []}"},
		{" 2-1\t0-0 2-1 ", links.Numbering{}, "{[{0 0 1} {2 1 1}] []}"},
		{"1?1 0p2 0?0 0-0", links.Numbering{}, "{[{0 0 1}] [{0 2 1} {1 1 1}]}"},
		{"0-1:0.25 2-3:0.5:0.125 NULL-3 4-NULL:0.1", links.Numbering{}, "{[{0 1 0.25} {2 3 0.5}] []}"},
		{"1-3 2?1", links.Numbering{OneBased: true, Reverse: true}, "{[{2 0 1}] [{0 1 1}]}"},
	} {
		line, err := links.NewReader(strings.NewReader(c.text), c.numbering).Read()
		if got := fmt.Sprint(line); err != nil || got != c.want {
			t.Errorf("%q: got %s, %v; want %s", c.text, got, err, c.want)
		}
	}
}

func TestReadGoesOnAfterASyntaxError(t *testing.T) {
	for _, text := range []string{"1", "1-", "-1-2", "1--2", "1-+2", "1-2-3", "a-b", "1-2,", "1-2:x", "1-2:NaN", "1-1\u00a02-2", "1-99999999999", "0-1"} {
		reader := links.NewReader(strings.NewReader(text+"\n1-1"), links.Numbering{OneBased: true})
		_, err := reader.Read()
		var fault *bitext.InputError
		if !errors.Is(err, links.ErrSyntax) || !errors.As(err, &fault) || fault.Line != 1 {
			t.Errorf("%q: got %v", text, err)
		}
		if line, err := reader.Read(); err != nil || len(line.Sure) != 1 {
			t.Errorf("after %q: got %v, %v", text, line, err)
		}
	}
}

func TestWrite(t *testing.T) {
	pair := bitext.Pair{Source: tokenize.Fields(nil, "\"<b>\x1b not"), Target: tokenize.Fields(nil, "ne x pas")}
	alignment := bitext.Alignment{Score: 0.12345, Links: []bitext.Link{
		{Source: 0, Target: 1, Confidence: 0.9996}, {Source: 1, Target: 0, Confidence: 0.5}, {Source: 1, Target: 2, Confidence: 0.75},
	}}
	full, err := links.AppendJSON(nil, pair, alignment)
	empty, emptyErr := links.AppendJSON([]byte("> "), bitext.Pair{}, bitext.Alignment{})
	if err != nil || emptyErr != nil {
		t.Fatal(err, emptyErr)
	}
	for _, c := range []struct {
		got  []byte
		want string
	}{
		{links.AppendPharaoh(nil, alignment.Links), "0-1 1-0 1-2"},
		{links.AppendConfidences(nil, alignment.Links), "0-1:1.000 1-0:0.500 1-2:0.750"},
		{links.AppendWords(nil, pair, alignment), "\"<b>\ufffd → x | not → ne … pas"},
		{empty, `> {"source":[],"target":[],"links":[],"groups":[],"score":0.000}`},
		{full, `{"source":["\"<b>\u001b","not"],"target":["ne","x","pas"],` +
			`"links":[{"source":0,"target":1,"confidence":1.000},{"source":1,"target":0,"confidence":0.500},{"source":1,"target":2,"confidence":0.750}],` +
			`"groups":[{"source":[0],"target":[1],"confidence":1.000},{"source":[1],"target":[0,2],"confidence":0.625}],"score":0.123}`},
	} {
		if string(c.got) != c.want {
			t.Errorf("got  %s\nwant %s", c.got, c.want)
		}
	}
}
