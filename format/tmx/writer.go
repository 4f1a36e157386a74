package tmx

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"

	"github.com/wordmap/wordmap/internal/textio"
)

// A Writer writes TMX 1.4b in UTF-8. Nothing in it depends on the time, so the same units give
// the same bytes.
type Writer struct {
	w         *bufio.Writer
	languages Languages
}

const header = `<?xml version="1.0" encoding="UTF-8"?>
<tmx version="1.4">
  <header creationtool="wordmap" creationtoolversion="1" segtype="sentence" o-tmf="wordmap" adminlang="en" srclang="%s" datatype="plaintext"/>
  <body>
`

var languageCode = regexp.MustCompile(`^[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*$`)

// NewWriter starts a file. It fails unless the languages are two different, well-formed codes.
func NewWriter(w io.Writer, languages Languages) (*Writer, error) {
	for _, code := range []string{languages.Source, languages.Target} {
		if !languageCode.MatchString(code) {
			return nil, fmt.Errorf("%s is not a language code; give one such as de or pt-BR", textio.Quote(code))
		}
	}
	if strings.EqualFold(languages.Source, languages.Target) {
		return nil, fmt.Errorf("both languages are %s, and TMX tells the sides apart by language; give two codes, such as en-GB and en-US", languages.Source)
	}
	writer := &Writer{bufio.NewWriter(w), languages}
	fmt.Fprintf(writer.w, header, languages.Source)
	return writer, nil
}

// Write adds a unit. An empty side is left out, unless both are. Markup is escaped, and so stays text.
// A character that XML forbids becomes a space if it is white space, as a form feed is, and
// otherwise U+FFFD, as does invalid UTF-8.
func (w *Writer) Write(unit Unit) error {
	const variant = "      <tuv xml:lang=\"%s\"><seg>%s</seg></tuv>\n"
	w.w.WriteString("    <tu>\n")
	for _, prop := range unit.Props {
		fmt.Fprintf(w.w, "      <prop type=\"%s\">%s</prop>\n", strings.ReplaceAll(escape(prop.Type), `"`, "&quot;"), escape(prop.Value))
	}
	if unit.Source != "" || unit.Target == "" {
		fmt.Fprintf(w.w, variant, w.languages.Source, escape(unit.Source))
	}
	if unit.Target != "" || unit.Source == "" {
		fmt.Fprintf(w.w, variant, w.languages.Target, escape(unit.Target))
	}
	_, err := w.w.WriteString("    </tu>\n") // a bufio.Writer repeats its first error
	return err
}

// Close ends the TMX and flushes it. It does not close the underlying writer.
func (w *Writer) Close() error {
	w.w.WriteString("  </body>\n</tmx>\n")
	return w.w.Flush()
}

// A parser would turn a bare CR into LF.
var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#13;")

func escape(text string) string {
	return escaper.Replace(strings.Map(func(r rune) rune {
		switch {
		case !textio.ForbiddenInXML(r):
			return r
		case unicode.IsSpace(r):
			return ' '
		}
		return unicode.ReplacementChar
	}, text))
}
