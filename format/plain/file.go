package plain

import (
	"io"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
)

// A file is read a sentence at a time.
type file struct {
	*textio.Lines
	isCoNLLU  bool
	sentences int // so far

	// The current sentence is in one of these.
	line  string
	words []bitext.Token
}

func newFile(r io.Reader) *file {
	lines := textio.NewLines(r)
	extension := textio.Extension(lines.Name)
	return &file{Lines: lines, isCoNLLU: extension == ".conllu" || extension == ".conll"}
}

func (f *file) advance() (err error) {
	if f.isCoNLLU {
		f.words, err = readCoNLLU(f.words[:0], f.Lines)
	} else {
		f.line, err = f.Next()
	}
	if err == nil {
		f.sentences++
	}
	return err
}

func (f *file) length() string {
	if f.isCoNLLU {
		return textio.Plural(f.sentences, "sentence")
	}
	return textio.Plural(f.sentences, "line")
}
