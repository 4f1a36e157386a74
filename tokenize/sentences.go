package tokenize

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Sentences splits each paragraph of a document into its sentences. Give it the whole document,
// from which it learns abbreviations and names. It takes linear time.
//
// Only white space changes: a run of it becomes one space, or nothing between two sentences or
// at a line break in a script without spaces. No-break and ideographic spaces are kept.
func Sentences(paragraphs []string) [][]string {
	tidied := make([]string, len(paragraphs))
	for k, paragraph := range paragraphs {
		tidied[k] = tidy(paragraph)
	}
	known := learnUsage(tidied)
	sentences := make([][]string, len(paragraphs))
	for k, paragraph := range tidied {
		sentences[k] = known.split(paragraph)
	}
	return sentences
}

func (u *usage) split(text string) (sentences []string) {
	start, hasLetter, inQuotes := 0, false, false
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		if !isStop(text, at, r) {
			if hasLetter && (r == '(' || r == '（') {
				size += asideLength(text[at+size:])
			}
			hasLetter, inQuotes = hasLetter || unicode.IsLetter(r), inQuotes != (r == '"')
			at += size
			continue
		}
		s := readStop(text, at, inQuotes)
		inQuotes = inQuotes != (strings.Count(s.closers, `"`)%2 == 1)
		// With no letter before it, a stop belongs to a list number or a leading ellipsis.
		if hasLetter && u.ends(text[start:at], s, text[s.end:]) {
			sentences = append(sentences, strings.TrimSpace(text[start:s.end]))
			start, hasLetter = s.end, false
		}
		at = s.end
	}
	if rest := strings.TrimSpace(text[start:]); rest != "" {
		sentences = append(sentences, rest)
	}
	return sentences
}

// asideLength returns the bytes before the bracket that closes a short aside, which is not split.
func asideLength(text string) int {
	const longest = 300
	text = text[:min(len(text), longest)]
	if end := strings.IndexAny(text, "()（）"); end >= 0 && unicode.Is(unicode.Pe, firstRune(text[end:])) {
		return end
	}
	return 0
}

// speechTag is the likes of "Anna asked." after a quoted question.
var speechTag = regexp.MustCompile(`^ \p{Lu}\pL+ \p{Ll}+[.,]`)

// ends reports whether a stop ends the sentence before it.
func (u *usage) ends(before string, s stop, after string) bool {
	adjacent := firstRune(after)
	following := firstRune(strings.TrimLeftFunc(after, isSpace))
	switch {
	case after == "" || strings.ContainsRune(",;:，、；：،؛", following):
		return false
	case s.closers != "" && strings.ContainsRune("とっのをがはにも", adjacent):
		return false // a particle takes the quotation into a longer sentence
	case strings.ContainsFunc(s.marks, isSureStop):
		return true
	case !isSpace(adjacent):
		// Chinese and Japanese are often typed with ASCII marks.
		return isUnspaced(adjacent) && isUnspaced(lastRune(before)) && !s.isEllipsis()
	}
	next := nextWord(after)
	switch {
	case next == "" || isLower(firstRune(next)) && !u.lowerCaseOnly:
		return false
	case s.isEllipsis():
		return !u.isName(next)
	case s.marks != "." && s.closers != "":
		return u.isOpener(next) || letters(next) < 4 && !u.isName(next) || !speechTag.MatchString(after[:min(len(after), maxWordBytes)])
	case s.marks != "." || s.closers != "":
		return true
	}
	return u.periodEnds(before, next)
}
