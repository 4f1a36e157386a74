package corpus

import "github.com/wordmap/wordmap/bitext"

// Find returns the number of a token, if it has one. It changes nothing, so calls may be concurrent.
func (v *Vocabulary) Find(token *bitext.Token) (number uint32, known bool) {
	if isBare(token) {
		number, known = v.bare[token.Text]
	} else {
		number, known = v.annotated[*token]
	}
	return number, known
}
