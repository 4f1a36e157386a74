package document_test

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/wordmap/wordmap/format/document"
)

// zipped takes names and contents in turn.
func zipped(files ...string) string {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for k := 0; k < len(files); k += 2 {
		part, _ := w.Create(files[k])
		io.WriteString(part, files[k+1])
	}
	w.Close()
	return archive.String()
}

func part(root, content string) string {
	return "<" + root + ` xmlns="http://schemas.openxmlformats.org/wordprocessingml/2006/main">` + content + "</" + root + ">"
}

func docx(body string) string {
	const kind = `<Relationship Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/`
	return zipped(
		"_rels/.rels", `<Relationships>`+kind+`officeDocument" Target="/word/Document2.xml"/></Relationships>`,
		"word/_rels/document2.xml.rels", `<Relationships>`+kind+`styles" Target="styles.xml"/></Relationships>`,
		"word/styles.xml", part("styles", `<style styleId="Secret"><rPr><vanish/></rPr></style><style styleId="Heir"><basedOn val="Secret"/></style>`),
		"word/document2.xml", part("document", "<body>"+body+"</body>"))
}

func r(text string) string { return "<r><t>" + text + "</t></r>" }

func p(content ...string) string { return "<p>" + strings.Join(content, "") + "</p>" }

func field(code, result string) string {
	return `<r><fldChar fldCharType="begin"/></r>` + code + `<r><fldChar fldCharType="separate"/></r>` + result + `<r><fldChar fldCharType="end"/></r>`
}

func TestDocxText(t *testing.T) {
	box := "<txbxContent>" + p(r("Box")) + "</txbxContent>"
	var examples []example
	for _, c := range [][2]string{
		{p(r("Un"), r("broken. "), "<hyperlink>", r("A link."), "</hyperlink>") + p() + p(r("Next")), "Unbroken.|A link.¶Next"},
		{p("<r><t>A</t><tab/><t>b</t><noBreakHyphen/><t>c</t><softHyphen/><t>d</t><br/><t>e</t><br/><t>Oslo</t></r>"), "A b-cd e¶Oslo"},
		{"<tbl><tr><tc>" + p(r("a")) + "</tc><tc>" + p(r("b")) + "</tc></tr></tbl><sdt><sdtContent>" + p(r("c")) + "</sdtContent></sdt>", "a¶b¶c"},
		{p("<ins>", r("new"), "</ins><del><r><delText>old</delText><tab/></r></del><moveFrom>", r("x"), "</moveFrom><moveTo>", r("er"), "</moveTo>"), "newer"},
		{p("<pPr><rPr><del/></rPr></pPr>", r("One ")) + p(r("whole")), "One whole"},
		{p(field("<r><instrText>IF</instrText></r>"+field("", r("inner")), r("Result"))), "Result"},
		{p(`<r><rPr><vanish/></rPr><t>x</t></r><r><rPr><vanish val="0"/></rPr><t>a</t></r><r><rPr><rStyle val="Heir"/></rPr><t>y</t></r>`, r("b")), "ab"},
		{p(`<pPr><pStyle val="Secret"/></pPr>`, r("x"), `<r><rPr><rStyle val="Secret"/></rPr><t>a</t></r>`) + p(`<pPr><rPr><vanish/></rPr></pPr>`, r("b")), "a¶b"},
		{p(r("Be"), "<r><AlternateContent><Choice>", box, "</Choice><Fallback>", box, "</Fallback></AlternateContent></r>", r("fore")), "Before¶Box"},
		{p("<r><AlternateContent><Choice><symEx/></Choice><Fallback><t>☺</t></Fallback></AlternateContent></r>"), "☺"},
		{p("<r><ruby><rt>", r("とう"), "</rt><rubyBase>", r("東"), "</rubyBase></ruby></r>"), "東"},
	} {
		examples = append(examples, example{c[0], docx(c[0]), c[1]})
	}
	check(t, examples)
}

func TestDocxNotesFollowTheBody(t *testing.T) {
	check(t, []example{{"a.docx.gz", gzipped(zipped(
		"word/document.xml", part("document", p(r("Body"))),
		"word/_rels/document.xml.rels", `<R><R Type="x/footnotes" Target="f.xml"/><R Type="x/header" Target="h.xml"/></R>`,
		"word/h.xml", part("hdr", p(r("Header"))),
		"word/f.xml", part("footnotes", `<footnote type="continuationNotice">`+p(r("More"))+"</footnote><footnote>"+p(r("Note"))+"</footnote>"),
	)), "Body¶Note"}})
}

func TestBadArchives(t *testing.T) {
	check(t, []example{
		{"a", docx("")[:200], "a: the zip archive is damaged or cut short"},
		{"a", zipped("mimetype", "application/vnd.oasis.opendocument.text"), "a: this is an OpenDocument file such as .odt, which is not read"},
		{"a", zipped("a.txt", "Hi"), "a: this is a zip archive with no Word document in it"},
		{"a", zipped("word/document.xml", "<workbook/>"), `a/word/document.xml:1: this is a "workbook", not a Word document`},
		{"a", zipped("word/document.xml", "<document><p>"), "a/word/document.xml:1: the file is cut short"},
		{"a", docx("<altChunk/>"), "a/word/document2.xml:1: the document embeds text in another format, which is not read"},
		{"a", docx(strings.Repeat("<p>", 300)), "a/word/document2.xml:1: elements are nested past the limit of 256"},
	})
}

func TestAnArchiveIsHeldToTheSizeItDeclares(t *testing.T) {
	const content = "<document><p><t>Some text</t></p></document>"
	for declared, want := range map[uint64]string{
		1 << 40:              "over the limit of 256 MB",
		100 << 20:            "expands past the limit of 200 times",
		10:                   "damaged",
		uint64(len(content)): "checksum",
	} {
		var archive bytes.Buffer
		w := zip.NewWriter(&archive)
		part, _ := w.CreateRaw(&zip.FileHeader{Name: "word/document.xml", CRC32: 1, CompressedSize64: uint64(len(content)), UncompressedSize64: declared})
		io.WriteString(part, content)
		w.Close()
		if got := outline("a", archive.String(), document.Options{}); !strings.Contains(got, want) {
			t.Errorf("declared as %d bytes: got %q, want %q", declared, got, want)
		}
	}
}
