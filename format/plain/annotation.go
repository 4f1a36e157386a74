package plain

import (
	"fmt"
	"strings"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
	"github.com/wordmap/wordmap/tokenize"
)

// A kind is one of the things that a file may say about each token.
type kind struct {
	noun              string
	field             func(*bitext.Token) *string
	inCoNLLU, isChunk bool
}

var kinds = [...]kind{
	{noun: "lemma", field: func(t *bitext.Token) *string { return &t.Lemma }, inCoNLLU: true},
	{noun: "tag", field: func(t *bitext.Token) *string { return &t.Tag }, inCoNLLU: true},
	{noun: "Strong's number", field: func(t *bitext.Token) *string { return &t.Strong }},
	{noun: "chunk label", field: func(t *bitext.Token) *string { return &t.Chunk }, isChunk: true},
}

// An annotation is a file with a value for each token of one side.
type annotation struct {
	*file
	side int
	kind
}

// values appends those of the current sentence, as the texts of tokens.
func (a annotation) values(values []bitext.Token) []bitext.Token {
	if !a.isCoNLLU {
		return tokenize.Fields(values, a.line)
	}
	for k := range a.words {
		values = append(values, bitext.Token{Text: *a.field(&a.words[k])})
	}
	return values
}

func (a annotation) apply(values, tokens []bitext.Token) error {
	if len(values) > 0 && len(values) != len(tokens) {
		remedy := fmt.Sprintf("give one %s for each token, with _ where there is none", a.noun)
		if a.isCoNLLU {
			remedy = "give the text as this file splits it, with the words of each multiword token apart, or give this file as the text"
		}
		return a.Fault(remedy, "%s for %s", textio.Plural(len(values), a.noun), textio.Plural(len(tokens), "token"))
	}
	for position, value := range values {
		switch {
		case value.Text == "_":
		case a.isChunk && !isChunkLabel(value.Text):
			return a.Fault("write B-NP to begin a chunk, I-NP inside it, and O outside any", "%s is not a chunk label", textio.Quote(value.Text))
		default:
			*a.field(&tokens[position]) = value.Text
		}
	}
	return nil
}

func isChunkLabel(label string) bool {
	letter, _, _ := strings.Cut(label, "-")
	return label == "O" || letter == "B" || letter == "I"
}
