package beading

import "github.com/wordmap/wordmap/internal/parallel"

const (
	landmarkRadius = 8
	blindRadius    = 128 // where there are no landmarks
	denseChain     = 24  // so many landmarks, if they cover the text, need no second opinion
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

// meanLengths returns those of the box's sentences, drawn towards the batch's if they are few.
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

// newSketcher shares the threads among so many sketchers.
func (a *aligner) newSketcher(b box, d *document, sketchers int) *sketcher {
	s := &sketcher{a, b, d, a.model, make([]lattice, max(a.threads/sketchers, 1))}
	if s.model.shapes = sketchShapes; isSearchable(b) {
		s.model.shapes = len(shapes)
	}
	return s
}
