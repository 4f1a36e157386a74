package beadpage

import (
	"crypto/sha256"
	"encoding/base64"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/tokenize"
)

func parse(t *testing.T, p Page) *html.Node {
	t.Helper()
	var page strings.Builder
	if err := Write(&page, p); err != nil {
		t.Fatal(err)
	}
	root, err := html.Parse(strings.NewReader(page.String()))
	if err != nil {
		t.Fatal(err)
	}
	return root
}

func textOf(n *html.Node) (text string) {
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			text += d.Data
		}
	}
	return text
}

func texts(root *html.Node, element string) (all []string) {
	for n := range root.Descendants() {
		if n.Type == html.ElementNode && n.Data == element {
			all = append(all, textOf(n))
		}
	}
	return all
}

func values(root *html.Node, attribute string) (all []string) {
	for n := range root.Descendants() {
		for _, a := range n.Attr {
			if a.Key == attribute {
				all = append(all, a.Val)
			}
		}
	}
	return all
}

func side(sentences ...string) Side {
	return Side{Sentences: sentences, Tokens: tokenize.Words(nil, strings.Join(sentences, " "))}
}

func TestTextStaysText(t *testing.T) {
	const markup = `"></title><script>alert('x')</script> &amp;`
	root := parse(t, Page{
		Source: Heading{markup, markup},
		Rows:   []Row{{Source: side(markup), Target: side("a\tb\x00\x1b"), Links: []bitext.Link{{Source: 1}}}},
	})
	if got := texts(root, "p")[1:]; !slices.Equal(got, []string{markup, "a b\ufffd\ufffd"}) {
		t.Errorf("the sentences are %q", got)
	}
	if texts(root, "script") != nil || texts(root, "h2")[0] != markup || values(root, "lang")[1] != markup {
		t.Error("a heading became markup")
	}
}

func TestThePolicyAllowsOnlyThePagesOwnStyle(t *testing.T) {
	root := parse(t, Page{})
	hash := sha256.Sum256([]byte(texts(root, "style")[0]))
	want := "default-src 'none'; style-src 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"
	if got := values(root, "content")[0]; !strings.HasPrefix(got, want) {
		t.Errorf("the policy is %q, want %q", got, want)
	}
}

func TestDoubtfulBeadsAreCountedAndChained(t *testing.T) {
	root := parse(t, Page{Rows: []Row{
		{Source: side("a"), Target: side("b"), Confidence: 0.499},
		{Source: side("c", "d"), Confidence: 0.5},
		{Target: side("e"), Confidence: 0.1},
	}})
	if got := texts(root, "dd"); !slices.Equal(got, []string{"3", "2", "2 of 3", "1 of 2"}) {
		t.Errorf("the summary is %q", got)
	}
	if got := values(root, "href"); !slices.Equal(got, []string{"#d1", "#d2", "#d1", "#top"}) {
		t.Errorf("the links are %q", got)
	}
	if got := values(root, "id"); !slices.Equal(got, []string{"top", "only", "d1", "d2"}) {
		t.Errorf("the anchors are %q", got)
	}
	if text := textOf(root); strings.Count(text, "no counterpart") != 2 || !strings.Contains(text, "49% doubtful") {
		t.Errorf("gaps or doubts are not spelled out in %q", text)
	}
}

func TestLinkedWordsShareAClassAcrossSentences(t *testing.T) {
	source := side("Ja.", "Ja, gut.")
	source.Numbers = []int{7, 9}
	groups, _ := groupsOfTokens([]bitext.Link{{Source: 2, Target: 0}, {Source: 4, Target: 1}, {Source: 4, Target: 2}})
	want := `<p><small>7</small>Ja.</p><p><small>9</small><span class="g0">Ja</span>, <span class="g1">gut</span>.</p>`
	if got := markUp(source, groups[0]); string(got) != want || groups[1][2] != 1 {
		t.Errorf("got %s with target groups %v", got, groups[1])
	}
}

func TestDirectionFollowsTheWholeDocument(t *testing.T) {
	root := parse(t, Page{Rows: []Row{{Source: side("Go היא שפת תכנות."), Target: side("שלום means peace.")}}})
	if got := values(root, "dir"); !slices.Equal(got, []string{"rtl", "ltr"}) {
		t.Errorf("the directions are %q", got)
	}
}
