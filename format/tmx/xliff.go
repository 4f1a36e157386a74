package tmx

import (
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/wordmap/wordmap/internal/textio"
)

func (r *Reader) moreXLIFF() bool {
	element := r.xml.NextElement()
	if element == nil {
		return false
	}
	switch name := element.Name.Local; {
	case name == "file" && textio.Attribute(element, "source-language") != "":
		r.setXLIFFLanguages(textio.Attribute(element, "source-language"), textio.Attribute(element, "target-language"))
	case name == "header" || name == "skeleton":
		r.xml.Skip()
	case name != "trans-unit" && name != "unit":
	case textio.Attribute(element, "translate") == "no":
		r.xml.Skip()
	case name == "trans-unit":
		r.xml.Bounded(r.readSides)
	default:
		r.xml.Bounded(r.readSegments)
	}
	return true
}

// setXLIFFLanguages drops a target language that repeats the source's, as a template's often does.
func (r *Reader) setXLIFFLanguages(source, target string) {
	if normal(source) == normal(target) {
		target = ""
	}
	r.xliffLanguages = Languages{source, target}
	r.choice.declare(source)
}

// readSegments reads a unit of XLIFF 2, each of whose segments is a pair.
func (r *Reader) readSegments() {
	for child := range r.xml.Children() {
		if child.Name.Local == "segment" {
			r.readSides()
		}
	}
}

// readSides reads a segment of XLIFF 2, or a trans-unit of XLIFF 1, which may mark segments.
func (r *Reader) readSides() {
	type segment struct{ id, text string }
	var (
		line           = r.xml.Line()
		source, target string
		targetElement  *xml.StartElement
		segments       []segment
		translations   = map[string]string{}
	)
	for child := range r.xml.Children() {
		switch child.Name.Local {
		case "source":
			source = r.inlineText(nil)
		case "seg-source":
			r.inlineText(func(id, text string) { segments = append(segments, segment{id, text}) })
		case "target":
			targetElement, target = child, r.inlineText(func(id, text string) { translations[id] = text })
		}
	}
	if len(segments) == 0 || len(translations) == 0 && strings.TrimSpace(target) != "" {
		segments, translations = []segment{{"", source}}, map[string]string{"": target}
	}
	for _, s := range segments {
		e := entry{line, []variant{{r.xliffSourceLanguage(), s.text}}}
		if targetElement != nil {
			e.variants = append(e.variants, variant{r.xliffTargetLanguage(targetElement), translations[s.id]})
		}
		r.pending = append(r.pending, e)
	}
}

// A side whose language is not named is taken to be the one wanted, since XLIFF tells the sides
// apart without languages.

func (r *Reader) xliffSourceLanguage() string {
	language := cmp.Or(r.xliffLanguages.Source, r.choice.wanted[sourceSide], "und-x-source")
	r.choice.declare(language)
	return language
}

func (r *Reader) xliffTargetLanguage(target *xml.StartElement) string {
	language := cmp.Or(r.xliffLanguages.Target, textio.Attribute(target, "lang"))
	if language == "" || normal(language) == normal(r.xliffLanguages.Source) {
		return cmp.Or(r.choice.wanted[targetSide], "und-x-target")
	}
	return language
}
