package phrases

import (
	"io"
	"strconv"
)

// Write writes a line for each pair of phrases with up to maxLength words each, if it occurs at
// least minCount times. With f for the source and e for the target, a line is
//
//	f ||| e ||| p(f|e) lex(f|e) p(e|f) lex(e|f) ||| links ||| count(e) count(f) count(f,e)
//
// Pairs that are too rare to be written still count towards the probabilities of the others.
func (t *Table) Write(w io.Writer, maxLength, minCount int) error {
	all, err := t.occurrences(maxLength)
	if err != nil {
		return err
	}
	bySource, byTarget := t.order(source), t.order(target)
	for sameTarget := range byTarget.groups(all) {
		for k := range sameTarget {
			sameTarget[k].targetCount = uint32(len(sameTarget))
		}
	}
	var line []byte
	for sameSource := range bySource.groups(all) {
		for same := range byTarget.groups(sameSource) {
			if len(same) < minCount {
				continue
			}
			line = t.appendLine(line[:0], same, len(sameSource))
			if _, err := w.Write(line); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *Table) appendLine(line []byte, same []occurrence, sourceCount int) []byte {
	typical := [2]occurrence{t.typical(source, same), t.typical(target, same)}
	o := typical[target]
	counts := [3]int{int(o.targetCount), sourceCount, len(same)}

	for side, text := range t.texts {
		for _, word := range text.words[o.start[side]:o.span(side).end] {
			line = append(append(line, t.lexicon.Words[side][word]...), ' ')
		}
		line = append(line, separator+" "...)
	}
	for side := range typical {
		for _, score := range [2]float64{float64(len(same)) / float64(counts[side]), t.weight(side, typical[side])} {
			line = append(strconv.AppendFloat(line, score, 'g', 6, 64), ' ')
		}
	}
	line = append(line, separator+" "...)
	for position := range uint32(o.length[target]) {
		for _, place := range t.texts[target].linked(o.start[target] + position) {
			line = append(strconv.AppendUint(line, uint64(place-o.start[source]), 10), '-')
			line = append(strconv.AppendUint(line, uint64(position), 10), ' ')
		}
	}
	line = append(line, separator...)
	for _, count := range counts {
		line = strconv.AppendInt(append(line, ' '), int64(count), 10)
	}
	return append(line, '\n')
}
