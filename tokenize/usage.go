package tokenize

import (
	"strings"
	"unicode"
)

// usage is what a document shows of how its words are used.
type usage struct {
	forms         map[string]form
	lowerCaseOnly bool // so case says nothing about where a sentence starts
	capitalNouns  bool // so a capital says little
	short         bool // so that a word was not seen says little
}

// A form counts the uses of one spelling.
type form struct {
	bare    int32 // with no full stop after it
	dotted  int32 // with one
	inside  int32 // with one, where the sentence plainly goes on
	last    int32 // with one, at the end of a paragraph
	capital int32 // capitalised, in the middle of a sentence
}

func learnUsage(paragraphs []string) *usage {
	u := &usage{forms: map[string]form{}}
	var words, capitals, midWords, midCapitals int
	for _, paragraph := range paragraphs {
		for field := range strings.FieldsSeq(paragraph) {
			if words++; strings.ContainsFunc(field, unicode.IsUpper) {
				capitals++
			}
		}
	}
	u.lowerCaseOnly = capitals <= words/500

	for _, paragraph := range paragraphs {
		fields := strings.Fields(paragraph)
		for k, field := range fields {
			field = strings.TrimLeftFunc(field, isOutsideWord)
			word := strings.TrimRightFunc(field, isOutsideWord)
			if word == "" || len(word) > maxWordBytes {
				continue
			}
			f := u.forms[word]
			if k > 0 && len(field) == len(fields[k]) && continuesSentence(lastRune(fields[k-1])) {
				if midWords++; unicode.IsUpper(firstRune(word)) && strings.ContainsFunc(word, isLower) {
					midCapitals++
				}
				if unicode.IsUpper(firstRune(word)) {
					f.capital++
				}
			}
			f.count(field[len(word):], fields[k+1:], u.lowerCaseOnly)
			u.forms[word] = f
		}
	}
	u.short = words < 300
	u.capitalNouns = 5*midCapitals > midWords
	return u
}

func continuesSentence(r rune) bool { return r == ',' || unicode.IsLetter(r) }

// count adds a use that is followed by some punctuation and then by the rest of its paragraph.
func (f *form) count(punctuation string, rest []string, lowerCaseOnly bool) {
	if !strings.HasPrefix(punctuation, ".") || strings.HasPrefix(punctuation, "..") || len(rest) > 0 && rest[0] == "." {
		f.bare++
		return
	}
	f.dotted++
	switch {
	case len(rest) == 0:
		f.last++
	case punctuation == ".," || punctuation == ".;" || punctuation == "." && isLower(firstRune(rest[0])) && !lowerCaseOnly:
		f.inside++
	}
}

// isOpener reports whether a word has its capital only because it starts a sentence.
func (u *usage) isOpener(word string) bool {
	lower := strings.ToLower(word)
	return lower != word && u.forms[lower].bare > 2*u.forms[word].capital && (letters(word) <= 4 || u.forms[word].bare > 1 || u.forms[lower].bare > 2)
}

// isName reports whether a word has its capital wherever it stands.
func (u *usage) isName(word string) bool {
	return u.forms[word].capital > u.forms[strings.ToLower(word)].bare
}

// maxWordBytes bounds the search round a stop, which keeps the time linear.
const maxWordBytes = 64

func isOutsideWord(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r)
}

// isLower is false for Georgian, whose letters are called lower case but start sentences too.
func isLower(r rune) bool { return unicode.IsLower(r) && !unicode.Is(unicode.Georgian, r) }

// nextWord returns the first word of text, past any quotes and dashes, or "".
func nextWord(text string) string {
	text = strings.TrimLeftFunc(text[:min(len(text), maxWordBytes)], isOutsideWord)
	if end := strings.IndexFunc(text, isOutsideWord); end >= 0 {
		return text[:end]
	}
	return text
}

// lastWord returns the word that text ends in, with any full stops and apostrophes inside it.
func lastWord(text string) string {
	text = text[max(0, len(text)-maxWordBytes):]
	rest := strings.TrimRightFunc(text, func(r rune) bool { return !isOutsideWord(r) || strings.ContainsRune(".'’", r) })
	return strings.TrimLeftFunc(text[len(rest):], isOutsideWord)
}
