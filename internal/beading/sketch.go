package beading

// sketch finds a first path through each region, along its landmarks.
func (a *aligner) sketch() error {
	chains := make([][]point, len(a.regions))
	if err := a.each(len(chains), func(_, k int) { chains[k] = a.landmarks(a.regions[k].box, a.model.cues) }); err != nil {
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
