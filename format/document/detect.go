package document

import (
	"bytes"
	"io"
	"regexp"
	"slices"

	"github.com/wordmap/wordmap/internal/textio"
)

// A format reads the running text of one kind of file.
type format func(*textio.Input) ([]passage, error)

const saveAsDocx = "save it as .docx or as plain text"

var (
	htmlStart      = regexp.MustCompile(`(?is)^\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*<(!doctype\s+html|html)[\s>]`)
	xmlStart       = regexp.MustCompile(`^\s*<(\?xml|tmx|xliff)\s`)
	subtitlesStart = regexp.MustCompile(`^(WEBVTT\s|\s*\d+[ \t]*[\r\n]+` + timePattern + `\s*-->)`)
	pdfStart       = regexp.MustCompile(`^%PDF-\d`)
)

// formatOf returns the format of a file, or nil for plain text. Content outranks the extension,
// since files are often misnamed, but markup in a .txt file is text.
func formatOf(in *textio.Input) (format, error) {
	start, _ := in.Start()
	extension := textio.Extension(in.Name())
	switch {
	case bytes.HasPrefix(start, []byte("PK\x03\x04")):
		return readDocx, nil
	case bytes.HasPrefix(start, []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")):
		return nil, refuseCompoundFile(in)
	case pdfStart.Match(start):
		return nil, in.Fault("extract its text, for example with pdftotext, and give that with --split", "this is a PDF file, which is not read")
	case bytes.HasPrefix(start, []byte(`{\rtf`)):
		return nil, in.Fault(saveAsDocx, "this is an RTF file, which is not read")
	case subtitlesStart.Match(start) || extension == ".srt" || extension == ".vtt":
		return readSubtitles, nil
	case extension == ".txt" || len(start) == 0:
		return nil, nil
	case htmlStart.Match(start) || slices.Contains([]string{".html", ".htm", ".xhtml"}, extension):
		return readHTML, nil
	case xmlStart.Match(start):
		return nil, in.Fault("give a .docx, HTML, subtitle or plain text file; wordmap align reads TMX and XLIFF", "this is XML of a kind that is not read as a document")
	case extension == ".docx":
		return nil, in.Fault("save it again from Word, or name it .txt if it is plain text", "this is not a .docx file, despite its name")
	}
	return nil, nil
}

// refuseCompoundFile tells apart the two things that Word keeps in that container.
func refuseCompoundFile(in *textio.Input) error {
	content, err := io.ReadAll(in)
	if err != nil {
		return err
	}
	const encryptedPackage = "E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00a\x00c\x00k\x00a\x00g\x00e\x00"
	if bytes.Contains(content, []byte(encryptedPackage)) {
		return in.Fault("save a copy without a password", "the document is encrypted")
	}
	return in.Fault(saveAsDocx, "this is a .doc file or another in the old Office format, which is not read")
}
