package tokenize

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A stop is the punctuation that may end a sentence.
type stop struct {
	marks   string
	closers string // the quotes, brackets and footnote numbers after the marks
	end     int
}

func (s stop) isEllipsis() bool {
	return s.marks != "." && strings.Trim(s.marks, ".… ") == ""
}

// isSureStop reports whether r ends sentences and does nothing else.
func isSureStop(r rune) bool {
	switch r {
	case '။', '។', '៕', '།', '׃':
		return true
	case '၊', '．': // Unicode lists these, but one is the Burmese comma and the other is in numbers
		return false
	}
	return r >= utf8.RuneSelf && unicode.Is(unicode.Sentence_Terminal, r)
}

// isStop reports whether r, at a place in text, may end a sentence. Some marks do so only in one
// script, where they are the usual way to type its own.
func isStop(text string, at int, r rune) bool {
	follows := func(script *unicode.RangeTable) bool {
		return unicode.Is(script, lastRune(strings.TrimSuffix(text[:at], " ")))
	}
	switch r {
	case '.', '!', '?', '…', '\u037e', '．':
		return true
	case ';':
		return follows(unicode.Greek)
	case '|':
		return follows(unicode.Devanagari) || follows(unicode.Bengali)
	case ':', '፡':
		_, size := utf8.DecodeRuneInString(text[at:])
		return follows(unicode.Armenian) || follows(unicode.Ethiopic) && firstRune(text[at+size:]) == r
	}
	return isSureStop(r)
}

// reference is a footnote number, or a verse number between dandas.
var reference = regexp.MustCompile(`^(\[\d{1,3}\]|[⁰¹²³⁴-⁹]| ?\p{Nd}{1,3} ?॥)+`)

// readStop reads the stop that starts at a place. inQuotes says that a straight quote is open.
func readStop(text string, at int, inQuotes bool) stop {
	end := at
	for end < len(text) {
		r, size := utf8.DecodeRuneInString(text[end:])
		if rest := text[end:]; strings.HasPrefix(rest, " .") && isOutsideWord(firstRune(rest[2:])) && firstRune(rest[2:]) != '.' {
			size = len(" .")
		} else if !isStop(text, end, r) && r != firstRune(text[at:]) {
			break
		}
		end += size
	}
	marks := text[at:end]
	if marks == "፡፡" {
		marks = "።"
	}
	closers := closersLength(text[end:], inQuotes)
	if rest := text[end+closers:]; marks == "॥" || firstRune(rest) == '[' || unicode.Is(unicode.No, firstRune(rest)) {
		closers += len(reference.FindString(rest[:min(len(rest), 60)]))
	}
	return stop{marks, text[end : end+closers], end + closers}
}

// closersLength returns the length of the closing quotes and brackets at the start of text. Which
// way a quote faces differs by language, so any quote closes if a space follows it.
func closersLength(text string, inQuotes bool) int {
	length := len(text) - len(strings.TrimLeftFunc(text, mayClose))
	if rest := text[length:]; rest != "" && !isSpace(firstRune(rest)) {
		return len(text) - len(strings.TrimLeftFunc(text, func(r rune) bool {
			if r == '"' {
				inQuotes = !inQuotes
				return !inQuotes
			}
			return unicode.In(r, unicode.Pe, unicode.Pf, unicode.Cf)
		}))
	}
	// French sets its closing quote off with a space.
	spaced := strings.TrimLeftFunc(text[length:], isSpace)
	if r, size := utf8.DecodeRuneInString(spaced); unicode.In(r, unicode.Pe, unicode.Pf) || r == '"' && inQuotes && length == 0 {
		if next := firstRune(spaced[size:]); size == len(spaced) || isSpace(next) || next == ',' {
			return len(text) - len(spaced) + size
		}
	}
	return length
}

func mayClose(r rune) bool {
	return r == '"' || r == '\'' || r == '*' || r == '_' || unicode.In(r, unicode.Pe, unicode.Pf, unicode.Pi, unicode.Cf)
}

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

func lastRune(text string) rune {
	r, _ := utf8.DecodeLastRuneInString(text)
	return r
}
