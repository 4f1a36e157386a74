package tmx

import "github.com/wordmap/wordmap/internal/textio"

func (r *Reader) moreTMX() bool {
	element := r.xml.NextElement()
	if element == nil {
		return false
	}
	switch element.Name.Local {
	case "header":
		r.choice.declare(textio.Attribute(element, "srclang"))
	case "tu":
		r.choice.declare(textio.Attribute(element, "srclang"))
		r.xml.Bounded(r.readTU)
	}
	return true
}

func (r *Reader) readTU() {
	e := entry{line: r.xml.Line()}
	for tuv := range r.xml.Children() {
		if tuv.Name.Local != "tuv" {
			continue
		}
		v := variant{language: textio.Attribute(tuv, "lang")} // xml:lang, or the lang of TMX 1.1
		if v.language == "" {
			r.xml.Fail("give it an xml:lang", "a tuv has no language")
		}
		for child := range r.xml.Children() {
			if child.Name.Local == "seg" {
				v.text = r.inlineText(nil)
			}
		}
		e.variants = append(e.variants, v)
	}
	r.pending = append(r.pending, e)
}
