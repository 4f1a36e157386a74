package tmx_test

import (
	"encoding/xml"
	"flag"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wordmap/wordmap/format/tmx"
)

func init() {
	_ = flag.Set("rapid.seed", "1") // a default, which the command line overrides
}

func ExampleWriter() {
	w, _ := tmx.NewWriter(os.Stdout, tmx.Languages{Source: "de", Target: "en"})
	w.Write(tmx.Unit{Source: "<Haus>", Target: "house", Props: []tmx.Prop{{Type: "x-confidence", Value: "0.9"}}})
	w.Close()
	// Output:
	// <?xml version="1.0" encoding="UTF-8"?>
	// <tmx version="1.4">
	//   <header creationtool="wordmap" creationtoolversion="1" segtype="sentence" o-tmf="wordmap" adminlang="en" srclang="de" datatype="plaintext"/>
	//   <body>
	//     <tu>
	//       <prop type="x-confidence">0.9</prop>
	//       <tuv xml:lang="de"><seg>&lt;Haus&gt;</seg></tuv>
	//       <tuv xml:lang="en"><seg>house</seg></tuv>
	//     </tu>
	//   </body>
	// </tmx>
}

func TestWrittenTextComesBack(t *testing.T) {
	pieces := []string{"a", " ", "\t", "\n", "\r", "<seg>", "]]>", "&#1;", `"`, "𐌰", "\x00", "\x1b", "\f", "\uffff", "\xff"}
	allowed := strings.NewReplacer("\x00", "\ufffd", "\x1b", "\ufffd", "\f", " ", "\uffff", "\ufffd", "\xff", "\ufffd")
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, -1).Draw(t, "text"), "")
		var file strings.Builder
		w, err := tmx.NewWriter(&file, tmx.Languages{Source: "en-GB", Target: "en"})
		if err != nil || w.Write(tmx.Unit{Source: text, Target: "b", Props: []tmx.Prop{{Type: text, Value: text}}}) != nil || w.Close() != nil {
			t.Fatal("cannot write")
		}
		var strict struct {
			Prop string `xml:"body>tu>prop"`
		}
		want := allowed.Replace(text)
		if err := xml.Unmarshal([]byte(file.String()), &strict); err != nil || strict.Prop != want {
			t.Fatalf("encoding/xml reads %q, %v", strict.Prop, err)
		}
		if got := transcript(file.String(), "", ""); got != want+"=b;" {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}

func TestASideWithoutTextGetsNoSegment(t *testing.T) {
	var file strings.Builder
	w, err := tmx.NewWriter(&file, tmx.Languages{Source: "de", Target: "en"})
	if err != nil || w.Write(tmx.Unit{Target: "b"}) != nil || w.Write(tmx.Unit{Source: "a"}) != nil || w.Close() != nil {
		t.Fatal("cannot write")
	}
	if got := transcript(file.String(), "", ""); got != "=b;a=;" || strings.Count(file.String(), "<seg>") != 2 {
		t.Errorf("read %q from\n%s", got, file.String())
	}
}

func TestWriterRefusesBadLanguages(t *testing.T) {
	for _, languages := range []tmx.Languages{{Source: "de"}, {Source: "de", Target: `en"`}, {Source: "de", Target: "DE"}} {
		if _, err := tmx.NewWriter(new(strings.Builder), languages); err == nil {
			t.Errorf("%v is accepted", languages)
		}
	}
}
