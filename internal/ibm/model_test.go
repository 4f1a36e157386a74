package ibm

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/links"
	"github.com/wordmap/wordmap/internal/testcorpus"
	"github.com/wordmap/wordmap/score"
)

// configure reads a model and its options, as in "hmm null=false".
func configure(t rapid.TB, settings string) Config {
	fields, options := strings.Fields(settings), map[string]string{}
	for _, field := range fields[1:] {
		name, value, _ := strings.Cut(field, "=")
		options[name] = value
	}
	config, err := Configure(fields[0], options, 0)
	if err != nil {
		t.Fatal(err)
	}
	return config
}

// parsePairs reads "source | target", where a token is text/tag/chunk.
func parsePairs(lines ...string) (pairs []bitext.Pair) {
	tokens := func(text string) (all []bitext.Token) {
		for field := range strings.FieldsSeq(text) {
			parts := strings.Split(field+"//", "/")
			all = append(all, bitext.Token{Text: parts[0], Tag: parts[1], Chunk: parts[2]})
		}
		return all
	}
	for _, line := range lines {
		source, target, _ := strings.Cut(line, "|")
		pairs = append(pairs, bitext.Pair{Source: tokens(source), Target: tokens(target)})
	}
	return pairs
}

func alignAll(t rapid.TB, pairs []bitext.Pair, config Config) (all []bitext.Alignment) {
	err := Align(context.Background(), corpusOf(pairs), config, nil, func(_ int, a bitext.Alignment) error {
		all = append(all, a)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestModelsLearnAndIgnoreThreads(t *testing.T) {
	pairs, truth := testcorpus.Generate(1, 600, 300)
	for settings, mostErrors := range map[string]float64{
		"dice": 0.75, "ibm1": 0.2, "ibm2": 0.1, "diagonal": 0.1, "hmm": 0.05, "ibm3": 0.05,
		"ibm1 start=llr smoothing=0.01 null=true": 0.2, "hmm decode=posterior symmetrize=grow-diag": 0.05,
	} {
		config := configure(t, settings)
		config.Threads, config.Iterations = 1, 3
		alignments := alignAll(t, pairs, config)
		var totals score.Words
		for n, a := range alignments {
			totals.Add(a.Links, truth[n], nil)
		}
		if totals.AER() > mostErrors {
			t.Errorf("%s: the error rate is %.3f", settings, totals.AER())
		}
		if config.Threads = 3; !reflect.DeepEqual(alignments, alignAll(t, pairs, config)) {
			t.Errorf("%s: the result depends on the threads", settings)
		}
	}
}

// A trained model gives a pair of its corpus what Align does, and any pair sound links, whatever
// it was given before.
func TestAnyPairUnderAnySettings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		settings := rapid.SampledFrom(Models).Draw(t, "model")
		if settings != Dice {
			settings += rapid.SampledFrom([]string{"", " start=llr", " dirichlet=1e-9", " smoothing=1", " direction=both", " decode=posterior"}).Draw(t, "option")
		}
		config, pairs := configure(t, settings), drawPairs(t)
		m, err := Train(t.Context(), corpusOf(pairs), config, nil)
		if err != nil {
			t.Fatal(err)
		}
		used, want := m.NewAligners()[0], alignAll(t, pairs, config)
		for n, pair := range slices.Concat(pairs, drawPairs(t), parsePairs("new//B words//I a b c d e f g h i j k | a")) {
			a := used.Align(pair)
			if !reflect.DeepEqual(a, m.NewAligners()[0].Align(pair)) || n < len(want) && !reflect.DeepEqual(a, want[n]) {
				t.Fatalf("pair %d depends on how it is aligned", n)
			}
			unsound := func(l bitext.Link) bool {
				return l.Source >= len(pair.Source) || l.Target >= len(pair.Target) || min(l.Source, l.Target) < 0 || !(l.Confidence >= 0 && l.Confidence <= 1)
			}
			if slices.ContainsFunc(a.Links, unsound) || !(a.Score >= 0 && a.Score <= 1) {
				t.Fatalf("pair %d gets %v", n, a)
			}
		}
	})
}

func TestExtensions(t *testing.T) {
	known := []string{"le | the", "chat | cat", "chien | dog"}
	senses := []string{"usine | plant/N", "planter | plant/V"}
	for _, test := range []struct {
		name, settings string
		threshold      float64
		lines          []string
		want           string // for the last line
	}{
		{"a tie goes to the first word", "ibm1", 0, append(known, "le chat le chien | the cat the dog"), "0-0 1-1 2-0 3-3"},
		{"chunks break the tie", "ibm1", 0, append(known, "le//B chat//I le//B chien//I | the//B cat//I the//B dog//I"), "0-0 1-1 2-2 3-3"},
		{"chunks of the given side", "ibm1", 0, append(known, "le chien | the//B cat//I the//B dog//I"), "0-2 1-3"},
		{"chunks of the generated side", "ibm1", 0, append(known, "le//B chien//I | the cat the dog"), "0-2 1-3"},
		{"no reward", "ibm1 chunk-reward=0", 0, append(known, "le//B chien//I | the cat the dog"), "0-0 1-3"},
		{"tags part senses", "ibm1", 0, append(senses, "planter usine | plant/N plant/V"), "0-1 1-0"},
		{"forward", "ibm1 direction=forward", 0, append(known, "le chat | the the cat"), "0-0 0-1 1-2"},
		{"both", "ibm1 direction=both", 0, append(known, "le chat | the the cat"), "0-0 1-2"},
		{"posteriors over a threshold", "ibm1 decode=posterior", 0.3, append(known, "le chat | the the cat"), "0-0 0-1 1-2"},
		{"a threshold on the best links", "ibm1", 0.6, append(known, "le chat | the the cat"), "1-2"},
		{"the null word", "ibm1 null=true", 0, []string{"a de | x", "b de | y", "c de | z", "d de | w"}, "0-0"},
	} {
		config := configure(t, test.settings)
		config.Threshold = test.threshold
		all := alignAll(t, parsePairs(test.lines...), config)
		if got := string(links.AppendPharaoh(nil, all[len(all)-1].Links)); got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

func TestChunksOf(t *testing.T) {
	labels := strings.Fields("I-NP I-NP B-NP I-VP O O B I")
	want := []span{{0, 2}, {0, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {6, 8}, {6, 8}}
	if got := chunksOf(len(labels), func(k int) string { return labels[k] }); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestAlignStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := Align(ctx, corpusOf(parsePairs("a | b")), configure(t, HMM), func(float64) { cancel() }, func(int, bitext.Alignment) error {
		return errors.New("a pair was emitted")
	})
	if err != context.Canceled {
		t.Errorf("got %v", err)
	}
}
