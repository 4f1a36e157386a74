package phrases

import (
	"fmt"
	"unsafe"

	"github.com/wordmap/wordmap/internal/memlimit"
)

// An occurrence is a phrase pair at one place. There are millions, so it is kept to 16 bytes.
type occurrence struct {
	start       [2]uint32
	targetCount uint32 // how many occurrences have the same target phrase
	length      [2]uint8
}

func (o occurrence) span(side int) span {
	return span{o.start[side], o.start[side] + uint32(o.length[side])}
}

// occurrences returns every phrase pair with a link inside it and none that leaves it.
func (t *Table) occurrences(maxLength int) ([]occurrence, error) {
	// Counting first costs little, and spares the copies that a growing list leaves behind.
	count := 0
	for _, pair := range t.pairs {
		t.extract(pair, uint32(maxLength), func(occurrence) { count++ })
	}
	if need := memlimit.Bytes(count) * memlimit.Bytes(unsafe.Sizeof(occurrence{})); need > t.memory {
		return nil, fmt.Errorf("the %d phrase pairs need %v of memory, and there is %v; allow shorter phrases, or read fewer pairs", count, need, t.memory)
	}
	all := make([]occurrence, 0, count)
	for _, pair := range t.pairs {
		t.extract(pair, uint32(maxLength), func(o occurrence) { all = append(all, o) })
	}
	return all, nil
}

func (t *Table) extract(pair [2]span, maxLength uint32, found func(occurrence)) {
	for start := pair[source].start; start < pair[source].end; start++ {
		reach := span{pair[target].end, pair[target].start} // the targets of the phrase: none yet
		for end := start + 1; end <= min(pair[source].end, start+maxLength); end++ {
			if linked := t.texts[source].linked(end - 1); len(linked) > 0 {
				reach = span{min(reach.start, linked[0]), max(reach.end, linked[len(linked)-1]+1)}
			}
			if reach.start >= reach.end {
				continue
			} else if reach.end-reach.start > maxLength {
				break
			}
			if t.texts[target].linksOnlyTo(reach, span{start, end}) {
				t.texts[target].widen(reach, pair[target], maxLength, func(s span) {
					found(occurrence{start: [2]uint32{start, s.start}, length: [2]uint8{uint8(end - start), uint8(s.end - s.start)}})
				})
			}
		}
	}
}

func (t *text) linksOnlyTo(from, to span) bool {
	for _, place := range t.links[t.firstLink[from.start]:t.firstLink[from.end]] {
		if place < to.start || place >= to.end {
			return false
		}
	}
	return true
}

// widen visits a span, and each that adds unlinked words of the sentence at its ends.
func (t *text) widen(core, sentence span, maxLength uint32, visit func(span)) {
	for start := core.start; core.end-start <= maxLength; start-- {
		for end := core.end; end-start <= maxLength; end++ {
			visit(span{start, end})
			if end == sentence.end || len(t.linked(end)) > 0 {
				break
			}
		}
		if start == sentence.start || len(t.linked(start-1)) > 0 {
			break
		}
	}
}
