package tokenize_test

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wordmap/wordmap/tokenize"
)

func init() {
	_ = flag.Set("rapid.seed", "1") // a default, which the command line overrides
}

func ExampleSentences() {
	paragraphs := tokenize.Paragraphs([]string{"Dr. Okafor paid 3.50 for", "the map. Was it old?", "", "很旧。真的！"})
	fmt.Printf("%q\n", tokenize.Sentences(paragraphs))
	// Output: [["Dr. Okafor paid 3.50 for the map." "Was it old?"] ["很旧。" "真的！"]]
}

func TestSentenceBoundaries(t *testing.T) {
	// ¦ marks each boundary.
	for _, want := range []string{
		"Mr. Lind met Prof. Abara and J. R. Quill.¦ They talked.",
		"Take a fruit, e.g. Seville oranges, at 3.50 a kilo.¦ See example.com.¦ Then pay.",
		"She moved to the U.S.¦ The U.S. Navy took the house.",
		"See Fig. 3 and No. 5 on p. 12.¦ It was 1901.¦ Nobody came.",
		"I went home.¦ 20 people left.¦ No.¦ He was 45.¦ Then he stayed.",
		"I left, and so did I.¦ Nobody minded.",
		"We met Bob.¦ Alice left.",
		"1. Open the lid.¦ 2.3. Close it.¦ IV. Rest.",
		"Wait... what?!¦ Well . . . maybe . . .¦ Go on…¦ Fine.",
		`"Stop!" she said.¦ "Why?" Anna asked.¦ "Go."¦ (He went.)¦ It ended.[3]¦ Good.`,
		"It rained (again. As ever) all day.¦ We left.",
		"Am 3. Oktober kam der Zug z. B. nach Bonn.¦ „Wo ist er?“¦ »Hier.«¦ Das war alles.",
		"Wir sahen evtl. etwas.¦ Dort stehen evtl. Häuser.",
		"« Viens ! »¦ Il vint.¦ « Où ? » dit-elle.¦ M. Roy rit.",
		"¿Vienes?¦ ¡Sí!¦ La Sra. Paz no.",
		"– Hol van? – kérdezte.¦ 1984. április 4-én ment el.",
		"Он жил в г. Туле.¦ А. С. Иванов уехал.",
		"all in lower case.¦ it still splits.",
		"他说：“走吧。”¦“好！”¦价格是3.5元?¦对。",
		`他说："走吧。"¦我没动。¦"好。"`,
		"「行こう。」と彼は言った。¦寺（古い。小さい）を見た。¦３．５です。",
		"나는 갔다.¦ 네.¦ 그는 왔다.",
		"वह आया।¦ डॉ. राव गए॥ १ ॥¦ ठीक है |¦ चलो।",
		"جاء د. أحمد.¦ هل أنت هنا؟¦ نعم.",
		"وہ آیا۔¦ ہم گئے۔",
		"ሰላም ነው።¦ደህና ነህ፧¦ አዎ፡፡¦ ቤት፡ሄደ::¦ መጣ።",
		"Նա եկավ։¦ Մենք գնացինք:¦ Լավ։",
		"သူလာသည်၊ ငါသွားသည်။¦ ကောင်းသည်။",
		"គាត់មក។¦ ខ្ញុំទៅ។",
		"Πού είσαι;¦ Εδώ.¦ One; Two.",
		"ის მოვიდა.¦ ჩვენ წავედით.¦ OK.",
	} {
		text := strings.ReplaceAll(want, "¦", "")
		if got := tokenize.Sentences([]string{text})[0]; !slices.Equal(got, strings.Split(strings.ReplaceAll(want, "¦ ", "¦"), "¦")) {
			t.Errorf("got  %s\nwant %s", strings.Join(got, "¦"), want)
		}
	}
}

func TestTitlesAreLearntFromTheDocument(t *testing.T) {
	document := []string{"We asked Atty. Reyes.", "Then came Atty. Cruz.", "So Atty. Lim spoke."}
	if alone := tokenize.Sentences(document[:1])[0]; len(alone) != 2 {
		t.Errorf("with no evidence, got %q", alone)
	}
	if got := slices.Concat(tokenize.Sentences(document)...); !slices.Equal(got, document) {
		t.Errorf("got %q", got)
	}
}

func TestParagraphs(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"wrapped": {
			"The Ferry\nThe ferry left the quay at dawn with Mr.\nLind and eleven crates aboard, bound for\nOslo by way of the outer and less well-\nknown islands.\nNobody waved.\n\nIt rained.",
			"The Ferry|The ferry left the quay at dawn with Mr. Lind and eleven crates aboard, bound for Oslo by way of the outer and less well-known islands.|Nobody waved.|It rained.",
		},
		"indented": {
			"  The ferry left the quay at dawn with\nAnna and eleven crates aboard, bound for\nOslo by way of all of the outer islands.\n  Nobody waved.",
			"The ferry left the quay at dawn with Anna and eleven crates aboard, bound for Oslo by way of all of the outer islands.|Nobody waved.",
		},
		"a paragraph a line": {
			"The Ferry\nThe ferry left the quay at dawn. Nobody waved.\nArrival\nIt came to Oslo late on the following evening.",
			"The Ferry|The ferry left the quay at dawn. Nobody waved.|Arrival|It came to Oslo late on the following evening.",
		},
		"a long title": {"A short history of the island ferry\nIt left at dawn.", "A short history of the island ferry|It left at dawn."},
		"a list":       {"Bring:\n- a coat\n- a map\nb) a lamp", "Bring:|- a coat|- a map|b) a lamp"},
		"Chinese":      {"渡船在黎明时分离开了码头，\n船上装着十一个箱子，还有\n12位老人，他们要到很远的岛上去看\n海。\n下雨了。", "渡船在黎明时分离开了码头，船上装着十一个箱子，还有12位老人，他们要到很远的岛上去看海。|下雨了。"},
		"Korean":       {"배는 새벽에 부두를 떠나서 먼\n섬으로 천천히 갔고 우리 모두\n잠을 잤다.", "배는 새벽에 부두를 떠나서 먼 섬으로 천천히 갔고 우리 모두 잠을 잤다."},
	} {
		if got := strings.Join(tokenize.Paragraphs(strings.Split(c.text, "\n")), "|"); got != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", name, got, c.want)
		}
	}
}

func TestSplittingChangesOnlyWhiteSpace(t *testing.T) {
	pieces := strings.Split("Mr|a|I|The|word|3|IV|.|.|. |!|?|…| | |\n|\n\n|\t|\u00a0|\u200b|\u3000|\"|“|»|(|)|[1]|-|中|。|」|と|॥|१|ም|፡|α|;|\u037e|\xff", "|")
	solid := func(parts ...string) string { return strings.Join(strings.Fields(strings.Join(parts, " ")), "") }
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.OneOf(rapid.SampledFrom(pieces), rapid.StringN(0, 2, -1)), 20, 300).Draw(t, "text"), "")
		sentences := slices.Concat(tokenize.Sentences(tokenize.Paragraphs(strings.Split(text, "\n")))...)
		if solid(sentences...) != solid(text) {
			t.Fatalf("%q became %q", text, sentences)
		}
		for _, sentence := range sentences {
			if sentence == "" || sentence != strings.TrimSpace(sentence) || strings.ContainsAny(sentence, "\n\r\t") {
				t.Fatalf("untidy sentence %q", sentence)
			}
		}
	})
}
