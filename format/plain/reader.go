// Package plain reads sentence pairs from text with a sentence a line: two parallel files,
// one file of "source ||| target" lines, or TSV. A source, target, lemma or tag file whose name
// ends in .conllu or .conll is CoNLL-U, with a sentence in place of each line.
//
// A file may be compressed with gzip, xz or zstd. It is UTF-8, or UTF-16 or UTF-32 with a
// byte-order mark, and has any kind of line end.
package plain

import (
	"errors"
	"fmt"
	"io"

	"github.com/wordmap/wordmap/bitext"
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
	// These are like the above, with the labels B-KIND, I-KIND and O of phrase chunks.
	SourceChunks, TargetChunks io.Reader

	// Tokenize splits raw text with [tokenize.Words], in place of [tokenize.Fields].
	Tokenize bool
	// Warn is told of input that is read in one way but may have been meant in another.
	Warn func(*bitext.InputError)
}

// A Reader reads the pairs of an Input.
type Reader struct {
	files       []*file   // those with text, then those of the annotations
	joined      *splitter // nil for two files
	annotations []annotation
	split       func([]bitext.Token, string) []bitext.Token
	tokens      [2][]bitext.Token
	values      []bitext.Token
}

// NewReader returns a reader that has not yet read anything.
func NewReader(in Input) (*Reader, error) {
	r := &Reader{split: tokenize.Fields}
	if in.Tokenize {
		r.split = tokenize.Words
	}
	switch {
	case in.Bitext != nil && in.Source == nil && in.Target == nil:
		r.files = []*file{newFile(in.Bitext)}
		if r.files[0].isCoNLLU {
			return nil, r.files[0].Fault("give the source and the target as two files", "CoNLL-U holds only one language")
		}
		r.joined = newSplitter(r.files[0].Lines, in.Warn)
	case in.Bitext == nil && in.Source != nil && in.Target != nil:
		r.files = []*file{newFile(in.Source), newFile(in.Target)}
	default:
		return nil, errors.New("plain: set either Bitext, or Source and Target")
	}

	for side, readers := range [2][len(kinds)]io.Reader{
		{in.SourceLemmas, in.SourceTags, in.SourceStrongs, in.SourceChunks},
		{in.TargetLemmas, in.TargetTags, in.TargetStrongs, in.TargetChunks},
	} {
		for k, reader := range readers {
			if reader == nil {
				continue
			}
			a := annotation{newFile(reader), side, kinds[k]}
			if a.isCoNLLU && !a.inCoNLLU {
				return nil, a.Fault("give a file with a line for each sentence", "CoNLL-U has no column for a %s", a.noun)
			}
			r.files, r.annotations = append(r.files, a.file), append(r.annotations, a)
		}
	}
	return r, nil
}

// Read returns the pair of the next line, or io.EOF. An empty line gives an empty pair. The
// next call reuses the pair's slices. Other errors are *[bitext.InputError].
func (r *Reader) Read() (pair bitext.Pair, err error) {
	if err := r.advance(); err != nil {
		return pair, err
	}
	var sides [2]string
	if r.joined == nil {
		sides = [2]string{r.files[0].line, r.files[1].line}
	} else if sides, err = r.joined.split(r.files[0].line); err != nil {
		return pair, err
	}
	for side, text := range sides {
		if r.joined == nil && r.files[side].isCoNLLU {
			r.tokens[side] = r.files[side].words
		} else {
			r.tokens[side] = r.split(r.tokens[side][:0], text)
		}
	}
	for _, a := range r.annotations {
		r.values = a.values(r.values[:0])
		if err := a.apply(r.values, r.tokens[a.side]); err != nil {
			return pair, err
		}
	}
	return bitext.Pair{Source: r.tokens[0], Target: r.tokens[1]}, nil
}

// advance reads a sentence of every file.
func (r *Reader) advance() error {
	var ended, goesOn *file
	for _, f := range r.files {
		switch err := f.advance(); {
		case err != nil && err != io.EOF:
			return err
		case err == io.EOF && ended == nil:
			ended = f
		case err == nil && goesOn == nil:
			goesOn = f
		}
	}
	if ended == nil {
		return nil
	} else if goesOn == nil {
		return io.EOF
	}

	mismatch := goesOn.Fault("the files must pair line by line, so look for a lost line or a stray blank one", "")
	var err error
	for err == nil {
		err = goesOn.advance()
	}
	if err != io.EOF {
		return err
	}
	mismatch.Cause = fmt.Sprintf("%s has %s but %s has %s", goesOn.Name, goesOn.length(), ended.Name, ended.length())
	return mismatch
}
