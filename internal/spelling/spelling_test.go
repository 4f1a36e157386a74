package spelling

import (
	"testing"

	"pgregory.net/rapid"
)

func TestFoldJoinsSpellingsOfOneWord(t *testing.T) {
	for _, pair := range [][2]string{
		{"House", "hOUSE"},
		{"caf\u00e9", "CAFE\u0301"},
		{"λόγος", "ΛΌΓΟΣ"},
		{"\u05d1\u05bc\u05b8", "\u05d1\u05b8\u05bc"},             // two orders of marks
		{"\u05d5\u05b7\u2060\u05d9\u0597", "\u05d5\u05b7\u05d9"}, // a joiner and cantillation
		{"soft\u00adly", "softly"},
	} {
		if a, b := Fold(pair[0]), Fold(pair[1]); a != b {
			t.Errorf("%+q gives %+q but %+q gives %+q", pair[0], a, pair[1], b)
		}
	}
	if Fold("côte") == Fold("côté") {
		t.Error("accents must tell words apart")
	}
}

func TestPlainPrefixAndSuffix(t *testing.T) {
	for _, c := range []struct{ word, plain, prefix, suffix string }{
		{"Ἀπόστολος", "αποστολοσ", "αποσ", "οσ"},
		{"Łódź", "lodz", "lodz", "dz"},
		{"ёлка", "елка", "елка", "ка"},
		{"ﬁｎ", "fin", "fin", "in"},
		{"किताबें", "किताबें", "किता", "ें"},
		{"科学家", "科学家", "科学", "家"},
		{"", "", "", ""},
	} {
		plain := Plain(Fold(c.word))
		if prefix, suffix := Prefix(plain, 4), Suffix(plain, 2); plain != c.plain || prefix != c.prefix || suffix != c.suffix {
			t.Errorf("%q gives %q, %q, %q", c.word, plain, prefix, suffix)
		}
	}
}

func similarity(m *Matcher, a, b string) (found float32) {
	x, y := Romanize(Plain(Fold(a))), Romanize(Plain(Fold(b)))
	m.Match([]*Roman{&x}, []*Roman{&y}, func(_, _ int, similarity float32) { found = similarity })
	return found
}

func TestCognates(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want float32
	}{
		{"Titus", "Τίτος", 0.6},
		{"Moskva", "Москва", 1},
		{"राम", "রাম", 0.5}, // Devanagari and Bengali
		{"2024", "٢٠٢٤", 1},
		{"12", "12", 1},
		{"on", "on", 0.5},
		{"house", "maison", 0},
		{"\u2060", "\u2060", 0},
	} {
		if got := similarity(new(Matcher), c.a, c.b); got != c.want {
			t.Errorf("%q and %q: got %v, want %v", c.a, c.b, got, c.want)
		}
	}
}

func TestMatcherAgreesWithThePlainSubsequence(t *testing.T) {
	var m Matcher
	rapid.Check(t, func(t *rapid.T) {
		word := rapid.StringOfN(rapid.RuneFrom([]rune("abde")), 4, 40, -1)
		a, b := word.Draw(t, "a"), word.Draw(t, "b")
		got := similarity(&m, a, b)

		a, b = a[:min(len(a), maxLetters)], b[:min(len(b), maxLetters)]
		var common [maxLetters + 1][maxLetters + 1]int
		for i := range a {
			for j := range b {
				common[i+1][j+1] = max(common[i][j+1], common[i+1][j])
				if a[i] == b[j] {
					common[i+1][j+1] = common[i][j] + 1
				}
			}
		}
		longer := max(len(a), len(b))
		if want := max(0, float32(2*common[len(a)][len(b)]-longer)/float32(longer)); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
