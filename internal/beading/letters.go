package beading

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/wordmap/wordmap/internal/spelling"
)

// A class says how a character takes part in tokens.
type class uint8

const (
	space      class = iota
	alphabetic       // runs are words
	digit            // runs are numbers
	ideograph        // Han and kana: each is a token
	unspaced         // a letter of another script that has no spaces between words
	mark             // belongs to the letter before it
	sign             // anything else: each is a token
)

// A letter is a folded character.
type letter struct {
	value rune
	class class
}

// signsLike lists, for some ASCII signs, the characters that do the same job.
var signsLike = map[rune]string{
	'.':  "。।॥۔።։။។",
	',':  "、،፣၊",
	'?':  "؟፧",
	';':  "؛፤",
	'"':  "“”„«»「」『』",
	'\'': "‘’",
	'-':  "‐–—―",
}

var unspacedScripts = []*unicode.RangeTable{unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar}

// foldRune returns the letters that a character of composed text counts as, which may be none.
func foldRune(r rune) []letter {
	if unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana) {
		return []letter{{[]rune(norm.NFKC.String(string(r)))[0], ideograph}}
	}
	letters := []letter{}
	for _, r := range strings.ReplaceAll(spelling.Plain(spelling.Fold(string(r))), "ß", "ss") {
		letters = append(letters, classify(unicode.ToLower(r)))
	}
	return letters
}

func classify(r rune) letter {
	switch {
	case unicode.IsSpace(r):
		return letter{r, space}
	case unicode.IsDigit(r):
		// Every script's digits are consecutive, starting from zero.
		zero := r
		for unicode.IsDigit(zero - 1) {
			zero--
		}
		return letter{'0' + (r-zero)%10, digit}
	case unicode.IsMark(r):
		return letter{r, mark}
	case unicode.IsLetter(r) && unicode.In(r, unspacedScripts...):
		return letter{r, unspaced}
	case unicode.IsLetter(r):
		return letter{r, alphabetic}
	}
	for ascii, others := range signsLike {
		if strings.ContainsRune(others, r) {
			return letter{ascii, sign}
		}
	}
	return letter{r, sign}
}

// An alphabet remembers the results of foldRune. Its zero value is ready for use.
type alphabet struct {
	pages [(unicode.MaxRune + 1) >> 8]*[256][]letter
	han   [1]letter
}

// fold returns letters that are valid until the next call.
func (a *alphabet) fold(r rune) []letter {
	if 0x4e00 <= r && r <= 0x9fff {
		a.han[0] = letter{r, ideograph}
		return a.han[:]
	}
	page := &a.pages[r>>8]
	if *page == nil {
		*page = new([256][]letter)
	}
	letters := &(*page)[r&0xff]
	if *letters == nil {
		*letters = foldRune(r)
	}
	return *letters
}
