package plain

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
)

// The columns of CoNLL-U that are read, and the number of all.
const (
	idColumn = iota
	formColumn
	lemmaColumn
	universalTagColumn
	localTagColumn
	conlluColumns = 10
)

// readCoNLLU appends the words of the next sentence, or returns io.EOF. It takes the words of a
// multiword token, since only they have lemmas and tags. A sentence of comments alone is empty if
// they name it or give its text.
func readCoNLLU(words []bitext.Token, lines *textio.Lines) ([]bitext.Token, error) {
	for started := false; ; {
		line, err := lines.Next()
		line = strings.Trim(line, " \t")
		switch {
		case started && (err == io.EOF || err == nil && line == ""):
			return words, nil
		case err != nil:
			return words, err
		case line == "":
		case line[0] == '#':
			key, _, _ := strings.Cut(line[1:], "=")
			key = strings.TrimSpace(key)
			started = started || key == "sent_id" || key == "text"
		default:
			if words, err = appendWord(words, line, lines); err != nil {
				return words, err
			}
			started = true
		}
	}
}

func appendWord(words []bitext.Token, line string, lines *textio.Lines) ([]bitext.Token, error) {
	columns := strings.Split(line, "\t")
	if len(columns) != conlluColumns {
		return words, lines.Fault("separate the columns with tabs, and write _ in an empty one",
			"the line has %s, but CoNLL-U has %d", textio.Plural(len(columns), "column"), conlluColumns)
	}
	for k, column := range columns {
		// A space would split the word wherever it is written out as tokenized text.
		columns[k] = strings.ReplaceAll(strings.Trim(column, " "), " ", "\u00a0")
	}
	id, expected := columns[idColumn], strconv.Itoa(len(words)+1)
	switch {
	case isRangeOrEmptyNode(id):
		return words, nil
	case id != expected:
		return words, lines.Fault("number the words of each sentence from 1, and end it with a blank line",
			"the ID is %s, but %s comes next", textio.Quote(id), expected)
	case columns[formColumn] == "":
		return words, lines.Fault("put the word in the second column", "the word is empty")
	}
	value := func(column int) string {
		if columns[column] == "_" {
			return ""
		}
		return columns[column]
	}
	return append(words, bitext.Token{Text: columns[formColumn], Lemma: value(lemmaColumn), Tag: cmp.Or(value(universalTagColumn), value(localTagColumn))}), nil
}

// isRangeOrEmptyNode reports whether an ID is like 3-4 or 5.1.
func isRangeOrEmptyNode(id string) bool {
	at := strings.IndexAny(id, "-.")
	isNumber := func(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
	return at >= 0 && isNumber(id[:at]) && isNumber(id[at+1:])
}
