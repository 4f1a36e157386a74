// Package anchor checks the known beads and breaks of a pair of documents.
package anchor

import (
	"fmt"
	"math"
	"sort"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
)

// A Fault is an anchor or a break that cannot be honoured.
type Fault struct {
	IsBreak bool
	Index   int // among the anchors or the breaks
	Problem string
}

var sideNames = [2]string{"source", "target"}

// A run is one side of an anchor.
type run struct {
	start, end int
	anchor     int
}

// Check returns the first fault of a pair's anchors and breaks, or nil.
func Check(pair bitext.DocumentPair) *Fault {
	lengths := [2]int{len(pair.Source.Sentences), len(pair.Target.Sentences)}
	var runs [2][]run
	for k, bead := range pair.Anchors {
		if len(bead.Source)+len(bead.Target) == 0 {
			return &Fault{Index: k, Problem: "the bead has no sentences"}
		}
		for side, sentences := range [2][]int{bead.Source, bead.Target} {
			if len(sentences) == 0 {
				continue
			}
			if problem := checkRun(sentences, side, lengths[side], runs[side]); problem != "" {
				return &Fault{Index: k, Problem: problem}
			}
			runs[side] = append(runs[side], run{sentences[0], sentences[0] + len(sentences), k})
		}
	}

	var last [2]int
	for k, b := range pair.Breaks {
		place := [2]int{b.Source, b.Target}
		if problem := checkBreak(place, last, lengths, runs); problem != "" {
			return &Fault{IsBreak: true, Index: k, Problem: problem}
		}
		last = place
	}
	return nil
}

func outside(side, length int) string {
	return fmt.Sprintf("it lies outside the %s, which has %s", sideNames[side], textio.Plural(length, "sentence"))
}

func checkRun(sentences []int, side, length int, earlier []run) string {
	for k, sentence := range sentences {
		if sentence < 0 || sentence >= length {
			return outside(side, length)
		} else if sentence != sentences[0]+k {
			return "its " + sideNames[side] + " sentences do not follow one another"
		}
	}
	if len(earlier) > 0 && sentences[0] < earlier[len(earlier)-1].end {
		return "in the " + sideNames[side] + ", it overlaps or comes before an earlier bead"
	}
	return ""
}

func checkBreak(place, last, lengths [2]int, runs [2][]run) string {
	lastBefore, firstAfter := -1, math.MaxInt // among the anchors
	for side, at := range place {
		if at < 0 || at > lengths[side] {
			return outside(side, lengths[side])
		} else if at < last[side] {
			return "in the " + sideNames[side] + ", it comes before an earlier break"
		}
		next := sort.Search(len(runs[side]), func(k int) bool { return runs[side][k].end > at })
		if next < len(runs[side]) {
			if firstAfter = min(firstAfter, runs[side][next].anchor); runs[side][next].start < at {
				return "it lies inside a known bead"
			}
		}
		if next > 0 {
			lastBefore = max(lastBefore, runs[side][next-1].anchor)
		}
	}
	if lastBefore >= firstAfter {
		return "the known beads cross it"
	}
	return ""
}
