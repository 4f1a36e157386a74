package document

import "strings"

// A block gathers the text of one paragraph of markup.
type block struct {
	lines []string
	line  []byte
}

func (b *block) write(text string) { b.line = append(b.line, text...) }

// breakLine ends a line. Soft hyphens go, since they would part a word that is shown whole.
func (b *block) breakLine() {
	line := strings.TrimSpace(strings.ReplaceAll(string(b.line), "\u00ad", ""))
	b.lines, b.line = append(b.lines, line), b.line[:0]
}

// end adds the block to some passages, and empties it.
func (b *block) end(passages []passage) []passage {
	if len(b.line) == 0 && len(b.lines) == 0 {
		return passages
	}
	b.breakLine()
	passages = appendLines(passages, b.lines)
	b.lines = b.lines[:0]
	return passages
}
