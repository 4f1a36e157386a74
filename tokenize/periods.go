package tokenize

import (
	"regexp"
	"strings"
	"unicode"
)

// commonAbbreviations helps in a document that is too short to learn from. It holds only forms
// that their shape does not give away, and the document's own usage overrules it.
var commonAbbreviations = setOf(`approx art bzw ca capt cf col dept dott eds etc fig gen gov hon ing inc messrs mlle
	mme no prof rep rev sen sig sra srta univ vol акад проф рис ул`)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

var (
	ordinal = regexp.MustCompile(`^(\d{1,3}|(\d{1,2}\.)+\d{1,2}|X{0,3}(IX|IV|V?I{1,3}|V|X))$`)
	// dotted is a form such as e.g or Ph.D, but not example.com.
	dotted = regexp.MustCompile(`^((\pL\pM*){1,2}\.)+(\pL\pM*){1,2}$`)
)

// periodEnds reports whether a full stop, between some text and a word that is not in lower case,
// ends a sentence.
func (u *usage) periodEnds(before, next string) bool {
	word := lastWord(before)
	earlier := strings.TrimSuffix(before, word)
	first := !strings.ContainsFunc(earlier[max(0, len(earlier)-maxWordBytes):], unicode.IsLetter)
	beforeNumber := unicode.IsDigit(firstRune(next))
	switch {
	case word == "":
		return true
	case first && (ordinal.MatchString(word) || letters(word) == 1 && u.isAbbreviation(word)):
		return false
	case word == "I" && isLower(firstRune(lastWord(strings.TrimSpace(earlier)))) && u.forms[word].bare > 0:
		return !u.isName(next) && letters(next) > 1 || u.isOpener(next)
	case u.isAbbreviation(word):
		return u.isOpener(next) && (letters(next) > 1 || letters(word) > 1)
	case ordinal.MatchString(word):
		mayBeNoun := u.capitalNouns && letters(next) > 2 || u.short && letters(next) > 4 && len(word) <= 2
		return u.isOpener(next) || !beforeNumber && !u.isName(next) && !mayBeNoun
	case beforeNumber && letters(word) <= 4:
		// As in "Abb. 3" and "No. 5".
		return !u.labelsNumbers(word)
	}
	return true
}

// labelsNumbers judges a short word between which and a number there is a full stop.
func (u *usage) labelsNumbers(word string) bool {
	seen, common := u.forms[word], commonAbbreviations[strings.ToLower(word)]
	if unicode.IsUpper(firstRune(word)) {
		return common || seen.dotted > seen.bare
	}
	return isLower(firstRune(word)) && seen.dotted > seen.bare && (common || letters(word) <= 2 || seen.dotted > 1)
}

// isAbbreviation judges a word that has a full stop after it.
func (u *usage) isAbbreviation(word string) bool {
	first, length, seen := firstRune(word), letters(word), u.forms[word]
	lower := strings.ToLower(word)
	switch {
	case !unicode.IsLetter(first) || unicode.IsDigit(lastRune(word)) || isUnspaced(first) || unicode.Is(unicode.Hangul, first):
		return false
	case strings.Contains(word, "."):
		return dotted.MatchString(word)
	case length == 1 && unicode.IsUpper(first):
		return true
	case seen.bare > seen.dotted:
		return false
	case seen.inside > 0 && length <= 6 && 3*seen.bare < seen.dotted && 10*seen.inside >= seen.dotted:
		return true
	case length == 1:
		return seen.last == 0 || isLower(first)
	case commonAbbreviations[lower]:
		return seen.bare == 0 && u.forms[lower].bare == 0 && lower != "no" && (word != lower || seen.last == 0)
	case isLower(lastRune(word)) && length <= 4 && lacksVowels(lower):
		return true
	}
	// A title: a short name that keeps turning up inside sentences, and never without its stop.
	return unicode.IsUpper(first) && length <= 5 && seen.bare+seen.last == 0 && seen.dotted >= 3 && seen.capital > 0 && u.forms[lower].bare == 0
}

func lacksVowels(word string) bool {
	return strings.Trim(word, "bcdfghjklmnpqrstvwxzбвгджзклмнпрстфхцчшщ") == ""
}

func letters(word string) (n int) {
	for _, r := range word {
		if unicode.IsLetter(r) {
			n++
		}
	}
	return n
}
