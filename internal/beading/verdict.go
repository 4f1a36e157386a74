package beading

import "math"

// A model that learns from its own path can talk itself into almost any alignment. So the test for
// unrelated documents is of the path that was found before there was a lexicon.

// A trial sums up the evidence for a run of beads.
type trial struct {
	sum        float64
	beads      int
	latest     float64 // by how much the beads up to the last exceed a good standard
	bestStreak float64 // the highest that has been
}

const (
	goodEvidence   = 0.7  // for a bead of a translation
	poorEvidence   = -0.5 // for a sentence that found no partner
	usualPosterior = 0.6  // between that of chance and that of a translation
	provenStreak   = 25
	provenRun      = 40 // confirmed beads
	minJudged      = 10 // sentences on each side
)

func (t *trial) add(evidence float64) {
	t.sum, t.beads = t.sum+evidence, t.beads+1
	t.latest = max(t.latest+evidence-goodEvidence, 0)
	t.bestStreak = max(t.bestStreak, t.latest)
}

// testify returns the evidence for each two-sided bead of a path through the lattice.
func (l *lattice) testify(path []step) (evidence []float64) {
	for _, s := range path {
		i, j, size := s.to[source]-l.from[source], s.to[target]-l.from[target], point{s.size(source), s.size(target)}
		for k := gapShapes; k < len(shapes); k++ {
			if shapes[k].size != size {
				continue
			}
			total, _ := l.beadScore(i, j, k)
			words := l.wordScore(i, j, size)
			lexical, other := min(max(words, -3*nat), 3*nat)/2, max(total-words, -6*nat)
			evidence = append(evidence, toNats(lexical+other)+float64(3*(float64(s.posterior)-usualPosterior)))
		}
	}
	return evidence
}

// examine sets how much a document's sketch falls short, and whether it looks like chance.
// A small batch has little power to tell, and gets the benefit of the doubt.
func (d *document) examine(batchSize int) {
	var t trial
	sentences := 0
	for _, r := range d.regions {
		if r.anchor {
			return
		}
		for _, evidence := range r.evidence {
			t.add(evidence)
		}
		sentences += min(r.size(source), r.size(target))
	}
	n := float64(sentences)
	if sentences < minJudged || t.bestStreak >= provenStreak+n/50 {
		return
	}
	mean := (t.sum + float64(poorEvidence*(n-float64(t.beads)))) / n
	d.shortfall = max(-mean-2/math.Sqrt(n), 0)
	d.suspect = -mean > 3/math.Sqrt(n)+60/float64(batchSize)
}

// judge gives up on the suspect documents that the lexicon has not borne out. If patient, it spares
// those that are still gaining confirmed beads.
func (a *aligner) judge(patient bool) {
	for k := range a.documents {
		d := &a.documents[k]
		before := d.confirmed
		longest := d.countConfirmed()
		gaining := patient && 10*d.confirmed > 11*before
		shorter := min(d.size(source), d.size(target))
		borneOut := 5*d.confirmed >= 3*shorter || longest >= provenRun+shorter/100
		if d.unrelated = d.suspect && !gaining && !borneOut; borneOut && !patient {
			d.acquit()
		}
	}
}

// countConfirmed also returns the most confirmed beads in a row, ignoring gaps.
func (d *document) countConfirmed() (longest int) {
	run := 0
	d.confirmed = 0
	for s := range d.steps {
		if s.confirmed {
			d.confirmed, run = d.confirmed+1, run+1
		} else if s.twoSided() {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest
}

func (d *document) acquit() { d.shortfall, d.suspect, d.unrelated = 0, false, false }

// confidence returns the probability that a bead of a region is right. Posteriors are too sure of
// themselves, since the model knows nothing of reordered or loosely translated text.
func confidence(r *region, s step) float64 {
	const ceiling, unrelated = 0.995, 0.1
	if r.anchor || !r.twoSided() {
		return 1
	}
	p := float64(s.posterior)
	p = ceiling * p * math.Sqrt(p)
	if r.document.unrelated {
		return unrelated * p
	}
	return p / (1 + r.document.shortfall)
}
