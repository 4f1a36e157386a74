package textio

import (
	"bufio"
	"bytes"
	"errors"
	"strconv"
)

var errLongPiece = errors.New("a piece of XML is too long")

// ForbiddenInXML reports whether XML 1.0 has no way to hold r.
func ForbiddenInXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
}

// xmlBytes feeds an xml.Decoder, which calls only ReadByte. It gives a space for each character
// that XML forbids, since translation tools do write them.
type xmlBytes struct {
	*bufio.Reader
	left int // before errLongPiece
}

func (r *xmlBytes) ReadByte() (byte, error) {
	if r.left--; r.left < 0 {
		return 0, errLongPiece
	}
	b, err := r.Reader.ReadByte()
	switch {
	case b == '&' || b == 0xef:
		ahead, _ := r.Peek(len("#x0000FFFF;"))
		if length := forbiddenTail(b, ahead); length > 0 {
			_, err = r.Discard(length)
			return ' ', err
		}
	case b != 0 && ForbiddenInXML(rune(b)): // a NUL is left to fail: it means a wrong encoding
		return ' ', nil
	}
	return b, err
}

// forbiddenTail returns how many bytes ahead finish a forbidden character, or a reference to one.
func forbiddenTail(first byte, ahead []byte) int {
	if first != '&' {
		if bytes.HasPrefix(ahead, []byte("\xbf\xbe")) || bytes.HasPrefix(ahead, []byte("\xbf\xbf")) {
			return 2
		}
		return 0
	}
	end := bytes.IndexByte(ahead, ';')
	if end < 2 || ahead[0] != '#' {
		return 0
	}
	digits, base := ahead[1:end], 10
	if digits[0] == 'x' {
		digits, base = digits[1:], 16
	}
	if code, err := strconv.ParseUint(string(digits), base, 16); err == nil && ForbiddenInXML(rune(code)) {
		return end + 1
	}
	return 0
}
