package ibm

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/corpus"
)

func drawPairs(t *rapid.T) []bitext.Pair {
	word := rapid.Map(rapid.StringMatching("[a-f]"), func(text string) bitext.Token { return bitext.Token{Text: text} })
	return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) bitext.Pair {
		return bitext.Pair{Source: rapid.SliceOfN(word, 0, 12).Draw(t, "source"), Target: rapid.SliceOfN(word, 0, 12).Draw(t, "target")}
	}), 0, 8).Draw(t, "pairs")
}

// untrained returns a model of one direction with its starting table.
func untrained(t *rapid.T, pairs []bitext.Pair, config Config) (*Model, []pair) {
	config.Iterations = 0
	m, numbered, err := train(t.Context(), corpusOf(pairs), config, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return m, numbered
}

func TestLikelihoodNeverFallsUnderExactEM(t *testing.T) {
	for _, settings := range []string{
		"ibm1", "ibm1 null-words=3", "ibm2", "ibm2 null=false", "hmm", "hmm null=false", "diagonal dirichlet=0 fixed-tension=true",
	} {
		t.Run(settings, rapid.MakeCheck(func(t *rapid.T) {
			m, pairs := untrained(t, drawPairs(t), configure(t, settings))
			trainer := m.directions[0].newTrainer(pairs)
			for _, s := range trainer.stages(0) {
				previous := math.Inf(-1)
				for round := range 6 {
					now, err := trainer.iterate(t.Context(), s, func(float64) {})
					if err != nil || !(now >= previous-1e-9) {
						t.Fatalf("%T, round %d: from %v to %v, error %v", s, round, previous, now, err)
					}
					previous = now
				}
			}
		}))
	}
}

// value looks up two words in a model that generates the source.
func value(m *Model, source, target string) float64 {
	a := m.NewAligners()[0]
	a.Align(parsePairs(source + " | " + target)[0])
	return a.worker.emit[1]
}

func TestTablesWorkedByHand(t *testing.T) {
	text := parsePairs("la maison | the house", "la fleur | the flower", "une fleur fleur | a flower", "un chat | a cat")
	// maison and house share their only pair of four, and cat has that ratio twice. The other rows
	// have one word in both of their pairs and two or three in one of them.
	alone, twice, once := math.Log(4)+3*math.Log(4.0/3), 4*math.Log(2), math.Log(2)+math.Log(2.0/3)+2*math.Log(4.0/3)
	if once >= 0.9 {
		t.Fatal("the ratio of a word that is in one of two pairs should be dropped")
	}
	for _, test := range []struct {
		settings, source, target string
		want                     float64
	}{
		{"dice", "fleur", "flower", 1},
		{"dice", "maison", "the", 2.0 / 3},
		{"dice", "chat", "the", 0},
		{"ibm1 iterations=1", "la", "the", 0.5},
		{"ibm1 iterations=1", "fleur", "flower", 0.6},
		{"ibm1 iterations=1 smoothing=0.5", "la", "the", (1 + 0.5) / (2 + 6*0.5)},
		{"ibm1 iterations=1 dirichlet=0.5", "la", "house", math.Exp(-1)}, // ψ(1) - ψ(2)
		{"ibm1 start=llr", "la", "the", twice / (2 * alone)},
		{"ibm1 start=llr", "maison", "house", 0.5},
		{"ibm1 start=llr", "maison", "the", unseen},
	} {
		config := configure(t, test.settings)
		if config.LLRStart {
			config.Iterations = 0
		}
		m, err := Train(t.Context(), corpusOf(text), config, nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := value(m, test.source, test.target); math.Abs(got-test.want) > 1e-6*test.want {
			t.Errorf("%+v: got %v", test, got)
		}
	}
}

func TestConvergenceEndsTraining(t *testing.T) {
	c := corpusOf(parsePairs("la maison | the house", "la fleur | the flower"))
	after := func(settings string) float64 {
		m, err := Train(t.Context(), c, configure(t, settings), nil)
		if err != nil {
			t.Fatal(err)
		}
		return value(m, "maison", "house")
	}
	if loose, two, tight := after("ibm1 converge=1"), after("ibm1 iterations=2"), after("ibm1 converge=1e-6"); loose != two || tight < 0.99 {
		t.Errorf("t(maison|house) is %v at a loose test, %v after two rounds, and %v at a tight test", loose, two, tight)
	}
}

func corpusOf(pairs []bitext.Pair) *corpus.Corpus {
	c := new(corpus.Corpus)
	for _, pair := range pairs {
		c.Add(pair)
	}
	return c
}
