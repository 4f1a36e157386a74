package beads

import (
	"strings"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
)

// highestRung keeps one mistyped number from filling the memory.
const highestRung = 10_000_000

// A ladder holds the last rung read: the lines so far on each side, and the score of the next bead.
type ladder struct {
	source, target int
	confidence     float64
}

func startsLadder(text string) bool {
	fields := strings.Fields(text)
	return len(fields) >= 2 && fields[0] == "0" && fields[1] == "0"
}

// climb returns the bead that leads up to the rung in text.
func (l *ladder) climb(lines *textio.Lines, text string) (bead bitext.Bead, err error) {
	next := ladder{confidence: 1}
	var sourceOK, targetOK bool
	fields := strings.Fields(text)
	if len(fields) == 2 || len(fields) == 3 {
		next.source, sourceOK = parseNumber(fields[0])
		next.target, targetOK = parseNumber(fields[1])
	}
	switch {
	case !sourceOK || !targetOK:
		err = lines.Fault("write two line counts and an optional score, as in 3 2 0.7", "%s is not a rung of a ladder", textio.Quote(text))
	case next.source < l.source || next.target < l.target:
		err = lines.Fault("put the rungs in order", "the rung %d %d is below the rung %d %d before it", next.source, next.target, l.source, l.target)
	case max(next.source, next.target) > highestRung:
		err = lines.Fault("correct the number, or split the documents", "the rung %d %d is past line %d", next.source, next.target, highestRung)
	case len(fields) == 3:
		next.confidence, err = parseConfidence(lines, fields[2])
	}
	if err != nil {
		return bead, err
	}
	bead = bitext.Bead{Source: span(l.source, next.source), Target: span(l.target, next.target), Confidence: l.confidence}
	*l = next
	return bead, nil
}

func span(from, to int) (numbers []int) {
	for number := from; number < to; number++ {
		numbers = append(numbers, number)
	}
	return numbers
}
