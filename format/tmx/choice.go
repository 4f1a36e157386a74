package tmx

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wordmap/wordmap/internal/textio"
)

const (
	sourceSide = iota
	targetSide
)

// A choice picks two languages from those of a file, as they turn up.
type choice struct {
	wanted [2]string // by the caller or by the file; "" stands for the one other language
	other  string    // that language, once it is seen
	found  [2]bool
	seen   []string
}

func newChoice(languages Languages) choice {
	return choice{wanted: [2]string{normal(languages.Source), normal(languages.Target)}}
}

func normal(language string) string {
	return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(language)), "_", "-")
}

// How well a language fits one that is wanted.
const (
	noFit = iota
	looseFit
	exactFit
)

func fit(language, wanted string) int {
	switch {
	case wanted == "":
		return noFit
	case language == wanted:
		return exactFit
	case strings.HasPrefix(language, wanted+"-") || strings.HasPrefix(wanted, language+"-"):
		return looseFit
	}
	return noFit
}

// declare takes note of the file's own source language, unless the source is settled.
func (c *choice) declare(source string) {
	source = normal(source)
	if c.wanted[sourceSide] == "" && c.other == "" && source != "*all*" && fit(source, c.wanted[targetSide]) == noFit {
		c.wanted[sourceSide] = source
	}
}

// pick returns the two sides of a unit. It fails if they could be chosen in more than one way.
func (c *choice) pick(variants []variant) (_ Unit, settled bool) {
	c.note(variants)
	if len(variants) > 0 && c.wanted == [2]string{} {
		return Unit{}, false
	}
	var picked [2]variant
	var best [2]int
	var tied [2]bool
	for _, v := range variants {
		v.language = normal(v.language)
		side, quality := c.sideOf(v.language, variants)
		if quality == noFit {
			if side = slices.Index(c.wanted[:], ""); side < 0 {
				continue
			}
			if c.other != "" && fit(v.language, c.other) == noFit {
				return Unit{}, false
			}
			if quality = looseFit; len(v.language) > len(c.other) {
				c.other = v.language
			}
		}
		if quality > best[side] {
			picked[side], best[side], tied[side], c.found[side] = v, quality, false, true
		} else if quality == best[side] && v.language != picked[side].language {
			tied[side] = true
		}
	}
	return Unit{Source: picked[sourceSide].text, Target: picked[targetSide].text}, tied == [2]bool{}
}

// sideOf returns the side that a language fits best. With "en" wanted and in the unit, "en-GB"
// does not fit, and so is free to be the other side.
func (c *choice) sideOf(language string, unit []variant) (side, quality int) {
	for s, wanted := range c.wanted {
		q := fit(language, wanted)
		if q == looseFit && len(unit) == 2 && (normal(unit[0].language) == wanted || normal(unit[1].language) == wanted) {
			continue
		}
		if q > quality {
			side, quality = s, q
		}
	}
	return side, quality
}

const maxListed = 50

func (c *choice) note(variants []variant) {
	for _, v := range variants {
		if len(c.seen) < maxListed && !slices.ContainsFunc(c.seen, func(s string) bool { return strings.EqualFold(s, v.language) }) {
			c.seen = append(c.seen, v.language)
		}
	}
}

// list words the languages seen.
func (c *choice) list() string {
	if len(c.seen) == 0 {
		return "empty units"
	}
	return fmt.Sprintf("%.500s", textio.Printable(strings.Join(c.seen, ", ")))
}
