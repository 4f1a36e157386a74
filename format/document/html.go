package document

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/wordmap/wordmap/internal/textio"
)

func readHTML(in *textio.Input) ([]passage, error) {
	source, err := decodeHTML(in)
	if err != nil {
		return nil, err
	}
	root, err := html.ParseWithOptions(bytes.NewReader(fromXHTML(source)), html.ParseOptionEnableScripting(false))
	if err != nil {
		return nil, in.Fault("close its open tags, or save it again from a browser", "the HTML cannot be read (%v)", err)
	}
	var p page
	p.read(root, false)
	return p.block.end(p.passages), nil
}

var (
	unseenElements = setOf(`head title script style template iframe noembed noframes svg canvas audio video
		select datalist textarea rt rp del annotation annotation-xml`)
	blockElements = setOf(`address article aside blockquote button caption center dd details dialog dir div dl dt
		fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li listing main menu nav
		ol p pre section summary table td th tr ul xmp`)
	hidingStyle = regexp.MustCompile(`(?i)(^|[;\s])display\s*:\s*none`)
)

func setOf(names string) map[string]bool {
	set := map[string]bool{}
	for name := range strings.FieldsSeq(names) {
		set[name] = true
	}
	return set
}

type page struct {
	passages []passage
	block    block
}

func (p *page) read(parent *html.Node, preformatted bool) {
	for node := range parent.ChildNodes() {
		switch {
		case node.Type == html.TextNode && preformatted:
			for line := range strings.Lines(node.Data) {
				if p.block.write(line); strings.HasSuffix(line, "\n") {
					p.block.breakLine()
				}
			}
		case node.Type == html.TextNode:
			p.block.write(node.Data)
		case node.Type != html.ElementNode || isUnseen(node):
		case node.DataAtom == atom.Sup && p.isNoteNumber(node):
		case node.DataAtom == atom.Br:
			p.block.breakLine()
		case blockElements[node.Data]:
			p.passages = p.block.end(p.passages)
			p.read(node, preformatted || node.DataAtom == atom.Pre)
			p.passages = p.block.end(p.passages)
		default:
			p.read(node, preformatted)
		}
	}
}

var noteNumber = regexp.MustCompile(`^\[?\d+\]?$`)

// isNoteNumber is true of a raised number after punctuation, which would hide the end of a sentence.
func (p *page) isNoteNumber(raised *html.Node) bool {
	if last, _ := utf8.DecodeLastRune(p.block.line); !unicode.In(last, unicode.Po, unicode.Pf) {
		return false
	}
	var text strings.Builder
	for node := range raised.Descendants() {
		if node.Type == html.TextNode {
			text.WriteString(node.Data)
		}
	}
	return noteNumber.MatchString(text.String())
}

func isUnseen(element *html.Node) bool {
	// Some pages hide their whole body until a script has run.
	if element.DataAtom == atom.Body || element.DataAtom == atom.Html {
		return false
	}
	hidden, isHidden := attribute(element.Attr, "hidden")
	style, _ := attribute(element.Attr, "style")
	return unseenElements[element.Data] || isHidden && hidden != "until-found" || hidingStyle.MatchString(style)
}
