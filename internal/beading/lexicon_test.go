package beading

import (
	"math"
	"slices"
	"testing"
)

// plainSum computes from the definitions what a lexicon stores for a word f of generated sentence n
// and a given sentence.
func plainSum(lex *lexicon, f int32, n, partner int) float64 {
	occurrences := func(l *lesson) (weight float64) {
		for _, word := range l.tokens(lex.texts, lex.side) {
			if word == f {
				weight += float64(l.weight)
			}
		}
		return weight
	}
	evidence, masses, hinted := 0.0, map[int32]float64{}, map[int32]float64{}
	for _, l := range lex.lessons {
		evidence += occurrences(&l)
		for _, e := range l.tokens(lex.texts, 1-lex.side) {
			masses[e] += float64(lex.expectedLinks(&l))
		}
	}
	for word, list := range lex.hints {
		for _, h := range list {
			if masses[h.word] += float64(h.weight); int32(word) == f {
				hinted[h.word] = float64(h.weight)
			}
		}
	}
	frequency := func(evidence float64) float64 {
		return (evidence + backOff*float64(lex.texts[lex.side].counts[f])) / float64(lex.volume)
	}
	chance := func(e int32) float64 { return frequency(evidence) + hinted[e]/(smoothing+hinted[e]) }
	count := func(e int32, without ...int32) float64 {
		sum := hinted[e]
		for k, l := range lex.lessons {
			total, share := 0.0, 0.0
			if weight := occurrences(&l); weight > 0 && !slices.Contains(without, int32(k)) {
				for _, other := range l.tokens(lex.texts, 1-lex.side) {
					if total += chance(other) + nullShare*frequency(evidence); other == e {
						share += chance(e)
					}
				}
				sum += weight * share / total
			}
		}
		return sum
	}
	for range passes - 1 {
		next := map[int32]float64{}
		for e, mass := range masses {
			next[e] = count(e) / (mass + smoothing)
		}
		chance = func(e int32) float64 { return next[e] }
	}

	given, generated, others := lex.sources[1-lex.side][partner], lex.sources[lex.side][n], evidence
	if evidence > commonWord {
		generated = -1
	} else if generated >= 0 {
		others -= occurrences(&lex.lessons[generated])
	}
	sum := 0.0
	for _, e := range lex.texts[1-lex.side].run(partner, partner+1) {
		mass := masses[e] + smoothing
		if given >= 0 {
			for _, other := range lex.lessons[given].tokens(lex.texts, 1-lex.side) {
				if other == e {
					mass -= float64(lex.expectedLinks(&lex.lessons[given]))
				}
			}
		}
		sum += (count(e, given, generated)/frequency(others) + smoothing) / mass
	}
	return sum
}

func TestColumnsAgreeWithPlainModel1(t *testing.T) {
	s := plot{seed: 1, beads: 45, loose: 0.2, numbers: true}.tell()
	a, _ := begun(t, append(s, s[0]).pair())
	if err := a.consultLexicons(a.regions); err != nil {
		t.Fatal(err)
	}
	for side := range a.lexicons {
		lex := &a.lexicons[side]
		for _, n := range []int{0, 20, len(lex.partners) - 1} {
			for position, f := range a.texts[side].run(n, n+1) {
				first := int(lex.partners[n].lo)
				for partner := max(n-2, first); partner < min(n+3, int(lex.partners[n].hi)); partner++ {
					got, want := float64(lex.sumsOf(n, position)[partner-first].value()), plainSum(lex, f, n, partner)
					if math.Abs(got-want) > 0.005*want {
						t.Fatalf("side %d, token %d of sentence %d, given %d: got %g, want %g", side, position, n, partner, got, want)
					}
				}
			}
		}
	}
}

func TestLogProductsAgreeWithSumsOfLogs(t *testing.T) {
	const size = maxTokens + 1
	rows, rest, shares := make([]float32, maxRun*size), filled(nil, size, float32(0.1)), [maxRun]float32{1, 0.5, 0.3, 0.2, 0.1}
	for k := range rows {
		rows[k] = float32(k * k % 1009 * 1000)
	}
	for k, got := range logProducts(rows, rest, &shares) {
		want := 0.0
		for token := range size {
			sum := 0.0
			for row := maxRun - 1 - k; row < maxRun; row++ {
				sum += float64(rows[row*size+token])
			}
			want += math.Log(0.1 + sum*float64(shares[k]))
		}
		if math.Abs(toNats(got)-want) > 1e-4*want {
			t.Errorf("%d rows: got %g, want %g", k+1, toNats(got), want)
		}
	}
}

func BenchmarkLexicons(b *testing.B) {
	a, r := begun(b, plot{seed: 1, beads: 3000, loose: 0.2, numbers: true}.tell().pair())
	r.surround(minRadius, minRadius)
	for b.Loop() {
		if err := a.consultLexicons(a.regions); err != nil {
			b.Fatal(err)
		}
	}
}
