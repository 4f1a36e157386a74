package tokenize

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Paragraphs joins the lines of running text into paragraphs. A blank line always ends one. The
// text itself shows whether it is hard-wrapped or has a paragraph a line. Only white space
// changes, as in [Sentences].
func Paragraphs(lines []string) []string {
	measured := make([]line, len(lines))
	for k, text := range lines {
		measured[k] = measure(text)
	}
	margin := wrapMargin(measured)
	hasCapitals := slices.ContainsFunc(lines, func(text string) bool { return strings.ContainsFunc(text, unicode.IsUpper) })

	var paragraphs []string
	var paragraph strings.Builder
	for k, l := range measured {
		if l.text == "" {
			continue
		}
		paragraph.WriteString(l.text)
		if k+1 == len(lines) || !l.runsOn(measured[k+1], margin, hasCapitals) {
			paragraphs = append(paragraphs, tidy(paragraph.String()))
			paragraph.Reset()
		} else if !endsInHyphen(l.text) {
			paragraph.WriteByte('\n')
		}
	}
	return paragraphs
}

type line struct {
	text          string // trimmed
	indent, width int    // in columns, from the left edge
}

func measure(text string) line {
	text = strings.TrimRightFunc(text, unicode.IsSpace)
	trimmed := strings.TrimLeftFunc(text, unicode.IsSpace)
	return line{trimmed, columns(text[:len(text)-len(trimmed)]), columns(text)}
}

func columns(text string) (n int) {
	for _, r := range text {
		if r < 0x300 {
			n++
		} else if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			n += 2
		} else if !unicode.Is(unicode.Mn, r) {
			n++
		}
	}
	return n
}

// reach is how wide the line would be with the first word of the next.
func (l line) reach(next line) int {
	if isUnspaced(firstRune(next.text)) {
		return l.width + 2
	}
	word, _, _ := strings.Cut(next.text, " ")
	return l.width + 1 + columns(word)
}

func (l line) isFull(next line, margin int) bool { return 100*l.reach(next) >= 85*margin }

func (l line) endsSentence() bool {
	text := strings.TrimRightFunc(l.text, func(r rune) bool { return mayClose(r) || isSpace(r) })
	r := lastRune(text)
	return text != "" && r != '\ufffd' && isStop(text, len(text)-len(string(r)), r)
}

// wrapMargin returns the width that the text was wrapped at, or 0 if it was not. In wrapped text
// many lines reach the margin, and most of those stop in the middle of a sentence.
func wrapMargin(lines []line) int {
	const narrowest, widest = 20, 250
	var continued []int
	var widths []int
	for k := 0; k+1 < len(lines); k++ {
		if lines[k].text != "" && lines[k+1].text != "" {
			continued, widths = append(continued, k), append(widths, lines[k].width)
		}
	}
	if len(widths) == 0 {
		return 0
	}
	slices.Sort(widths)
	margin := widths[len(widths)*9/10]
	full, broken := 0, 0
	for _, k := range continued {
		if lines[k].isFull(lines[k+1], margin) {
			if full++; !lines[k].endsSentence() {
				broken++
			}
		}
	}
	// One long line with no stop may as well be a title.
	if margin < narrowest || margin > widest || 5*full < 2*len(continued) || 2*broken <= full || broken == 1 && margin < 60 {
		return 0
	}
	return margin
}

var (
	bullet     = regexp.MustCompile(`^([•◦▪‣●■]|[*+-]\s|\(?[a-z\d]\)\s)`)
	listNumber = regexp.MustCompile(`^(\d{1,2}[.)]|[–—])\s`)
)

// runsOn reports whether the next line belongs to the same paragraph.
func (l line) runsOn(next line, margin int, hasCapitals bool) bool {
	ended, last := l.endsSentence(), lastRune(l.text)
	switch {
	case next.text == "":
		return false
	case bullet.MatchString(next.text) && (ended || last == ':' || margin == 0 || !l.isFull(next, margin) || bullet.MatchString(l.text)):
		return false
	case (ended || last == ':') && listNumber.MatchString(next.text):
		return false
	case isLower(firstRune(next.text)) && hasCapitals && (margin > 0 || !ended), strings.ContainsRune(",，、،", last):
		return true
	case margin == 0:
		return false
	case ended:
		return l.isFull(next, margin) && next.indent <= l.indent
	}
	return 100*l.reach(next) >= 65*margin
}

func endsInHyphen(text string) bool {
	stem := strings.TrimRight(text, "-‐\u00ad")
	return len(stem) < len(text) && !strings.HasSuffix(text, "--") && !isOutsideWord(lastRune(stem))
}
