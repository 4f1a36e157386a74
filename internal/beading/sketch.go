package beading

import "github.com/wordmap/wordmap/internal/parallel"

const (
	landmarkRadius = 8
	blindRadius    = 128 // where there are no landmarks
	minChain       = 8   // fewer landmarks may be chance
	denseChain     = 24  // more, if they cover the text, need no second opinion
	maxRatioSteps  = 8
	ratioStep      = 1.1
	ratioMargin    = 3 * nat // by which another ratio must win
)

// A guide is a band to sketch in, and a ratio of lengths to sketch with.
type guide struct {
	band  *band
	ratio float64
}

// A draft is the best path for a guide.
type draft struct {
	guide
	score score
	path  []step
}

// sketch finds a first path through each region, along its landmarks.
func (a *aligner) sketch() error {
	chains := make([][]point, len(a.regions))
	if err := a.each(len(chains), func(_, k int) { chains[k] = a.landmarks(a.regions[k].box, a.blind.cues) }); err != nil {
		return err
	}
	usual := a.usualRatio(chains)
	return a.each(len(chains), func(_, k int) {
		r := a.regions[k]
		s := a.newSketcher(r.box, r.document, len(chains))
		r.path = s.run(chains[k], usual).path
		r.cues = s.model.cues
	})
}

// newSketcher shares the threads among so many sketchers.
func (a *aligner) newSketcher(b box, d *document, sketchers int) *sketcher {
	s := &sketcher{a, b, d, a.blind, make([]lattice, max(a.threads/sketchers, 1))}
	if isSearchable(b) {
		s.model.shapes = len(shapes)
	}
	return s
}

// chained returns the lengths of the text between landmarks that are too close for a long gap to
// lie between them, and the number of its sentences.
func (a *aligner) chained(chain []point) (x, y float64, sentences int) {
	for k := 1; k < len(chain); k++ {
		b := box{chain[k-1], chain[k]}
		if long, short := max(b.size(source), b.size(target)), min(b.size(source), b.size(target)); long <= min(64, 2*short+2) {
			dx, dy := a.lengthsOf(b)
			x, y, sentences = x+dx, y+dy, sentences+short
		}
	}
	return x, y, sentences
}

// ratioSample is how many chained sentences it takes to fix a ratio.
const ratioSample = 40

// usualRatio guesses the ratio of the batch, from its landmarks if they are enough.
func (a *aligner) usualRatio(chains [][]point) float64 {
	sumX, sumY, sample := 0.0, 0.0, 0
	for _, chain := range chains {
		x, y, sentences := a.chained(chain)
		sumX, sumY, sample = sumX+x, sumY+y, sample+sentences
	}
	if sample >= ratioSample {
		return sumY / sumX
	}
	sumX, sumY = 1, 1
	for d := range a.documents {
		for _, r := range a.documents[d].regions {
			if r.twoSided() {
				x, y := a.lengthsOf(r.box)
				sumX, sumY = sumX+x, sumY+y
			}
		}
	}
	return sumY / sumX
}

// A sketcher sketches one box.
type sketcher struct {
	*aligner
	box
	document *document
	model    model
	trials   []lattice // one for each thread that it may use
}

// run returns the best draft that it can find.
func (s *sketcher) run(chain []point, usual float64) draft {
	guides := []guide{{bandAlong(s.box, chain, landmarkRadius), usual}}
	if x, y, sample := s.chained(chain); sample >= ratioSample {
		guides[0].ratio = y / x
		if len(chain) >= denseChain && 4*sample >= min(s.size(source), s.size(target)) {
			s.model.cues = nil // they could only add noise
			return s.draw(guides[0])[0]
		}
		guides = append(guides, guide{guides[0].band, usual})
	}
	// A long gap falsifies the ratio of the totals, but not that of the means.
	if x, y := s.meanLengths(); max(y/x/usual, usual*x/y) > ratioStep {
		guides = append(guides, guide{guides[0].band, y / x})
	}
	if !isSearchable(s.box) {
		s.model.skip = toScore(wideSkip)
		guides = append(guides, s.probe())
	}
	return s.climb(bestDraft(s.draw(guides...)))
}

// climb raises or lowers the ratio for as long as that improves a draft.
func (s *sketcher) climb(best draft) draft {
	near := new(band)
	near.reset(s.box)
	for _, step := range best.path {
		near.cover(step.box, blindRadius)
	}
	near.seal()
	factors := []float64{ratioStep, 1 / ratioStep}
	for range maxRatioSteps {
		var guides []guide
		for _, factor := range factors {
			guides = append(guides, guide{near, best.ratio * factor})
		}
		next := bestDraft(append([]draft{best}, s.draw(guides...)...))
		if next.ratio == best.ratio {
			break
		}
		factors, best = []float64{next.ratio / best.ratio}, next
	}
	return best
}

// meanLengths returns those of the region's sentences, drawn towards the batch's if they are few.
func (s *sketcher) meanLengths() (x, y float64) {
	const inertia = 20
	x, y = s.lengthsOf(s.box)
	return (x + float64(inertia*s.model.lengths[source].mean)) / float64(s.size(source)+inertia),
		(y + float64(inertia*s.model.lengths[target].mean)) / float64(s.size(target)+inertia)
}

// bestDraft returns the first draft, unless another is clearly better.
func bestDraft(drafts []draft) draft {
	holder, toBeat := drafts[0], drafts[0].score+ratioMargin
	for _, d := range drafts {
		if d.score > toBeat {
			holder, toBeat = d, d.score
		}
	}
	return holder
}

// draw returns a draft for each guide, or empty ones once the context has ended.
func (s *sketcher) draw(guides ...guide) []draft {
	drafts := make([]draft, len(guides))
	parallel.For(len(s.trials), len(guides), func(thread, k int) {
		l, g := &s.trials[thread], guides[k]
		if drafts[k].guide = g; s.ctx.Err() == nil {
			l.model = s.model
			l.prepare(s.aligner, s.document, g.band, g.band.box, g.ratio, false)
			drafts[k].score = l.forward()
			drafts[k].path = l.bestPath()

		}
	})
	return drafts
}

// isSearchable reports whether all of a box costs no more to search than a band along it.
func isSearchable(b box) bool {
	rows, columns := int64(b.size(source)), int64(b.size(target))
	return rows*columns <= 2*blindRadius*(rows+columns)
}

// bandAlong returns a band through the landmarks. Between two of them it takes in every point, or
// if those are too many, the ones near the straight line.
func bandAlong(bounds box, landmarks []point, radius int) *band {
	b, at := new(band), bounds.from
	b.reset(bounds)
	for k := 0; k <= len(landmarks); k++ {
		stretch := box{at, bounds.to}
		if k < len(landmarks) {
			stretch.to = landmarks[k]
		}
		if isSearchable(stretch) {
			b.cover(stretch, radius)
		} else {
			for _, s := range appendGaps(nil, stretch) {
				b.cover(s.box, blindRadius)
			}
		}
		at = stretch.to
	}
	b.seal()
	return b
}
