package lexicon

import "strings"

var (
	entities = []string{"|", "&#124;", "&", "&amp;", "<", "&lt;", ">", "&gt;", "'", "&apos;", `"`, "&quot;", "[", "&#91;", "]", "&#93;"}

	escaper    = strings.NewReplacer(entities...)
	barEscaper = strings.NewReplacer(entities[:2]...)
)

// Escape spells a word as the Moses tokenizer does.
func Escape(word string) string { return escaper.Replace(word) }

// EscapeBars escapes only the character that divides the fields of a Moses table.
func EscapeBars(word string) string { return barEscaper.Replace(word) }

// LooksEscaped reports whether a word has an entity that [Escape] writes.
func LooksEscaped(word string) bool {
	if !strings.Contains(word, "&") {
		return false
	}
	for k := 1; k < len(entities); k += 2 {
		if strings.Contains(word, entities[k]) {
			return true
		}
	}
	return false
}
