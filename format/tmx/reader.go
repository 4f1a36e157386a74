package tmx

import (
	"io"

	"github.com/wordmap/wordmap/internal/textio"
)

// maxBytes is the size of the largest file, once it is unpacked.
const maxBytes = 16 << 30

const exportAgain = "export the file again as TMX or XLIFF"

// A Reader reads TMX or XLIFF, whichever the content is. The file may be compressed with gzip,
// xz or zstd, and be in any encoding that it marks or declares.
type Reader struct {
	file    io.Reader
	input   *textio.Input
	xml     *textio.XML
	more    func() bool // reads on, perhaps adding to pending; false at the end
	pending []entry
	choice  choice
	line    int
	err     error

	xliffLanguages Languages // of the current XLIFF file element
}

// An entry is a unit as the file has it, in any number of languages.
type entry struct {
	line     int
	variants []variant
}

type variant struct{ language, text string }

// NewReader returns a reader that has not yet read anything. Errors name r by its Name method,
// which an *os.File has.
//
// Either language may be "". The source is then the one that the file declares, and the target
// is the one other language; more than one is an error. Case does not matter, and "en" matches
// "en-US".
func NewReader(r io.Reader, languages Languages) *Reader {
	return &Reader{file: r, choice: newChoice(languages)}
}

// Read returns the next unit, or io.EOF. A side that the unit lacks is "". Inline codes are left
// out, and white space is kept. Other errors are *bitext.InputError. That a language is in no
// unit at all shows only at the end, so read until io.EOF before trusting the units.
func (r *Reader) Read() (Unit, error) {
	if r.err == nil && r.xml == nil {
		r.err = r.open()
	}
	for r.err == nil && len(r.pending) == 0 {
		if more := r.more(); r.xml.Err() != nil {
			r.err = r.xml.Err()
		} else if !more {
			r.err = r.finish()
		}
	}
	if r.err != nil {
		return Unit{}, r.err
	}
	next := r.pending[0]
	r.pending, r.line = r.pending[1:], next.line
	unit, settled := r.choice.pick(next.variants)
	if !settled {
		r.err = r.unsettled()
		return Unit{}, r.err
	}
	return unit, nil
}

// Line returns the line, counted from 1, of the last unit read.
func (r *Reader) Line() int { return r.line }

func (r *Reader) open() (err error) {
	if r.input, err = textio.NewInput(r.file, maxBytes); err != nil {
		return err
	}
	r.xml = textio.NewXML(r.input, exportAgain)
	switch root := r.xml.NextElement(); {
	case r.xml.Err() != nil:
	case root == nil:
		return r.input.Fault(exportAgain, "the file has no XML")
	case root.Name.Local == "tmx":
		r.more = r.moreTMX
	case root.Name.Local == "xliff":
		r.more = r.moreXLIFF
		r.setXLIFFLanguages(textio.Attribute(root, "srcLang"), textio.Attribute(root, "trgLang"))
	default:
		r.xml.Fail(exportAgain, "the root element is %s, not tmx or xliff", textio.Quote(root.Name.Local))
	}
	return r.xml.Err()
}

// finish returns io.EOF, unless a side was in no unit.
func (r *Reader) finish() error {
	c := &r.choice
	for side, wanted := range c.wanted {
		switch {
		case c.found[side] || r.line == 0:
		case wanted != "":
			return r.input.Fault("choose among those with --source-lang and --target-lang", "no unit is in %s: the file has %s", textio.Quote(wanted), c.list())
		default:
			return r.input.Fault("give a file that has been translated", "there are no translations: the file has only %s", c.list())
		}
	}
	return io.EOF
}

// unsettled reads on for a while, so that the error can list all the languages.
func (r *Reader) unsettled() error {
	const lookAhead = 10_000
	for n := 0; n < lookAhead && (len(r.pending) > 0 || r.more()); n++ {
		for _, e := range r.pending {
			r.choice.note(e.variants)
		}
		r.pending = nil
	}
	fault := r.input.Fault("choose with --source-lang and --target-lang", "the file has %s, and does not say which is the source and which the target", r.choice.list())
	fault.Line = r.line
	return fault
}
