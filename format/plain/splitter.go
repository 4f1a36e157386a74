package plain

import (
	"strings"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
)

const bars = "|||"

// A splitter finds the two sides in the lines of one file.
type splitter struct {
	file      *textio.Lines
	separator string // bars, a tab, or "" until a line has shown which
	warn      func(*bitext.InputError)
}

func newSplitter(file *textio.Lines, warn func(*bitext.InputError)) *splitter {
	s := &splitter{file: file, warn: warn}
	if textio.Extension(file.Name) == ".tsv" {
		s.separator = "\t"
	}
	return s
}

func (s *splitter) split(line string) ([2]string, error) {
	if strings.Trim(line, " \t") == "" {
		return [2]string{}, nil
	}
	if s.separator == "" {
		switch {
		case strings.Contains(line, bars):
			s.separator = bars
		case strings.Contains(line, "\t"):
			s.separator = "\t"
		default:
			return [2]string{}, s.file.Fault("write source ||| target, or give the two sides as two files",
				"the line has neither ||| nor a tab")
		}
	}
	if s.separator == bars {
		return s.splitAtBars(line)
	}
	return s.splitAtTab(line)
}

func (s *splitter) splitAtTab(line string) ([2]string, error) {
	source, rest, found := strings.Cut(line, "\t")
	if !found {
		return [2]string{}, s.file.Fault("put a tab between source and target", "the line has no tab")
	}
	target, more, _ := strings.Cut(rest, "\t")
	if s.warn != nil && strings.Trim(more, " \t") != "" {
		s.warn(s.file.Fault("if the text is in other columns, select them with cut -f", "only the first two columns are read"))
		s.warn = nil
	}
	return [2]string{source, target}, nil
}

// splitAtBars wants exactly one token that is just the bars.
func (s *splitter) splitAtBars(line string) ([2]string, error) {
	at, touched := -1, ""
	for from := 0; ; {
		found := strings.Index(line[from:], bars)
		if found < 0 {
			break
		}
		start := from + strings.LastIndexAny(line[from:from+found], " \t") + 1
		from += found
		if length := strings.IndexAny(line[from:], " \t"); length >= 0 {
			from += length
		} else {
			from = len(line)
		}
		switch token := line[start:from]; {
		case token != bars:
			touched = token
		case at >= 0:
			return [2]string{}, s.file.Fault("keep one between source and target, or give the two sides as two files",
				"the line has more than one |||")
		default:
			at = start
		}
	}
	switch {
	case at >= 0:
		return [2]string{line[:at], line[at+len(bars):]}, nil
	case touched != "":
		return [2]string{}, s.file.Fault("put a space on each side of |||", "%s joins a word to the separator", textio.Quote(touched))
	default:
		return [2]string{}, s.file.Fault("write source ||| target", "the line has no |||")
	}
}
