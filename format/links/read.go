// Package links reads and writes word alignments, a sentence pair to a line.
package links

import (
	"cmp"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
)

// A Line holds the links of one pair. Each list is sorted, and no link is there twice.
type Line struct {
	Sure     []bitext.Link // written i-j
	Possible []bitext.Link // written i?j or ipj, and not also sure
}

// All returns the sure and the possible links together, sorted.
func (l Line) All() []bitext.Link {
	return slices.SortedFunc(slices.Values(slices.Concat(l.Sure, l.Possible)), compare)
}

// A Numbering says how a file differs from the usual, where positions count from 0 and the
// source comes first.
type Numbering struct {
	OneBased, Reverse bool
}

// A Reader reads links in Pharaoh format, such as "0-0 2?1". A link may be followed by scores,
// as in "0-0:0.9"; the first is its confidence. Links to NULL are skipped. The file may be
// compressed and encoded as package plain describes.
type Reader struct {
	lines     *textio.Lines
	numbering Numbering
}

// NewReader returns a reader of r, which errors name by its Name method if it has one.
func NewReader(r io.Reader, numbering Numbering) *Reader {
	return &Reader{textio.NewLines(r), numbering}
}

// Read returns the links of the next line, or io.EOF. Other errors hold a *[bitext.InputError].
// Reading can go on after one that wraps [ErrSyntax].
func (r *Reader) Read() (Line, error) {
	text, err := r.lines.Next()
	if err != nil {
		return Line{}, err
	}
	var line Line
	for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ' ' || r == '\t' }) {
		link, sure, ok := parseLink(field)
		if !ok {
			return Line{}, r.syntaxError(field, "is not a link", "write two positions as 2-3, or as 2?3 for a possible link")
		}
		if link.Source == null || link.Target == null {
			continue
		}
		if r.numbering.OneBased {
			if link.Source == 0 || link.Target == 0 {
				return Line{}, r.syntaxError(field, "has position 0, but the links are read as one-based", "read them as counted from 0")
			}
			link.Source--
			link.Target--
		}
		if r.numbering.Reverse {
			link.Source, link.Target = link.Target, link.Source
		}
		if sure {
			line.Sure = append(line.Sure, link)
		} else {
			line.Possible = append(line.Possible, link)
		}
	}
	line.Sure = distinct(line.Sure)
	line.Possible = slices.DeleteFunc(distinct(line.Possible), func(link bitext.Link) bool {
		_, isSure := slices.BinarySearchFunc(line.Sure, link, compare)
		return isSure
	})
	return line, nil
}

// ErrSyntax is wrapped by the error for a line that is text, but not links.
var ErrSyntax = errors.New("not a link")

type syntaxError struct{ *bitext.InputError }

func (e syntaxError) Unwrap() []error { return []error{e.InputError, ErrSyntax} }

func (r *Reader) syntaxError(field, cause, remedy string) error {
	return syntaxError{r.lines.Fault(remedy, "%s %s", textio.Quote(field), cause)}
}

const null = -1

func parseLink(field string) (link bitext.Link, sure, ok bool) {
	positions, scores, scored := strings.Cut(field, ":")
	mark := strings.IndexAny(positions, "-?p")
	if mark < 0 {
		return link, false, false
	}
	var sourceOK, targetOK bool
	link.Source, sourceOK = parsePosition(positions[:mark])
	link.Target, targetOK = parsePosition(positions[mark+1:])
	link.Confidence = 1
	if scored {
		for _, score := range slices.Backward(strings.Split(scores, ":")) {
			value, err := strconv.ParseFloat(score, 64)
			if err != nil || math.IsNaN(value) {
				return link, false, false
			}
			link.Confidence = min(max(value, 0), 1)
		}
	}
	return link, positions[mark] == '-', sourceOK && targetOK
}

func parsePosition(text string) (int, bool) {
	if text == "NULL" {
		return null, true
	}
	position, err := strconv.ParseUint(text, 10, 31)
	return int(position), err == nil
}

func compare(a, b bitext.Link) int { return cmp.Or(a.Source-b.Source, a.Target-b.Target) }

func distinct(links []bitext.Link) []bitext.Link {
	slices.SortStableFunc(links, compare)
	return slices.CompactFunc(links, func(a, b bitext.Link) bool { return compare(a, b) == 0 })
}
