// Package beads reads and writes sentence alignments, a bead to a line.
package beads

import (
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
)

// Append appends a bead such as "[0, 1]:[2]" to line, without its confidence or a line end.
func Append(line []byte, b bitext.Bead) []byte {
	return appendSide(append(appendSide(line, b.Source), ':'), b.Target)
}

func appendSide(line []byte, side []int) []byte {
	line = append(line, '[')
	for k, number := range side {
		if k > 0 {
			line = append(line, ", "...)
		}
		line = strconv.AppendInt(line, int64(number), 10)
	}
	return append(line, ']')
}

// Read reads beads such as "[0, 1]:[2]" or "[3]:[]:0.9". The third field is the confidence, which
// is clamped to lie from 0 to 1, and is 1 if absent. Beads keep the order of the file and may have
// gaps, but each side is sorted. Blank lines and beads without sentences are skipped.
//
// A file that starts with the rung "0 0" is read as hunalign's ladder, with a bead between each
// rung and the next. The file may be compressed and encoded as package plain describes.
// Errors are *[bitext.InputError], and name r by its Name method if it has one.
func Read(r io.Reader) ([]bitext.Bead, error) {
	lines := textio.NewLines(r)
	var all []bitext.Bead
	var parse func(*textio.Lines, string) (bitext.Bead, error)
	for {
		text, err := lines.Next()
		if err == io.EOF {
			return all, nil
		} else if err != nil {
			return nil, err
		}
		if text = strings.TrimSpace(text); text == "" {
			continue
		}
		if parse == nil {
			if parse = parseBead; startsLadder(text) {
				parse = new(ladder).climb
			}
		}
		bead, err := parse(lines, text)
		if err != nil {
			return nil, err
		}
		if len(bead.Source)+len(bead.Target) > 0 {
			all = append(all, bead)
		}
	}
}

func parseBead(lines *textio.Lines, text string) (bitext.Bead, error) {
	source, rest, _ := strings.Cut(text, ":")
	target, score, scored := strings.Cut(rest, ":")
	bead := bitext.Bead{Confidence: 1}
	var sourceOK, targetOK bool
	bead.Source, sourceOK = parseSide(source)
	bead.Target, targetOK = parseSide(target)
	if !sourceOK || !targetOK {
		return bead, lines.Fault("write source and target line numbers, counted from 0, as in [0, 1]:[2]", "%s is not a bead", textio.Quote(text))
	}
	if repeats(bead.Source) || repeats(bead.Target) {
		return bead, lines.Fault("give each number once", "%s names a line twice", textio.Quote(text))
	}
	var err error
	if scored {
		bead.Confidence, err = parseConfidence(lines, strings.TrimSpace(score))
	}
	return bead, err
}

func parseSide(text string) (side []int, ok bool) {
	text, opened := strings.CutPrefix(strings.TrimSpace(text), "[")
	text, closed := strings.CutSuffix(text, "]")
	if !opened || !closed || strings.TrimSpace(text) == "" {
		return nil, opened && closed
	}
	for field := range strings.SplitSeq(text, ",") {
		number, ok := parseNumber(strings.TrimSpace(field))
		if !ok {
			return nil, false
		}
		side = append(side, number)
	}
	slices.Sort(side)
	return side, true
}

func repeats(sorted []int) bool { return len(slices.Compact(slices.Clone(sorted))) < len(sorted) }

func parseNumber(text string) (int, bool) {
	number, err := strconv.ParseUint(text, 10, 31)
	return int(number), err == nil
}

func parseConfidence(lines *textio.Lines, text string) (float64, error) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(value) {
		return 0, lines.Fault("write a number such as 0.9, or leave it out", "%s is not a confidence", textio.Quote(text))
	}
	return min(max(value, 0), 1), nil
}
