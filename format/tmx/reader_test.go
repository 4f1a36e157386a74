package tmx_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/tmx"
)

// transcript returns "source=target;" for each unit, and then the cause of any error.
func transcript(file, source, target string) (all string) {
	r := tmx.NewReader(strings.NewReader(file), tmx.Languages{Source: source, Target: target})
	for {
		unit, err := r.Read()
		if fault, ok := errors.AsType[*bitext.InputError](err); ok && fault.Remedy != "" {
			return all + fault.Cause
		} else if err == io.EOF {
			return all
		} else if err != nil {
			return "malformed error: " + err.Error()
		}
		all += unit.Source + "=" + unit.Target + ";"
	}
}

// memory returns TMX from units such as "de:Haus|en:house".
func memory(srclang string, units ...string) string {
	file := fmt.Sprintf(`<tmx version="1.4"><header srclang=%q/><body>`, srclang)
	for _, unit := range units {
		file += "<tu><note>n</note>"
		for variant := range strings.SplitSeq(unit, "|") {
			language, text, _ := strings.Cut(variant, ":")
			file += fmt.Sprintf(`<tuv xml:lang=%q><prop type="x">p</prop><seg>%s</seg></tuv>`, language, text)
		}
		file += "</tu>"
	}
	return file + "</body></tmx>"
}

func TestChoiceOfLanguages(t *testing.T) {
	const unsaid = ", and does not say which is the source and which the target"
	for _, c := range []struct{ file, source, target, want string }{
		{memory("de"), "", "", ""},
		{memory("de", "de:a", "EN-us:b|DE-de:c", "en:d"), "", "", "a=;c=b;=d;"},
		{memory("de", "de:a|en:b"), "en", "", "b=a;"},
		{memory("de", "de:a|en:b"), "", "de", "b=a;"},
		{memory("en", "en-GB:a|en:b"), "", "", "b=a;"},
		{memory("en-US", "en-GB:a|en_US:b"), "", "", "b=a;"},
		{memory("de", "de:a|en:b|fr:c"), "fr", "en", "c=b;"},
		{memory("*all*", "de:a|en:b"), "", "de", "b=a;"},
		{memory("*all*", "de:a|en:b"), "", "", "the file has de, en" + unsaid},
		{memory("de", "de:a|en:b", "de:c|fr:d", "sv:e"), "", "", "a=b;the file has de, en, fr, sv" + unsaid},
		{memory("de", "de:a|pt-BR:b|pt-PT:c"), "", "pt", "the file has de, pt-BR, pt-PT" + unsaid},
		{memory("de", "de:a|pt-BR:b|pt-PT:c"), "", "pt-PT", "a=c;"},
		{memory("de", "de:a|en:b"), "", "fr", `a=;no unit is in "fr": the file has de, en`},
		{memory("de", "de:a"), "", "", "a=;there are no translations: the file has only de"},
	} {
		if got := transcript(c.file, c.source, c.target); got != c.want {
			t.Errorf("%s as %q to %q:\ngot  %s\nwant %s", c.file, c.source, c.target, got, c.want)
		}
	}
}

func expect(t *testing.T, want map[string]string) {
	t.Helper()
	for file, want := range want {
		if got := transcript(file, "", ""); got != want {
			t.Errorf("%.200q:\ngot  %.200s\nwant %s", file, got, want)
		}
	}
}

func TestTMXAsToolsWriteIt(t *testing.T) {
	clean := memory("fr", "fr:été|en:summer")
	declared := func(encoding string) string { return `<?xml version="1.0" encoding="` + encoding + `"?>` + clean }
	marked, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(declared("UTF-16"))
	unmarked, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(declared("UTF-16BE"))
	for _, file := range []string{
		marked, unmarked, gzipped(marked), "\ufeff" + clean, declared("utf-16"), declared("ISO-8859-1"),
		strings.ReplaceAll(declared("windows-1252"), "é", "\xe9"),
		strings.ReplaceAll(clean, "xml:lang", "lang"),
		`<!DOCTYPE tmx SYSTEM "tmx14.dtd">` + clean,
	} {
		expect(t, map[string]string{file: "été=summer;"})
	}
	expect(t, map[string]string{
		memory("de", `de:<bpt i="1">&lt;a title="<sub>x</sub>"></bpt>H<hi>au</hi>s<ept i="1">&lt;/a></ept>|en:a<ph>&lt;br/></ph>b<ph type="lb"/>c`): "Haus=a b c;",
		memory("de", "de:a&#x1F;b\x0bc&#11;d\uffffe|en:<![CDATA[<&>]]>&#65;&eacute;"):                                                               "a b c d e=<&>Aé;",
	})
}

func TestXLIFF(t *testing.T) {
	one := func(languages, units string) string {
		return `<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2"><file ` + languages + `><body><group>` + units + `</group></body></file></xliff>`
	}
	const named, unit = `source-language="de" target-language="en"`, `<trans-unit><source>a</source><target>b</target></trans-unit>`
	const segmented = `<trans-unit><source>A B</source><seg-source><g><mrk mtype="seg" mid="1">A</mrk></g> <mrk mtype="seg" mid="2">B</mrk></seg-source>`
	expect(t, map[string]string{
		one(`source-language="de"`, unit):                      "a=b;",
		one(`source-language="de" target-language="de"`, unit): "a=b;",
		one(named, `<trans-unit><source><g>a</g><x/>b<ph>{0}</ph></source><alt-trans><target>x</target></alt-trans></trans-unit>`+
			`<trans-unit translate="no"><source>y</source></trans-unit>`+unit): "ab=;a=b;",
		one(named, segmented+`<target><mrk mtype="seg" mid="2">b</mrk><mrk mtype="seg" mid="1">a<mrk mtype="x-sdl-deleted">x</mrk></mrk></target></trans-unit>`): "A=a;B=b;",
		one(named, segmented+`<target>a b</target></trans-unit>`): "A B=a b;",
		`<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.1" srcLang="de" trgLang="en"><file id="f"><unit id="u">
			<m:matches xmlns:m="urn:oasis:names:tc:xliff:matches:2.0"><m:match><source>x</source><target>y</target></m:match></m:matches>
			<originalData><data id="d">code</data></originalData>
			<segment><source><pc id="1">a</pc><ph id="2"/>b<cp hex="000B"/>c</source><target><mrk id="m">d</mrk></target></segment>
			<ignorable><source> </source></ignorable><segment><source>e</source></segment></unit></file></xliff>`: "ab c=d;e=;",
	})
	if got := transcript(one(named, unit), "en", ""); got != "b=a;" {
		t.Errorf("reversed: got %s", got)
	}
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	io.WriteString(w, text)
	w.Close()
	return packed.String()
}

func TestBadFiles(t *testing.T) {
	whole := memory("de", "de:a|en:b")
	comment := "<!--" + strings.Repeat("x", 6<<20) + "-->"
	expect(t, map[string]string{
		"":                         "the file has no XML",
		"a ||| b":                  "the file has no XML",
		"<html/>":                  `the root element is "html", not tmx or xliff`,
		whole[:len(whole)-6]:       "a=b;the file is cut short",
		memory("de", ":a"):         "a tuv has no language",
		memory("de", "de:caf\xe9"): "the text is not valid UTF-8",
		memory("de", "de:a & b"):   "the XML is not well formed (invalid character entity & (no semicolon))",
		`<!DOCTYPE tmx [<!ENTITY e SYSTEM "other.txt">]>` + whole: "the file declares entities, which are not expanded",
		memory("de", "de:"+strings.Repeat("<hi>", 300)):           "elements are nested past the limit of 256",
		memory("de", "de:"+strings.Repeat(comment, 3)):            "an element is over the limit of 16 MB",
		gzipped("<tmx>" + strings.Repeat(comment, 3)):             "the content expands past the limit of 200 times its packed size",
	})
}
