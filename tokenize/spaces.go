package tokenize

import (
	"strings"
	"unicode"
)

// tidy trims text and reduces each run of white space in it.
func tidy(text string) string {
	const spaces, lineBreaks = " \t\n\r\v\f\u0085\u2028\u2029", "\n\r\u2028"
	hasFewSpaces := 30*strings.Count(text, " ") < len(text)
	var tidied strings.Builder
	for text = strings.TrimSpace(text); ; {
		end := strings.IndexAny(text, spaces)
		if end < 0 {
			return tidied.String() + text
		}
		rest := strings.TrimLeft(text[end:], spaces)
		tidied.WriteString(text[:end])
		if !strings.ContainsAny(text[end:len(text)-len(rest)], lineBreaks) || !needsNoSpace(lastRune(text[:end]), firstRune(rest), hasFewSpaces) {
			tidied.WriteByte(' ')
		}
		text = rest
	}
}

// needsNoSpace reports whether a line break between two characters stands for no space. Next to a
// foreign word or a number, that depends on the habit of the text.
func needsNoSpace(before, after rune, hasFewSpaces bool) bool {
	isWideMark := func(r rune) bool {
		return r >= 0x3000 && r <= 0x303f || r == 'ー' || r == '・' || r >= 0xff00 && r <= 0xff65
	}
	isScript := func(r rune) bool { return r >= firstUnspaced && unicode.In(r, unspacedScripts...) }
	joins := func(r rune) bool { return hasFewSpaces || isScript(r) || r >= '—' && r <= '…' }
	return isWideMark(before) || isWideMark(after) || isScript(before) && joins(after) || joins(before) && isScript(after)
}
