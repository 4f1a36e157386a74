package classic

import "math"

// share returns part/whole, at most 1, and 0 for an empty whole.
func share[N int | float64](part, whole N) float64 {
	if whole <= 0 {
		return 0
	}
	return min(float64(part)/float64(whole), 1)
}

// mean rounds its result, since halving is a product that a later sum could fuse with.
func mean(x, y float64) float64 { return float64((x + y) / 2) }

// frequencies say how often one n-gram is in an index.
type frequencies struct {
	filtered int // its permutations with n-grams of the pair in hand
	corpus   int // all its permutations
	ngram    int // its occurrences
}

type ratios [ratioCount]float64

// frequencyRatios returns the paper's affr, acfr and anfr.
func frequencyRatios(alignment int, source, target frequencies) ratios {
	if alignment == 0 {
		return ratios{}
	}
	return ratios{
		filteredRatio: mean(share(alignment, source.filtered), share(alignment, target.filtered)),
		corpusRatio:   mean(share(alignment, source.corpus), share(alignment, target.corpus)),
		ngramRatio:    mean(share(alignment, source.ngram), share(alignment, target.ngram)),
	}
}

// commonality takes the occurrences of two n-grams in the corpus.
func commonality(source, target int) float64 {
	return 1 - share(1, max(1, min(source, target)))
}

// uniquenessAffinity is 0 unless the corpus has both n-grams.
func uniquenessAffinity(source, target frequencies) float64 {
	if source.corpus == 0 || target.corpus == 0 {
		return 0
	}
	return closeness(share(source.filtered, source.corpus), share(target.filtered, target.corpus))
}

// lengthAffinity takes the shares of their sentences that two n-grams cover.
func lengthAffinity(source, target float64) float64 {
	x := closeness(source, target)
	return float64(x * x * x * x * x)
}

// lengthRatio is the paper's (largest - delta) / largest.
func lengthRatio[N int | float64](source, target N) float64 {
	return share(min(source, target), max(source, target))
}

// occurrenceAffinity takes the occurrences of two n-grams in their sentences.
func occurrenceAffinity(source, target int) float64 {
	return 1 / float64(distance(source, target)+1)
}

// closeness compares two values from 0 to 1.
func closeness(x, y float64) float64 { return 1 - math.Abs(x-y) }

func distance(x, y int) int { return max(x-y, y-x) }

// centre returns where the middle of some words lies in a sentence, from 0 to 1.
func centre(start, words, sentenceWords int) float64 { return share(2*start+words, 2*sentenceWords) }

// dice compares how often two things occur together with how often they occur. The 1 in the
// divisor makes a single meeting count for less than many.
func dice(together, source, target int) float64 { return share(2*together, source+target+1) }
