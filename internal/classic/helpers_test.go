package classic

import (
	"maps"
	"math"
	"strings"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"pgregory.net/rapid"
)

// tokens splits at spaces. A word may be written text/lemma/strong/tag.
func tokens(text string) []bitext.Token {
	var list []bitext.Token
	for _, word := range strings.Fields(text) {
		parts := strings.Split(word+"///", "/")
		list = append(list, bitext.Token{Text: parts[0], Lemma: parts[1], Strong: parts[2], Tag: parts[3]})
	}
	return list
}

// pairOf reads "source = target".
func pairOf(text string) bitext.Pair {
	source, target, _ := strings.Cut(text, "=")
	return bitext.Pair{Source: tokens(source), Target: tokens(target)}
}

func newModel(t rapid.TB, settings Settings, corpus ...string) *Model {
	t.Helper()
	m, err := New(settings)
	if err != nil {
		t.Fatal(err)
	}
	for n, text := range corpus {
		m.Add(n, pairOf(text))
	}
	return m
}

func save(m *Model, phrasePairs ...string) {
	for _, text := range phrasePairs {
		pair := pairOf(text)
		m.Save(pair.Source, pair.Target, 1)
	}
}

// only returns weights that are 0 for every score but the given ones.
func only(given map[string]float64) map[string]float64 {
	weights := map[string]float64{}
	for _, score := range scoreTable {
		weights[score.name] = 0
	}
	maps.Copy(weights, given)
	return weights
}

// group reads one-digit positions, as in "02-1".
func group(text string) bitext.Group {
	digits := func(text string) (positions []int) {
		for _, digit := range text {
			positions = append(positions, int(digit-'0'))
		}
		return positions
	}
	source, target, _ := strings.Cut(text, "-")
	return bitext.Group{Source: digits(source), Target: digits(target)}
}

// show undoes group, for a list.
func show(groups []bitext.Group) string {
	var text []byte
	for _, g := range groups {
		for side, positions := range [2][]int{g.Source, g.Target} {
			for _, position := range positions {
				text = append(text, byte('0'+position))
			}
			text = append(text, "- "[side])
		}
	}
	return strings.TrimSpace(string(text))
}

func wantBest(t *testing.T, r *Ranking, want string) []bitext.Group {
	t.Helper()
	best := r.Suggest(1)[0]
	if got := show(best); got != want {
		t.Fatalf("suggested %s, want %s", got, want)
	}
	return best
}

func wantScores(t *testing.T, r *Ranking, groupText string, want map[string]float64) {
	t.Helper()
	scores := r.Explain(group(groupText))
	for name, value := range want {
		if got, ok := scores[name]; !ok || !(math.Abs(got-value) < 1e-7) {
			t.Errorf("%s: %s = %v, want %v", groupText, name, got, value)
		}
	}
}

// drawTokens draws from few words, so that n-grams repeat.
func drawTokens(t *rapid.T, most int) []bitext.Token {
	words := tokens("a A b/a c/a/G1 d//G1/N e///N f , .")
	return rapid.SliceOfN(rapid.SampledFrom(words), 0, most).Draw(t, "tokens")
}

func drawPair(t *rapid.T, most int) bitext.Pair {
	return bitext.Pair{Source: drawTokens(t, most), Target: drawTokens(t, most)}
}

func drawLimits(t *rapid.T) Settings {
	limit := rapid.IntRange(1, 4)
	return Settings{SourceNgram: limit.Draw(t, "sourceNgram"), TargetNgram: limit.Draw(t, "targetNgram")}
}
