package beading

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
)

func TestTokensAndLengths(t *testing.T) {
	var s scanner
	for _, c := range []struct {
		text           string
		tokens, length int // without the end token, and the 1 that every sentence has
	}{
		{"", 0, 0},
		{"It's 1984, comrade!", 7, 17},
		{"他有3本书。", 6, 10},
		{"ไม่มี", 2, 5},
		{"co\u00adoperate", 1, 9},
		{strings.Repeat("ab ", 5000), maxTokens, maxLength - 1},
	} {
		if keys, length := s.scan(nil, c.text); len(keys) != c.tokens+1 || length != c.length+1 {
			t.Errorf("%.20q has %d tokens and length %d; want %d and %d", c.text, len(keys)-1, length-1, c.tokens, c.length)
		}
	}
}

func TestSpellingsThatMatch(t *testing.T) {
	var s scanner
	for _, c := range []struct {
		x, y string
		same bool
	}{
		{"Élan STRASSE Σοφός", "elan straße ΣΟΦΌΣ", true},
		{"Việt 한국 がき", norm.NFD.String("Việt 한국 がき"), true},
		{"translation", "transport", true},
		{"“ＡＢ１２”。", `"ab12".`, true},
		{"٢٠٢٤ ๒๕", "2024 25", true},
		{"1234567", "1234568", false},
		{"train", "trail", false},
		{"कि", "की", false},
	} {
		x, _ := s.scan(nil, c.x)
		if y, _ := s.scan(nil, c.y); slices.Equal(x, y) != c.same {
			t.Errorf("%q and %q: want same = %v", c.x, c.y, c.same)
		}
	}
}
