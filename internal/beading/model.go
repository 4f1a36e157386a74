package beading

import "math"

// maxRun is the most sentences on one side of a bead.
const maxRun = 5

// A shape is the number of sentences on each side of a bead.
type shape struct {
	size  point
	prior float64 // before anything is learnt
}

// shapes begins with the two gaps, in the order of the sides.
var shapes = [...]shape{
	{point{1, 0}, .01}, {point{0, 1}, .01},
	{point{1, 1}, .75}, {point{2, 1}, .08}, {point{1, 2}, .08},
	{point{2, 2}, .015}, {point{3, 1}, .015}, {point{1, 3}, .015},
	{point{3, 2}, .004}, {point{2, 3}, .004}, {point{4, 1}, .004}, {point{1, 4}, .004},
	{point{5, 1}, .001}, {point{1, 5}, .001}, {point{3, 3}, .001},
}

const (
	gapShapes    = 2
	sketchShapes = 8
)

// A long gap is a stretch, on one side or both, in which nothing is translated. It costs so much to
// open, and then so much for each sentence.
const (
	gapOpening   = -14.0
	blindSkip    = -0.75 // while there is no lexicon
	wideSkip     = -0.3  // in a large box, where chance could otherwise outscore a translation of a part
	rescueSkip   = -0.4  // with learnt words as cues
	informedSkip = -0.1  // once a lexicon has proved itself
)

// A model scores beads by all but their words.
type model struct {
	maxRun     int
	shapes     int // how many of them to try
	priors     [len(shapes)]score
	skip       score   // for each sentence of a long gap
	ratio      float64 // of the lengths in the whole batch, where both sides are translated
	slope      float64 // target sentences for each source sentence, where both are translated
	spread     float64 // σ, of the difference between the roots of two lengths
	lengths    [2]lengthLaw
	cues       cues
	joins      [2][]join   // for each sentence; nil before they are learnt
	paragraphs [2][2]score // for a bead's end, by whether a paragraph begins there on each side
}

// A join holds the evidence for a sentence's bead going on after it, and for its ending there.
type join struct{ on, off int32 }

// start sets the model up for sketching.
func (m *model) start(texts *[2]text) {
	m.shapes, m.skip = sketchShapes, toScore(blindSkip)
	for side := range texts {
		m.lengths[side] = fitLengths(&texts[side])
	}
	m.spread = m.firstSpread()
	for k, s := range shapes {
		m.priors[k] = toScore(log(s.prior))
	}
}

func (m *model) firstSpread() float64 { return float64(0.09 * math.Sqrt(m.lengths[source].mean)) }

// A run is the sentences of one side of a bead, reduced to what a model needs.
type run struct {
	root  int32 // of their length
	score int32 // all that does not depend on the other side, or else forbidden
}

const forbidden = math.MinInt32

// measure fills in runs[k][n] for the k sentences that end n sentences into a box. For k = 0, it
// gives the score of leaving out the one sentence that ends there.
func (m *model) measure(runs *[maxRun + 1][]run, t *text, side int, b box, ratio float64) {
	for k := range runs {
		runs[k] = filled(runs[k], b.size(side)+1, run{score: forbidden})
	}
	if side == source {
		ratio = 1
	}
	const peak = 0.3796 // of the density of t
	logSpread, halfLogRatio := log(m.spread), float64(log(ratio)/2)
	halfPeak := float64((log(peak) - logSpread) / 2)
	for n := 1; n <= b.size(side); n++ {
		last := b.from[side] + n - 1
		length, joins := 0.0, score(0)
		if m.joins[side] != nil {
			joins = score(m.joins[side][last].off)
		}
		runs[0][n].score = int32(m.priors[side] + joins)
		for k := 1; k <= min(m.maxRun, n); k++ {
			first := last + 1 - k
			if k > 1 && m.joins[side] != nil {
				joins += score(m.joins[side][first].on)
			}
			length += float64(t.sentences[first].length)
			chance := max(m.lengths[side].chance(length, k)+halfLogRatio, -8-logSpread)
			root := min(math.Sqrt(length/ratio)*rootUnits/m.spread, 1<<30)
			runs[k][n] = run{int32(root), int32(joins + toScore(halfPeak-float64(chance/2)))}
			if t.sentences[first].detached {
				break
			}
		}
	}
}
