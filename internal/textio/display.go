package textio

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Printable replaces control characters, which a terminal would obey, with U+FFFD.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// Quote returns the start of some input, in quotes, for a message.
func Quote(text string) string {
	const most = 40
	shown := 0
	for at := range text {
		if shown++; shown > most {
			return strconv.Quote(text[:at] + "…")
		}
	}
	return strconv.Quote(text)
}

// Plural returns a number with its noun: "1 line", "2 lines".
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// OneLine replaces tabs, and all that some program takes for a line end, with spaces.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if '\t' <= r && r <= '\r' || 0x1c <= r && r <= 0x1e || r == 0x85 || r == 0x2028 || r == 0x2029 {
			return ' '
		}
		return r
	}, text)
}
