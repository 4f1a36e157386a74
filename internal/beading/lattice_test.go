package beading

import (
	"math"
	"reflect"
	"testing"

	"github.com/wordmap/wordmap/bitext"
)

// begun returns an aligner that is about to consult its lexicons, and the one region of a pair.
func begun(t testing.TB, pair bitext.DocumentPair) (*aligner, *region) {
	a := newAligner(t.Context(), Options{})
	if err := a.read([]bitext.DocumentPair{pair}, nil); err != nil {
		t.Fatal(err)
	}
	if err := a.begin(); err != nil {
		t.Fatal(err)
	}
	return a, a.regions[0]
}

func latticeOf(a *aligner, r *region, keep bool) *lattice {
	l := &lattice{model: a.model}
	l.prepare(a, r.document, &r.band, r.box, r.document.ratio, keep)
	return l
}

func TestBandFindsTheBestOfAllPaths(t *testing.T) {
	a, r := begun(t, plot{seed: 1, beads: 150, loose: 0.2, numbers: true}.tell().without(target, 40, 70).pair())
	r.band = *bandAlong(r.box, nil, 0)
	whole := latticeOf(a, r, true)
	want := whole.forward()
	r.surround(3, 3)
	for _, keep := range []bool{true, false} {
		if l := latticeOf(a, r, keep); l.forward() != want || !reflect.DeepEqual(l.bestPath(), whole.bestPath()) {
			t.Errorf("keep %v: got %d, want %d", keep, l.forward(), want)
		}
	}
}

// eachPath calls found with every way to reach a point by beads, and its score.
func eachPath(l *lattice, i, j int, rest []box, sum score, found func([]box, score)) {
	if i == 0 && j == 0 {
		found(rest, sum)
	}
	for k, shape := range shapes {
		if s, ok := l.beadScore(i, j, k); ok {
			eachPath(l, i-shape.size[source], j-shape.size[target], append(rest, l.beadAt(i, j, k)), sum+s, found)
		}
	}
}

func TestPosteriorsAgreeWithEnumeration(t *testing.T) {
	for seed := range uint64(20) {
		a, r := begun(t, plot{seed: seed, beads: 5, loose: 0.5, variety: 1, paragraph: 2}.tell().pair())
		if err := a.consultLexicons(a.regions); err != nil {
			t.Fatal(err)
		}
		l := latticeOf(a, r, true)
		l.opening = -1000 * nat
		l.scoreWords()
		best := l.forward()
		top, total, masses := impossible, 0.0, map[box]float64{}
		eachPath(l, r.size(source), r.size(target), nil, 0, func(path []box, s score) {
			mass := math.Exp(toNats(s-best) / temperature)
			top, total = max(top, s), total+mass
			for _, bead := range path {
				masses[bead] += mass
			}
		})
		if top != best {
			t.Errorf("seed %d: the best score is %d, not %d", seed, top, best)
		}
		l.prune()
		l.graph.weigh(r.box)
		for _, s := range l.decode() {
			if want := masses[s.box] / total; s.twoSided() && math.Abs(float64(s.posterior)-want) > 0.015 {
				t.Errorf("seed %d: %v has posterior %.3f, want %.3f", seed, s.box, s.posterior, want)
			}
		}
	}
}

func BenchmarkSketch(b *testing.B) {
	a, r := begun(b, plot{seed: 1, beads: 400, loose: 0.2}.tell().pair())
	r.band = *bandAlong(r.box, nil, 0)
	l := latticeOf(a, r, false)
	for b.Loop() {
		l.forward()
	}
}
