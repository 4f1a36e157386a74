package document

import (
	"encoding/xml"

	"github.com/wordmap/wordmap/internal/textio"
)

// styles holds, by id, as much of Word's styles as it takes to know which text is hidden.
type styles map[string]style

type style struct {
	basedOn string
	run
}

// A run is the properties of a stretch of text, or of the mark that ends a paragraph.
type run struct {
	hidden, saysHidden bool // the second is set if the first is given directly
	deleted            bool
}

func (s styles) read(x *textio.XML) {
	for element := range x.Children() {
		if element.Name.Local != "style" {
			continue
		}
		var read style
		for property := range x.Children() {
			switch property.Name.Local {
			case "basedOn":
				read.basedOn = textio.Attribute(property, "val")
			case "rPr":
				read.run = s.readRun(x, false)
			}
		}
		s[textio.Attribute(element, "styleId")] = read
	}
}

func (s styles) hides(id string) bool {
	const longestChain = 20 // a damaged file may have a loop
	for range longestChain {
		style, found := s[id]
		if !found || style.saysHidden {
			return style.hidden
		}
		id = style.basedOn
	}
	return false
}

// readRun reads an rPr element. Hiding is a toggle: a character style reverses the paragraph's,
// and direct formatting overrules both.
func (s styles) readRun(x *textio.XML, hiddenByParagraph bool) run {
	r := run{hidden: hiddenByParagraph}
	for property := range x.Children() {
		switch property.Name.Local {
		case "rStyle":
			if !r.saysHidden {
				r.hidden = hiddenByParagraph != s.hides(textio.Attribute(property, "val"))
			}
		case "vanish":
			r.hidden, r.saysHidden = isOn(property), true
		case "del", "moveFrom":
			r.deleted = true
		}
	}
	return r
}

func isOn(property *xml.StartElement) bool {
	value := textio.Attribute(property, "val")
	return value != "0" && value != "false" && value != "off"
}
