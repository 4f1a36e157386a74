// Package document reads the sentences and paragraphs of a document: plain text, Word's .docx,
// HTML, or subtitles. A file may be compressed with gzip, xz or zstd.
package document

import (
	"io"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
)

// maxBytes is the size of the largest document, once it is unpacked.
const maxBytes = 256 << 20

// Options say how to read plain text.
type Options struct {
	// Split takes plain text as running text, to be split into paragraphs and sentences. Without
	// it each line is a sentence. The other formats are always split.
	Split bool
}

// A Text is a document, and where its sentences stood in the file.
type Text struct {
	bitext.Document
	// Lines has the line of each sentence, counted from 0, and LineCount is the number of lines,
	// paragraph marks included. Text that was split counts as having a sentence a line.
	Lines     []int
	LineCount int
}

// Read reads a whole document. Its format is told from its content and from the reader's Name
// method, which an *os.File has. Errors are *[bitext.InputError].
//
// In plain text, a line that is blank, or only <p> or #, marks a paragraph and is no sentence.
func Read(r io.Reader, o Options) (Text, error) {
	in, err := textio.NewInput(r, maxBytes)
	if err != nil {
		return Text{}, err
	}
	lines, err := readLines(in)
	if err != nil {
		return Text{}, err
	}
	return sentencePerLine(lines), nil
}
