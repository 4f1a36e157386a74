package beading

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wordmap/wordmap/bitext"
)

func TestScriptsAndMissingText(t *testing.T) {
	twins := plot{seed: 1, beads: 6000, numbers: true, variety: 1}.tell()
	chinese := plot{seed: 2, beads: 5000, loose: 0.2, script: han}.tell()
	for name, s := range map[string]story{
		"Greek":   plot{seed: 3, beads: 300, loose: 0.2}.tell(),
		"Chinese": chinese[:300],
		"Thai":    plot{seed: 3, beads: 300, loose: 0.2, script: thai}.tell(),

		"preface": chinese[:600].without(source, 0, 300),
		"chapter": chinese[:600].without(target, 150, 450),
		"ending":  chinese[:600].without(target, 300, 600),

		"only twins can find the way":  twins.without(source, 0, 2900).without(target, 3100, 6000),
		"only probes can find the way": chinese.without(source, 0, 2000).without(target, 3500, 5000),
		"only learnt words can find the way": slices.Concat(
			chinese[:1000], plot{seed: 4, beads: 2400, script: han, variety: 1}.tell().without(source, 0, 1000).without(target, 1400, 2400)),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := align(t, Options{}, s.pair())[0]
			if got := s.grade(r); got < 95 || r.Unrelated {
				t.Errorf("F1 is %.1f, unrelated %v", got, r.Unrelated)
			}
		})
	}
}

// hard is a text that lengths alone cannot align.
var hard = plot{seed: 5, beads: 400, loose: 0.6, padding: 100}

func TestCopiesDoNotConfirmEachOther(t *testing.T) {
	s := hard.tell()
	once := s.grade(align(t, Options{}, s.pair())[0])
	for _, r := range align(t, Options{}, slices.Repeat([]bitext.DocumentPair{s.pair()}, 4)...) {
		if got := s.grade(r); got < once-1.5 {
			t.Errorf("F1 is %.1f in a batch of copies, and %.1f alone", got, once)
		}
	}
	pasted := slices.Repeat(s, 4)
	if got := pasted.grade(align(t, Options{}, pasted.pair())[0]); got < once-1.5 {
		t.Errorf("F1 is %.1f when pasted four times, and %.1f once", got, once)
	}
}

func TestEvidenceHelps(t *testing.T) {
	p := hard
	p.beads, p.paragraph = 100, 3
	s := p.tell()
	marked, truth := s.write()
	plain := pairOf(marked.Source.Sentences, marked.Target.Sentences)
	base := s.grade(align(t, Options{}, plain)[0])

	noisy, random := p.dictionary(), rand.New(rand.NewPCG(1, 1))
	for range 2 * storyWords {
		noisy = append(noisy, [2]string{noisy[random.IntN(storyWords)][source], noisy[random.IntN(storyWords)][target]})
	}
	noisy = append(noisy, [2]string{"", ""}, [2]string{noisy[0][source], ""})
	anchored := plain
	for k := 0; k < len(truth); k += 5 {
		anchored.Anchors = append(anchored.Anchors, truth[k])
	}
	for name, r := range map[string][]Result{
		"a dictionary":       align(t, Options{Dictionary: p.dictionary()}, plain),
		"a noisy dictionary": align(t, Options{Dictionary: noisy}, plain),
		"paragraphs":         align(t, Options{}, marked),
		"anchors":            align(t, Options{}, anchored),
		"a batch":            align(t, Options{}, plain, plot{seed: 6, beads: 1000}.tell().pair()),
	} {
		if got := s.grade(r[0]); got < base+4 {
			t.Errorf("F1 is %.1f with %s, and %.1f without", got, name, base)
		}
	}
}

func TestAnchorsTeach(t *testing.T) {
	test, lessons := hard.tell()[:100], plot{seed: 7, beads: 600, variety: 1}.tell()
	known, truth := lessons.write()
	known.Anchors = truth
	alone, taught := test.grade(align(t, Options{}, test.pair())[0]), test.grade(align(t, Options{}, test.pair(), known)[0])
	if taught < alone+4 {
		t.Errorf("F1 is %.1f beside a document of anchors, and %.1f alone", taught, alone)
	}
}

func TestUselessParagraphsDoNoHarm(t *testing.T) {
	s := plot{seed: 8, beads: 400, loose: 0.3, paragraph: 4}.tell()
	plain := s.pair()
	oneSided, random := plain, plain
	plain.Source.Paragraphs, plain.Target.Paragraphs, oneSided.Target.Paragraphs, random.Target.Paragraphs = nil, nil, nil, nil
	for n := 3; n < len(random.Target.Sentences); n += 3 {
		random.Target.Paragraphs = append(random.Target.Paragraphs, n)
	}
	base := s.grade(align(t, Options{}, plain)[0])
	for _, pair := range []bitext.DocumentPair{oneSided, random} {
		if got := s.grade(align(t, Options{}, pair)[0]); got < base-1 {
			t.Errorf("F1 is %.1f with the marks, and %.1f without", got, base)
		}
	}
}

func TestUnrelatedDocuments(t *testing.T) {
	pair := func(seed uint64, beads int) bitext.DocumentPair {
		return plot{seed: seed, beads: beads, loose: 0.2}.tell().pair()
	}
	unrelated := func(beads int) bitext.DocumentPair {
		return bitext.DocumentPair{Source: pair(1, beads).Source, Target: pair(2, beads).Target}
	}
	for _, batch := range [][]bitext.DocumentPair{{unrelated(200)}, {unrelated(1500)}, {unrelated(60), pair(3, 300), pair(4, 12), pair(5, 2)}} {
		for k, r := range align(t, Options{}, batch...) {
			if r.Unrelated != (k == 0) {
				t.Errorf("pair %d of %d, with %d beads: unrelated is %v", k, len(batch), len(r.Beads), r.Unrelated)
			}
			if k == 0 && slices.ContainsFunc(r.Beads, func(b bitext.Bead) bool { return b.Confidence > 0.2 }) {
				t.Errorf("an unrelated pair with %d beads has a confident one", len(r.Beads))
			}
		}
	}
}

func TestConfidenceTellsRightFromWrong(t *testing.T) {
	p := hard
	p.beads, p.padding = 150, 70
	var bins [2]struct{ count, claimed, right float64 } // doubtful and sure
	for p.seed = range 10 {
		pair, truth := p.tell().write()
		for _, b := range align(t, Options{}, pair)[0].Beads {
			bin := &bins[int(b.Confidence+0.2)]
			bin.count, bin.claimed = bin.count+1, bin.claimed+b.Confidence
			if slices.ContainsFunc(truth, func(c bitext.Bead) bool { return slices.Equal(b.Source, c.Source) && slices.Equal(b.Target, c.Target) }) {
				bin.right++
			}
		}
	}
	doubtful, sure := bins[0], bins[1]
	if 1-doubtful.right/doubtful.count < 4*(1-sure.right/sure.count) || doubtful.count > sure.count/4 {
		t.Errorf("the doubtful beads should be few, and far more often wrong: %+v", bins)
	}
	if doubtful.claimed > doubtful.right || math.Abs(sure.claimed-sure.right) > 0.03*sure.count {
		t.Errorf("the confidences are off: %+v", bins)
	}
}
