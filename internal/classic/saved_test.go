package classic

import (
	"testing"

	"github.com/wordmap/wordmap/bitext"
)

func TestOneSavedPhrasePairShowsAtOnce(t *testing.T) {
	for name, c := range map[string]struct{ saved, pair, want string }{
		"against the diagonal":   {"b = x", "a b = x y", "0-1 1-0"},
		"in another case":        {"ΛΌΓΟΣ = Word", "λόγος = a word", "0-1"},
		"one word to several":    {"a = x y", "a = w x y z", "0-12"},
		"to nothing":             {"a =", "a = x", "0-"},
		"over the n-gram limits": {"a b c d = v w x y z", "a b c d = u v w x y z", "0123-12345"},
		"gap in the source":      {"ho anēr = man", "ho de anēr = but man", "02-1 1-0"},
		"gap in the target":      {"a = gave up", "a b = gave it up", "0-02 1-1"},
		"the tightest match":     {"a = of God", "a = of men of God", "0-23"},
		"across punctuation":     {"a b = x y", "a , b = x ; y", "02-02 1-"},
		"by lemma":               {"logos/logos = word", "logou/logos b = y word", "0-1 1-0"},
		"by Strong's number":     {"logos/logos/G3056 = word", "logou//G3056 b = y word", "0-1 1-0"},
		"by the target's lemma":  {"a = words/word", "a b = y word/word", "0-1 1-0"},
	} {
		t.Run(name, func(t *testing.T) {
			for _, corpus := range [][]string{nil, {c.pair, c.pair}} {
				m := newModel(t, Settings{}, corpus...)
				save(m, c.saved)
				saved := 0
				for _, g := range wantBest(t, m.Rank(pairOf(c.pair), nil, nil), c.want) {
					if g.Confidence > 0.5 {
						saved++
					}
				}
				if saved != 1 {
					t.Errorf("%d groups have a confidence above 0.5, want 1", saved)
				}
			}
		})
	}
}

func TestSavedWordsMustOccurInOrder(t *testing.T) {
	m := newModel(t, Settings{})
	save(m, "a = x y")
	wantScores(t, m.Rank(pairOf("a = y x"), nil, nil), "0-01", map[string]float64{"saved": 0})
}

func TestGapsLowerPlausibility(t *testing.T) {
	m := newModel(t, Settings{})
	save(m, "a c = x z")
	wantScores(t, m.Rank(pairOf("a b c = x y y z"), nil, nil), "02-03", map[string]float64{"plausibility": 2.0 / 3 * 2 / 4})
}

func TestSavedPhraseGoesAroundAFixedWord(t *testing.T) {
	m := newModel(t, Settings{})
	save(m, "a = of God")
	wantBest(t, m.Rank(pairOf("a b = of of God"), []bitext.Group{group("1-1")}, nil), "0-02 1-1")
}

func TestSavedTextOutranksSavedLemma(t *testing.T) {
	m := newModel(t, Settings{})
	save(m, "logos/logos = word", "logoi/logos = words")
	wantBest(t, m.Rank(pairOf("logoi/logos = word words"), nil, nil), "0-1")
}

func TestWeightZeroTurnsTheLemmaFallbackOff(t *testing.T) {
	m := newModel(t, Settings{Weights: map[string]float64{"lemmaFrequency": 0}})
	save(m, "logos/logos = word")
	wantScores(t, m.Rank(pairOf("logou/logos = word"), nil, nil), "0-0", map[string]float64{"saved": 0, "lemmaFrequency": 1})
}

func TestTagsScoreWithoutTheBonus(t *testing.T) {
	m := newModel(t, Settings{})
	save(m, "a///N = x///noun")
	r := m.Rank(pairOf("b///N = y///verb z///noun"), nil, nil)
	wantScores(t, r, "0-0", map[string]float64{"tagFrequency": 0})
	wantScores(t, r, "0-1", map[string]float64{"tagFrequency": 1, "saved": 0})
}
