// Package ladder numbers beads by input line, and writes and filters them as hunalign does.
package ladder

import (
	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/document"
	"github.com/wordmap/wordmap/internal/corpus"
)

// A Step is a bead of input lines.
type Step struct {
	bitext.Bead
	Mark bool // its lines are paragraph marks
}

// ByLine renumbers the beads of two texts, which hold every sentence in order, so that they hold
// every line. A mark between two sentences of a bead joins it. Other marks pair with marks, or with nothing.
func ByLine(beads []bitext.Bead, texts [2]document.Text) []Step {
	var steps []Step
	var sentence, line [2]int // the next of each
	marksAhead := func(side int) bool {
		if text := &texts[side]; sentence[side] < len(text.Lines) {
			return line[side] < text.Lines[sentence[side]]
		}
		return line[side] < texts[side].LineCount
	}
	// A side that the next bead does not need keeps its marks, which may yet find partners.
	passMarks := func(needed [2]bool) {
		for needed[0] && marksAhead(0) || needed[1] && marksAhead(1) {
			var lines [2][]int
			for side := range lines {
				if marksAhead(side) {
					lines[side] = []int{line[side]}
					line[side]++
				}
			}
			steps = append(steps, Step{bitext.Bead{Source: lines[0], Target: lines[1], Confidence: 1}, true})
		}
	}

	for _, bead := range beads {
		passMarks([2]bool{len(bead.Source) > 0, len(bead.Target) > 0})
		var lines [2][]int
		for side, size := range [2]int{len(bead.Source), len(bead.Target)} {
			if size > 0 {
				sentence[side] += size
				end := texts[side].Lines[sentence[side]-1] + 1
				lines[side], line[side] = corpus.Span(line[side], end-line[side]), end
			}
		}
		steps = append(steps, Step{Bead: bitext.Bead{Source: lines[0], Target: lines[1], Confidence: bead.Confidence}})
	}
	passMarks([2]bool{true, true})
	return steps
}

// Unpair returns a bead's sentences as beads of their own, with its confidence reversed.
func Unpair(bead bitext.Bead) []bitext.Bead {
	var gaps []bitext.Bead
	for _, i := range bead.Source {
		gaps = append(gaps, bitext.Bead{Source: []int{i}, Confidence: 1 - bead.Confidence})
	}
	for _, j := range bead.Target {
		gaps = append(gaps, bitext.Bead{Target: []int{j}, Confidence: 1 - bead.Confidence})
	}
	return gaps
}

// KeepOutMarks returns beads of which none reaches over a paragraph mark. One that did keeps its
// longest run of sentences on each side, and the others become gaps.
func KeepOutMarks(beads []bitext.Bead, texts [2]document.Text) []bitext.Bead {
	var kept []bitext.Bead
	for _, bead := range beads {
		s, sEnd := longestRun(bead.Source, &texts[0])
		t, tEnd := longestRun(bead.Target, &texts[1])
		part := func(source, target []int) bitext.Bead {
			return bitext.Bead{Source: source, Target: target, Confidence: bead.Confidence}
		}
		kept = append(kept, Unpair(part(bead.Source[:s], bead.Target[:t]))...)
		kept = append(kept, part(bead.Source[s:sEnd], bead.Target[t:tEnd]))
		kept = append(kept, Unpair(part(bead.Source[sEnd:], bead.Target[tEnd:]))...)
	}
	return kept
}

// longestRun finds the sentences with the most text among those on adjacent lines.
func longestRun(sentences []int, text *document.Text) (start, end int) {
	most, from, length := -1, 0, 0
	for k, sentence := range sentences {
		if k > 0 && text.Lines[sentence] > text.Lines[sentence-1]+1 {
			from, length = k, 0
		}
		if length += len(text.Sentences[sentence]); length >= most {
			most, start, end = length, from, k+1
		}
	}
	return start, end
}
