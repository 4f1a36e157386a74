// Package plain reads sentence pairs from text with a sentence a line: two parallel files,
// one file of "source ||| target" lines, or TSV.
//
// A file may be compressed with gzip, xz or zstd. It is UTF-8, or UTF-16 or UTF-32 with a
// byte-order mark, and has any kind of line end.
package plain

import (
	"errors"
	"fmt"
	"io"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
	"github.com/wordmap/wordmap/tokenize"
)

// Input says what to read. Set either Bitext, or Source and Target; the rest is optional.
// Errors name a reader by its Name method, which an *os.File has.
type Input struct {
	Source, Target io.Reader
	// Bitext holds both sides. It is TSV if its name ends in .tsv, or if its first line with
	// text has a tab and no |||.
	Bitext io.Reader

	// These have a line for each pair, with a value for each token. An empty line, or the
	// value _, means that none is known.
	SourceLemmas, SourceTags, SourceStrongs io.Reader
	TargetLemmas, TargetTags, TargetStrongs io.Reader

	// Tokenize splits raw text with [tokenize.Words], in place of [tokenize.Fields].
	Tokenize bool
	// Warn is told of input that is read in one way but may have been meant in another.
	Warn func(*bitext.InputError)
}

// A Reader reads the pairs of an Input.
type Reader struct {
	files       []*textio.Lines // those with text, then those of the annotations
	lines       []string        // the current line of each
	joined      *splitter       // nil for two files
	annotations []annotation
	split       func([]bitext.Token, string) []bitext.Token
	tokens      [2][]bitext.Token
	values      []bitext.Token
}

type annotation struct {
	side  int
	noun  string
	field func(*bitext.Token) *string
}

// NewReader returns a reader that has not yet read anything.
func NewReader(in Input) (*Reader, error) {
	r := &Reader{split: tokenize.Fields}
	if in.Tokenize {
		r.split = tokenize.Words
	}
	switch {
	case in.Bitext != nil && in.Source == nil && in.Target == nil:
		r.files = []*textio.Lines{textio.NewLines(in.Bitext)}
		r.joined = newSplitter(r.files[0], in.Warn)
	case in.Bitext == nil && in.Source != nil && in.Target != nil:
		r.files = []*textio.Lines{textio.NewLines(in.Source), textio.NewLines(in.Target)}
	default:
		return nil, errors.New("plain: set either Bitext, or Source and Target")
	}

	lemma := func(t *bitext.Token) *string { return &t.Lemma }
	tag := func(t *bitext.Token) *string { return &t.Tag }
	strong := func(t *bitext.Token) *string { return &t.Strong }
	annotate := func(file io.Reader, a annotation) {
		if file != nil {
			r.files, r.annotations = append(r.files, textio.NewLines(file)), append(r.annotations, a)
		}
	}
	annotate(in.SourceLemmas, annotation{0, "lemma", lemma})
	annotate(in.SourceTags, annotation{0, "tag", tag})
	annotate(in.SourceStrongs, annotation{0, "Strong's number", strong})
	annotate(in.TargetLemmas, annotation{1, "lemma", lemma})
	annotate(in.TargetTags, annotation{1, "tag", tag})
	annotate(in.TargetStrongs, annotation{1, "Strong's number", strong})
	r.lines = make([]string, len(r.files))
	return r, nil
}

// Read returns the pair of the next line, or io.EOF. An empty line gives an empty pair. The
// next call reuses the pair's slices. Other errors are *[bitext.InputError].
func (r *Reader) Read() (bitext.Pair, error) {
	if err := r.advance(); err != nil {
		return bitext.Pair{}, err
	}
	var sides [2]string
	if r.joined == nil {
		sides = [2]string(r.lines)
	} else {
		var err error
		if sides, err = r.joined.split(r.lines[0]); err != nil {
			return bitext.Pair{}, err
		}
	}
	for side, text := range sides {
		r.tokens[side] = r.split(r.tokens[side][:0], text)
	}

	first := len(r.files) - len(r.annotations)
	for k, a := range r.annotations {
		tokens := r.tokens[a.side]
		r.values = tokenize.Fields(r.values[:0], r.lines[first+k])
		if len(r.values) > 0 && len(r.values) != len(tokens) {
			return bitext.Pair{}, r.files[first+k].Fault(fmt.Sprintf("give one %s for each token, with _ where there is none", a.noun),
				"%s for %s", textio.Plural(len(r.values), a.noun), textio.Plural(len(tokens), "token"))
		}
		for position, value := range r.values {
			if value.Text != "_" {
				*a.field(&tokens[position]) = value.Text
			}
		}
	}
	return bitext.Pair{Source: r.tokens[0], Target: r.tokens[1]}, nil
}

// advance reads a line of every file.
func (r *Reader) advance() error {
	var ended, goesOn *textio.Lines
	for k, file := range r.files {
		var err error
		switch r.lines[k], err = file.Next(); {
		case err != nil && err != io.EOF:
			return err
		case err == io.EOF && ended == nil:
			ended = file
		case err == nil && goesOn == nil:
			goesOn = file
		}
	}
	if ended == nil {
		return nil
	} else if goesOn == nil {
		return io.EOF
	}

	mismatch := goesOn.Fault("the files must pair line by line, so look for a lost line or a stray blank one", "")
	count, err := goesOn.Count()
	if err != nil {
		return err
	}
	mismatch.Cause = fmt.Sprintf("%s has %s but %s has %s",
		goesOn.Name, textio.Plural(count, "line"), ended.Name, textio.Plural(ended.Number, "line"))
	return mismatch
}
