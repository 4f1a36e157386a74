package tmx

import (
	"encoding/xml"
	"regexp"
	"strings"

	"github.com/wordmap/wordmap/internal/textio"
)

// inlineText returns the text of the element just started, with that of the children that mark
// up text and without that of those that hold codes. It tells marked of each XLIFF 1.2 segment.
func (r *Reader) inlineText(marked func(id, text string)) string {
	var all strings.Builder
	r.appendInline(&all, marked)
	return all.String()
}

func (r *Reader) appendInline(all *strings.Builder, marked func(id, text string)) {
	for text, child := range r.xml.Content() {
		if child == nil {
			all.WriteString(text)
			continue
		}
		switch child.Name.Local {
		case "bpt", "ept", "it", "ut", "ph", "x", "bx", "ex", "sc", "ec", "cp":
			if partsWords(child, r.xml.Text()) {
				all.WriteByte(' ')
			}
		case "mrk":
			start, kind := all.Len(), textio.Attribute(child, "mtype")
			if kind != "x-sdl-deleted" { // a tracked deletion in Trados
				r.appendInline(all, marked)
			}
			if kind == "seg" && marked != nil {
				marked(textio.Attribute(child, "mid"), all.String()[start:])
			}
		default:
			r.appendInline(all, marked)
		}
	}
}

var breakCode = regexp.MustCompile(`(?i)^\s*<(\w+:)?(br|tab)\b`)

// partsWords reports whether a code stands for a line break, a tab or a control character.
func partsWords(code *xml.StartElement, content string) bool {
	for _, a := range code.Attr {
		switch a.Name.Local {
		case "type", "ctype", "subType":
			if a.Value == "lb" || a.Value == "xlf:lb" || a.Value == "x-tab" {
				return true
			}
		case "equiv", "equiv-text":
			if a.Value != "" && strings.TrimSpace(a.Value) == "" {
				return true
			}
		}
	}
	return code.Name.Local == "cp" || breakCode.MatchString(content)
}
