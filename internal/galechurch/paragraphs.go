package galechurch

import (
	"context"

	"github.com/wordmap/wordmap/bitext"
)

// A bead of paragraphs is trusted if it is this probable and its lengths are this close.
const (
	trustedPosterior = 0.9
	trustedDistance  = 3.0
)

// paragraphEnds returns the places where paragraphs that translate each other end, and lastly
// the end of both texts.
func paragraphEnds(ctx context.Context, m *model, source, target []item) (ends []bitext.Break) {
	sourceParagraphs, sourceStarts := paragraphsOf(source)
	targetParagraphs, targetStarts := paragraphsOf(target)
	last := bitext.Break{Source: len(source), Target: len(target)}
	switch {
	case min(len(sourceParagraphs), len(targetParagraphs)) < 2:
	case len(sourceParagraphs) == len(targetParagraphs):
		for k := 1; k < len(sourceStarts); k++ {
			ends = append(ends, bitext.Break{Source: sourceStarts[k], Target: targetStarts[k]})
		}
	default:
		for _, place := range trustedPlaces(ctx, m, sourceParagraphs, targetParagraphs) {
			ends = append(ends, bitext.Break{Source: sourceStarts[place.Source], Target: targetStarts[place.Target]})
		}
	}
	return append(ends, last)
}

func paragraphsOf(sentences []item) (paragraphs []item, starts []int) {
	for k, sentence := range sentences {
		if k == 0 || sentence.paragraph != sentences[k-1].paragraph {
			paragraphs, starts = append(paragraphs, item{index: len(paragraphs)}), append(starts, k)
		}
		paragraphs[len(paragraphs)-1].length += sentence.length
	}
	return paragraphs, starts
}

// trustedPlaces aligns paragraphs, and returns the places between two trusted beads. A wrong
// place would spoil every sentence near it, whereas a missing one costs little.
func trustedPlaces(ctx context.Context, m *model, source, target []item) (places []bitext.Break) {
	// The limits and priors of sentence beads say nothing about paragraphs.
	m = Options{Ratio: m.ratio, Variance: m.variance}.model()
	var place bitext.Break
	trustedBefore := false
	for _, bead := range newTrellis(m, nil, source, target).beads(ctx, true) {
		next := after(place, shapeOf(bead))
		distance := m.distance(totalLength(source[place.Source:next.Source]), totalLength(target[place.Target:next.Target]))
		trusted := !shapeOf(bead).oneSided() && bead.Confidence >= trustedPosterior && distance <= trustedDistance
		if trusted && trustedBefore {
			places = append(places, place)
		}
		place, trustedBefore = next, trusted
	}
	return places
}
