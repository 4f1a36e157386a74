package ibm

import (
	"strings"

	"github.com/wordmap/wordmap/internal/kernel"
)

// A span is the words of a sentence from one position, counted from 0, up to before another.
type span struct{ from, to int }

// chunksOf returns the chunk of each word, or nil if no word has a label. A word outside any chunk
// is a chunk by itself, and an I that continues nothing of its kind begins a chunk.
func chunksOf(words int, label func(position int) string) []span {
	labelled := false
	for k := 0; k < words && !labelled; k++ {
		labelled = label(k) != ""
	}
	if !labelled {
		return nil
	}
	continues := func(k int) bool {
		kind, inside := strings.CutPrefix(label(k), "I")
		return inside && (label(k-1) == "B"+kind || label(k-1) == "I"+kind)
	}
	chunks := make([]span, 0, words)
	for k := 1; k <= words; k++ {
		if k == words || !continues(k) {
			for chunk := (span{len(chunks), k}); len(chunks) < k; {
				chunks = append(chunks, chunk)
			}
		}
	}
	return chunks
}

// chunk returns the chunk of a word. In a sentence without labels, that is it and its two neighbours.
func (s *sentence) chunk(position int) span {
	if s.chunks != nil {
		return s.chunks[position]
	}
	return span{max(position-1, 0), min(position+2, len(s.words)-1)}
}

// support is one thread's room for rewarding chunks.
type support struct{ into, running []float64 }

// reward multiplies each t(f|e) by 1 + weight × s, where s is the expected share of the other words
// of f's chunk that are linked into e's chunk.
func (s *support) reward(emit []float64, v *visit, weight float64) {
	s.running = kernel.Resized(s.running, v.columns+1)
	var current span
	for i := 1; i < v.rows; i++ {
		if chunk := v.given.chunk(i - 1); chunk != current {
			current, s.into, s.running[0] = chunk, zeroed(s.into, v.columns), 0
			for position := chunk.from; position < chunk.to; position++ {
				addTo(s.into, v.row(v.posteriors, position+1))
			}
			for j, mass := range s.into {
				s.running[j+1] = s.running[j] + mass
			}
		}
		for j, own := range s.into {
			if mates := v.generated.chunk(j); mates.to-mates.from > 1 {
				share := (s.running[mates.to] - s.running[mates.from] - own) / float64(mates.to-mates.from-1)
				emit[i*v.columns+j] *= 1 + float64(weight*share)
			}
		}
	}
}
