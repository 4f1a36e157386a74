package document

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// sceneSeconds is the silence that starts a paragraph.
const sceneSeconds = 4

var (
	// A dash before a digit is a minus. Direction marks come first in Arabic and Hebrew.
	dialogueDash = regexp.MustCompile(`^\p{Cf}*[-‐–—]+(\s+|(\D)|$)`)
	// soundOrSong is a line that stands alone though it has no full stop.
	soundOrSong = regexp.MustCompile(`^(\[[^\[\]]*\]|\([^()]*\)|[♪♫].*[♪♫])$`)
)

// joinCues lets sentences run from cue to cue, but not into another speaker's turn or another scene.
func joinCues(cues []cue) []passage {
	cues = slices.DeleteFunc(cues, func(c cue) bool { return len(c.lines) == 0 })
	punctuated := arePunctuated(cues)
	var passages []passage
	var lines []string
	newScene := false
	end := func() {
		if len(lines) > 0 {
			passages = append(passages, passage{strings.Join(lines, "\n"), !newScene})
			lines, newScene = nil, false
		}
	}
	for k, c := range cues {
		if k > 0 && c.start-cues[k-1].end >= sceneSeconds && !(punctuated && startsLower(c.lines[0])) {
			end()
			newScene = true
		}
		for n, line := range c.lines {
			text := dialogueDash.ReplaceAllString(line, "$2")
			// Some subtitlers put a dash where a sentence goes on from the cue before.
			newTurn := text != line && (n > 0 || !startsLower(text))
			alone := soundOrSong.MatchString(text)
			if newTurn || alone {
				end()
			}
			if lines = append(lines, text); alone {
				end()
			}
		}
		if !punctuated {
			end()
		}
	}
	end()
	return passages
}

// arePunctuated is false where few cues end in a full stop, as is the custom in Chinese. Nothing
// then shows where a sentence ends but the cue.
func arePunctuated(cues []cue) bool {
	stops := 0
	for _, c := range cues {
		last, _ := utf8.DecodeLastRuneInString(strings.TrimRight(c.lines[len(c.lines)-1], `"'”’»」`))
		if unicode.Is(unicode.Sentence_Terminal, last) && !strings.ContainsRune("!?！？؟", last) {
			stops++
		}
	}
	return 10*stops >= len(cues) || len(cues) < 10 && slices.ContainsFunc(cues, func(c cue) bool { return strings.ContainsAny(c.lines[len(c.lines)-1], "!?") })
}

func startsLower(text string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }))
	return unicode.IsLower(first)
}
