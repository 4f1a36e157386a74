package spelling

import (
	"strings"
	"unicode"
)

// sounds lists, for each Latin letter, the letters of other alphabets that sound most
// like it. Latin letters that often stand for one sound (c, k and q; i and y; v and w)
// are merged.
var sounds = map[byte]string{
	'a': "α ая אע اع अआऑाॉ",
	'b': "β б ב ب बभ",
	'c': "kq κχ кцч כךק كقکچ कखचछ",
	'd': "δ д ד دذض डढदध",
	'e': "εη еэє एऐऍऎेैॅॆ",
	'f': "φ ф ف फ",
	'g': "γ гґ ג غگ गघ",
	'h': "х הח حخهھ ह",
	'i': "y ι иыі י يىی इईयिी",
	'j': "жј جژ जझ",
	'l': "λ лљ ל ل लळऴऌ",
	'm': "μ м מם م म",
	'n': "ν нњ נן ن ङञणनऩं",
	'o': "οω о ओऔऒोौॊ",
	'p': "πψ п פף پ प",
	'r': "ρ р ר ر रऱऋृॄ",
	's': "σ сшщ סש سشص शषस",
	't': "θτ т טת تثط टठतथ",
	'u': "υ ую उऊुू",
	'v': "w в ו و व",
	'x': "ξ",
	'z': "ζ з זצץ زظ",
	0:   "ъь ءـ ँः़ऽ्", // silent
}

// The blocks from Bengali to Malayalam are laid out like the Devanagari block.
const (
	indicBlock = 0x80
	pastIndic  = 0xd80
)

// latinOf maps a letter below the end of the Devanagari block to its Latin letter, to
// silent, or to 0 if it has neither.
var latinOf = func() (table [firstIndic + indicBlock]byte) {
	for latin, letters := range sounds {
		for _, r := range strings.ReplaceAll(letters, " ", "") {
			table[r] = max(latin, silent)
		}
	}
	for _, zero := range []rune{'٠', '۰', '०'} {
		for digit := range rune(10) {
			table[zero+digit] = byte('0' + digit)
		}
	}
	return table
}()

const silent = 1

// maxLetters is how much of a word is compared: one letter per bit of a uint32.
const maxLetters = 32

// A Roman is the start of a word, spelled by sound so that scripts can be compared.
type Roman struct {
	letters   [maxLetters]byte
	set       uint64 // a bit for each letter that occurs; letters may share a bit
	length    uint8
	hasLetter bool
}

// Romanize spells a plain word. Characters of other scripts are hashed to bytes above
// ASCII, so they still match themselves.
func Romanize(plain string) Roman {
	roman := Roman{hasLetter: strings.ContainsFunc(plain, unicode.IsLetter)}
	for _, r := range plain {
		if roman.length == maxLetters {
			break
		}
		if firstIndic <= r && r < pastIndic {
			r = firstIndic + r%indicBlock
		}
		letter := byte(min(r, 128+r%128))
		if int(r) < len(latinOf) && latinOf[r] != 0 {
			if letter = latinOf[r]; letter == silent {
				continue
			}
		}
		roman.letters[roman.length] = letter
		roman.length++
		roman.set |= 1 << (letter % 64)
	}
	return roman
}

// Len returns the number of letters, up to 32.
func (r *Roman) Len() int { return int(r.length) }

// HasLetter is false for numbers, punctuation and signs.
func (r *Roman) HasLetter() bool { return r.hasLetter }
