package beading

import (
	"cmp"
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

// A point is a place in both texts: the number of sentences before it on each side.
type point [2]int

func comparePoints(p, q point) int { return slices.Compare(p[:], q[:]) }

// A box is the sentences between two points.
type box struct{ from, to point }

func (b box) size(side int) int { return b.to[side] - b.from[side] }

func (b box) twoSided() bool { return b.size(source) > 0 && b.size(target) > 0 }

// A step is a bead of a path.
type step struct {
	box
	posterior float32
	words     float32 // what the lexicon says for it, in nats
	confirmed bool    // the lexicon is in favour of it and its neighbours
}

// A region is a box that no bead may leave: a document, a chapter, an anchor, or the text between anchors.
type region struct {
	box
	document *document
	anchor   bool
	path     []step
	band     band

	cues     cues      // those that its sketch needed
	evidence []float64 // for each two-sided bead of its path before there was a lexicon
}

type document struct {
	box
	regions   []region
	marked    bool    // both sides have paragraph marks
	ratio     float64 // target length for each unit of source length
	confirmed int     // beads
	shortfall float64 // of the evidence for its sketch, for each sentence
	suspect   bool    // its sketch looks like chance
	unrelated bool    // and the lexicon has not found better
}

// layOut sets up the sentences, documents and regions, and returns the sentences' strings.
func (a *aligner) layOut(batch []bitext.DocumentPair) (raw [2][]string) {
	a.documents = make([]document, len(batch))
	for k, pair := range batch {
		d := &a.documents[k]
		d.marked = len(pair.Source.Paragraphs) > 0 && len(pair.Target.Paragraphs) > 0
		var places [2][]int
		for side, input := range [2]bitext.Document{pair.Source, pair.Target} {
			places[side] = a.texts[side].take(input, loneSentences(pair, side, len(input.Sentences)))
			d.from[side], d.to[side] = places[side][0], places[side][len(input.Sentences)]
			for _, s := range a.texts[side].sentences[d.from[side]:] {
				raw[side] = append(raw[side], input.Sentences[s.number])
			}
		}
		d.divide(pair, places)
		for r := range d.regions {
			if r := &d.regions[r]; !r.anchor && r.twoSided() {
				a.regions = append(a.regions, r)
			}
		}
	}
	return raw
}

func sidesOf(bead bitext.Bead) [2][]int { return [2][]int{bead.Source, bead.Target} }

// loneSentences marks those that an anchor says have no translation.
func loneSentences(pair bitext.DocumentPair, side, sentences int) []bool {
	lone := make([]bool, sentences)
	for _, anchor := range pair.Anchors {
		if sides := sidesOf(anchor); len(sides[1-side]) == 0 {
			for _, n := range sides[side] {
				lone[n] = true
			}
		}
	}
	return lone
}

// take appends the sentences that are not lone. It returns the place in the text of each place in
// the document.
func (t *text) take(input bitext.Document, lone []bool) []int {
	places, opens := make([]int, 0, len(lone)+1), make([]bool, len(lone)+1)
	for _, n := range input.Paragraphs {
		opens[n] = true
	}
	t.sentences = slices.Grow(t.sentences, len(lone))
	for n := range lone {
		places = append(places, len(t.sentences))
		if !lone[n] {
			t.sentences = append(t.sentences, sentence{number: int32(n), opens: opens[n], detached: n == 0 || lone[n-1]})
		}
	}
	return append(places, len(t.sentences))
}

// divide cuts a document into regions at its breaks and around its two-sided anchors.
func (d *document) divide(pair bitext.DocumentPair, places [2][]int) {
	place := func(i, j int) point { return point{places[source][i], places[target][j]} }
	fixed := []box{{d.to, d.to}}
	for _, b := range pair.Breaks {
		fixed = append(fixed, box{place(b.Source, b.Target), place(b.Source, b.Target)})
	}
	for _, anchor := range pair.Anchors {
		if s, t := anchor.Source, anchor.Target; len(s) > 0 && len(t) > 0 {
			fixed = append(fixed, box{place(s[0], t[0]), place(s[0]+len(s), t[0]+len(t))})
		}
	}
	slices.SortFunc(fixed, func(x, y box) int {
		return cmp.Or(comparePoints(x.from, y.from), comparePoints(x.to, y.to))
	})
	at := d.from
	for _, b := range fixed {
		if free := (box{at, b.from}); at != b.from {
			d.regions = append(d.regions, region{box: free, document: d, path: appendGaps(nil, free)})
		}
		if b.twoSided() {
			known := []step{{box: b, posterior: 1, confirmed: true}}
			d.regions = append(d.regions, region{box: b, document: d, anchor: true, path: known})
		}
		at = b.to
	}
}

// steps yields the beads of a document.
func (d *document) steps(yield func(*step) bool) {
	for r := range d.regions {
		for k := range d.regions[r].path {
			if !yield(&d.regions[r].path[k]) {
				return
			}
		}
	}
}

// steps yields the beads of the batch, but for those of unrelated documents.
func (a *aligner) steps(yield func(*step) bool) {
	for d := range a.documents {
		if a.documents[d].unrelated {
			continue
		}
		for s := range a.documents[d].steps {
			if !yield(s) {
				return
			}
		}
	}
}
