package ranker

import (
	"hash/crc32"
	"strings"
	"unicode"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/spelling"
)

// traits are the hashes by which the networks know a token.
type traits struct {
	word, stem, ending, shape uint32
	// class is the tag, or else the ending. name is the lemma if there is one, or else the word.
	class, name uint32
	// pieces are the parts of the tag and the prefixes of the Strong's number.
	pieces []uint32
}

func hash(text string) uint32 { return crc32.ChecksumIEEE([]byte(text)) }

func traitsOf(token bitext.Token) traits {
	const stemLetters, endingLetters, mostPieces = 5, 2, 24
	word := spelling.Fold(token.Text)
	plain := spelling.Plain(word)
	t := traits{word: hash(word), stem: hash(spelling.Prefix(plain, stemLetters)), ending: hash(spelling.Suffix(plain, endingLetters))}
	t.class, t.name = t.ending, t.word
	if lemma := spelling.Lemma(token); lemma != "" {
		t.stem = hash(lemma)
		t.name = t.stem
	}
	if strings.ContainsFunc(token.Text, unicode.IsUpper) {
		t.shape = 1
	} else if !strings.ContainsFunc(token.Text, unicode.IsLetter) {
		t.shape = 2
	}

	if token.Tag != "" {
		t.class = hash("tag " + token.Tag)
	}
	// No scheme of tags is assumed, but any two neighbouring bytes may mean something.
	for at := range min(len(token.Tag)-1, mostPieces) {
		t.pieces = append(t.pieces, hash(token.Tag[at:at+2]))
	}
	if at := strings.LastIndexByte(token.Strong, ':'); at >= 0 {
		t.pieces = append(t.pieces, hash("prefix "+token.Strong[:at]))
	}
	return t
}
