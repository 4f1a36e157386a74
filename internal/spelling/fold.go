// Package spelling reduces words to the forms that the models compare: folded words,
// their prefixes, and romanised spellings for finding cognates.
package spelling

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/wordmap/wordmap/bitext"
)

// Fold returns the form under which two spellings count as one word. It ignores letter
// case, the order and composition of marks, format characters such as joiners, and Hebrew
// cantillation.
func Fold(word string) string {
	if isASCII(word) {
		return strings.ToLower(word)
	}
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Cf, r) || isCantillation(r) {
			return -1
		}
		// Through upper case, so that letters with two lower cases (σ and ς) meet.
		return unicode.ToLower(unicode.ToUpper(r))
	}, norm.NFC.String(word)))
}

func isCantillation(r rune) bool { return 0x591 <= r && r <= 0x5af || r == 0x5bd }

// firstIndic is where the scripts begin whose marks are vowels that no writer leaves out.
const firstIndic = 0x900

// struck holds the letters with an accent that Unicode does not decompose.
var struck = map[rune]rune{'đ': 'd', 'ħ': 'h', 'ł': 'l', 'ø': 'o'}

// Plain takes accents and vowel points off a folded word, and replaces compatibility
// characters such as ligatures and full-width letters.
func Plain(folded string) string {
	if isASCII(folded) {
		return folded
	}
	return strings.Map(func(r rune) rune {
		if r < firstIndic && unicode.Is(unicode.Mn, r) {
			return -1
		}
		if base, ok := struck[r]; ok {
			return base
		}
		return r
	}, norm.NFKD.String(folded))
}

// lettersIn returns how many letters a character is worth in a prefix or suffix.
func lettersIn(r rune) int {
	if r >= utf8.RuneSelf && unicode.Is(unicode.Han, r) {
		return 3
	}
	return 1
}

// Prefix returns the first letters of a plain word.
func Prefix(plain string, letters int) string {
	for at, r := range plain {
		if letters <= 0 {
			return plain[:at]
		}
		letters -= lettersIn(r)
	}
	return plain
}

// Suffix returns the last letters of a plain word.
func Suffix(plain string, letters int) string {
	at := len(plain)
	for letters > 0 && at > 0 {
		r, size := utf8.DecodeLastRuneInString(plain[:at])
		at -= size
		letters -= lettersIn(r)
	}
	return plain[at:]
}

func isASCII(s string) bool {
	for k := range len(s) {
		if s[k] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Entry returns the dictionary entry that a Strong's number names. Hebrew words list their
// prefixes before it, as in c:d:H0776.
func Entry(strong string) string {
	return strings.ToUpper(strong[strings.LastIndexByte(strong, ':')+1:])
}

// Lemma returns the folded lemma of a token, or else its entry, or "" if it has neither.
func Lemma(token bitext.Token) string {
	if lemma := Fold(token.Lemma); lemma != "" {
		return lemma
	}
	return Entry(token.Strong)
}
