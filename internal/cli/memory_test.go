package cli

import (
	"strings"
	"testing"

	"github.com/wordmap/wordmap/format/tmx"
)

func TestLanguagesOfDocuments(t *testing.T) {
	for _, c := range []struct{ flag, source, target, want string }{
		{"", "a/book.de.txt", "b/book.en.docx", "de en"},
		{"", "text.fr.gz", "text.EN.gz", "fr en"},
		{"", "my-book_de.txt", "my-book_ja.txt", "de ja"},
		{"", "my-notes.txt", "his-notes.txt", " "},
		{"", "text.src", "text.tgt", " "},
		{"de-AT", "de.txt", "en.txt", "de-AT en"},
		{"en", "de.txt", "en.txt", "en "},
	} {
		flags := languageFlags{tmx.Languages{Source: c.flag}}
		if got := flags.ofDocuments(c.source, c.target); got.Source+" "+got.Target != c.want {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}

func TestUnknownLanguagesAreWrittenWithAWarning(t *testing.T) {
	var file strings.Builder
	var warning error
	w, err := new(languageFlags).newWriter(&file, "a", "b", func(err error) { warning = err })
	if err != nil || w.Close() != nil || warning == nil || !strings.Contains(file.String(), `srclang="und-x-source"`) {
		t.Errorf("got %q, warning %v, error %v", file.String(), warning, err)
	}
	if bad := (languageFlags{tmx.Languages{Target: "en US"}}); bad.check() == nil {
		t.Error("a malformed code is accepted")
	}
}
