package ladder

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Rung says that the first so many source lines match the first so many target lines. Its
// score is for the lines from there to the next rung.
type Rung struct {
	Source, Target int
	Score          float64
}

// A Ladder starts at 0, 0 and closes with the numbers of lines.
type Ladder []Rung

// The scores that hunalign gives where it has nothing to compare.
const gapScore, markScore, closingScore = -0.3, 0, 0.3

// New returns the ladder of some steps. A step with two sides scores its confidence.
func New(steps []Step) Ladder {
	l := make(Ladder, len(steps)+1)
	for k, step := range steps {
		switch l[k].Score = step.Confidence; {
		case step.Mark:
			l[k].Score = markScore
		case len(step.Source) == 0 || len(step.Target) == 0:
			l[k].Score = gapScore
		}
		l[k+1] = Rung{l[k].Source + len(step.Source), l[k].Target + len(step.Target), closingScore}
	}
	return l
}

// OneToOne reports whether rung k is one line before the next on each side.
func (l Ladder) OneToOne(k int) bool {
	return k >= 0 && k+1 < len(l) && l[k+1].Source == l[k].Source+1 && l[k+1].Target == l[k].Target+1
}

// Keep drops the rungs that keep refuses, but never the first or the last. The lines after a
// dropped rung join those before it, and their score is the mean.
func (l Ladder) Keep(keep func(k int) bool) Ladder {
	var kept Ladder
	joined := 0.0
	for k, rung := range l {
		if k == 0 || k == len(l)-1 || keep(k) {
			kept, joined = append(kept, rung), 1
		} else {
			last := &kept[len(kept)-1]
			joined++
			last.Score += (rung.Score - last.Score) / joined
		}
	}
	return kept
}

// window is how many rungs are judged together.
const window = 10

// DropStretches drops every stretch of rungs whose mean merit is below a limit. If atEnds, it drops
// only those that reach the start or the end through other such stretches.
func (l Ladder) DropStretches(merit func(k int) float64, limit float64, atEnds bool) Ladder {
	poor := make([]bool, max(len(l)-1-window, 0)) // by the rung that starts the stretch
	for start := 1; start < len(poor); start++ {
		var sum float64
		for k := range window {
			sum += merit(start + k)
		}
		poor[start] = sum/window < limit
	}
	if atEnds {
		first, last := 1, len(poor)-1
		for ; first < len(poor) && poor[first]; first++ {
		}
		for ; last > first && poor[last]; last-- {
		}
		if first <= last {
			clear(poor[first : last+1])
		}
	}
	return l.Keep(func(k int) bool {
		for start := max(k-window+1, 0); start <= k && start < len(poor); start++ {
			if poor[start] {
				return false
			}
		}
		return true
	})
}

func appendScore(line []byte, score float64) []byte {
	return append(append(line, strconv.FormatFloat(math.Round(score*1e4)/1e4+0, 'f', -1, 64)...), '\n')
}

// AppendRung appends the line of rung k.
func (l Ladder) AppendRung(out []byte, k int) []byte {
	return appendScore(fmt.Appendf(out, "%d\t%d\t", l[k].Source, l[k].Target), l[k].Score)
}

// AppendText appends the lines of two texts from rung k to the next, side by side. clean
// makes a text fit for a column.
func (l Ladder) AppendText(out []byte, k int, lines [2][]string, clean func(string) string) []byte {
	for _, side := range [2][]string{lines[0][l[k].Source:l[k+1].Source], lines[1][l[k].Target:l[k+1].Target]} {
		out = append(append(out, clean(strings.Join(side, " ~~~ "))...), '\t')
	}
	return appendScore(out, l[k].Score)
}
