package galechurch

import (
	"strings"
	"unicode/utf8"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/tokenize"
)

// A Unit is what the length of a sentence counts.
type Unit int

// The units.
const (
	Characters Unit = iota // code points, with one for each gap between words, as in Gale and Church
	Nonspace               // code points other than spaces, as in GaCha
	Words                  // the tokens of tokenize.Words
)

// UnitNames holds the name of each unit.
var UnitNames = []string{"characters", "nonspace", "words"}

func (u Unit) String() string { return UnitNames[u] }

func (u Unit) length(sentence string) int {
	if u == Words {
		return len(tokenize.Words(nil, sentence))
	}
	characters, fields := 0, 0
	for field := range strings.FieldsSeq(sentence) {
		characters += utf8.RuneCountInString(field)
		fields++
	}
	if u == Characters {
		characters += max(fields-1, 0)
	}
	return characters
}

// An item is a sentence as the model sees it, or a whole paragraph.
type item struct {
	index     int // in the document
	paragraph int
	length    int
	terms     []term
}

func totalLength(items []item) (length int) {
	for _, it := range items {
		length += it.length
	}
	return length
}

// Measured is a batch reduced to lengths and dictionary terms, which can be aligned many times.
// Its methods ignore the Unit and Dictionary of their options, and may be called concurrently.
type Measured struct {
	documents  [][2][]item
	sections   []section
	dictionary *dictionary // or nil
}

// Measure measures a batch with the Unit and Dictionary of o.
func Measure(batch []bitext.DocumentPair, o Options) *Measured {
	m := &Measured{dictionary: newDictionary(o.Dictionary)}
	for n, pair := range batch {
		items := [2][]item{m.measure(pair.Source, 0, o.Unit), m.measure(pair.Target, 1, o.Unit)}
		m.documents = append(m.documents, items)
		m.sections = append(m.sections, sectionsOf(n, pair, items)...)
	}
	return m
}

func (m *Measured) measure(document bitext.Document, side int, unit Unit) []item {
	items := make([]item, len(document.Sentences))
	paragraph := 0
	for k, sentence := range document.Sentences {
		for paragraph < len(document.Paragraphs) && document.Paragraphs[paragraph] <= k {
			paragraph++
		}
		items[k] = item{index: k, paragraph: paragraph, length: unit.length(sentence)}
		if m.dictionary != nil {
			items[k].terms = m.dictionary.phrases[side].find(sentence)
		}
	}
	return items
}
