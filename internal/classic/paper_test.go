package classic

import (
	"math"
	"slices"
	"testing"
)

// The expected values in this file are worked out from the paper's formulas, with n-grams of
// up to 2 words. The counts of n-grams include the empty one.
//
//	pair   n-grams          of which workedPair has
//	       source  target   source  target
//	0      4       4        4       4
//	1      4       4        2       2
//	2      8       10       5       4
//	3      6       6        4       4
var workedCorpus = []string{
	"das Haus . = the house .",
	"das Buch = the book",
	"ein Haus , das Haus = a house the big house",
	"das Haus brennt = the house burns",
}

const workedPair = "Das Haus ist klein ! = The house is very small"

func worked(t *testing.T, weights map[string]float64, saved ...string) *Ranking {
	m := newModel(t, Settings{SourceNgram: 2, TargetNgram: 2, Weights: weights}, workedCorpus...)
	save(m, saved...)
	return m.Rank(pairOf(workedPair), nil, nil)
}

func TestScoresOfTwoWords(t *testing.T) {
	// Haus and house make 1 + 2×2 + 1 permutations, in pairs 0, 2 and 3.
	wantScores(t, worked(t, nil), "1-1", map[string]float64{
		"filteredRatio":   (6.0/(4+2*4+4) + 6.0/(4+2*5+4)) / 2,
		"corpusRatio":     (6.0/(4+2*10+6) + 6.0/(4+2*8+6)) / 2,
		"ngramRatio":      1, // 6/4 on each side, capped
		"uniqueness":      1 - (18.0/26 - 16.0/30),
		"ngramLength":     (1 + math.Pow(1-(1.0/4-1.0/5), 5) + 1) / 3,
		"characterLength": (5 - 1) / 5.0,
		"occurrences":     1,
		"position":        (1 + (1 - (1.5/4 - 1.5/5)) + 1) / 3,
		"plausibility":    1,
		"saved":           0,
	})
	// In pair 2, das occurs once and house twice.
	wantScores(t, worked(t, nil), "0-1", map[string]float64{
		"filteredRatio": (4.0/14 + 4.0/18) / 2,
		"corpusRatio":   (4.0/24 + 4.0/26) / 2,
		"occurrences":   (1 + 1.0/2 + 1) / 3,
		"position":      ((1 - 1.0/2) + (1 - (2.5/4 - 1.5/5)) + (1 - 1.0/3)) / 3,
	})
}

// "das Haus" occurs 3 times and "the house" twice, together in pairs 0 and 3.
const (
	phraseFiltered   = (2.0/12 + 2.0/8) / 2
	phraseCorpus     = (2.0/20 + 2.0/10) / 2
	phraseNgram      = (2.0/3 + 2.0/2) / 2
	phraseFrequency  = (phraseFiltered + phraseCorpus + phraseNgram) / 3
	phraseUniqueness = 1 - (8.0/10 - 12.0/20)
)

func TestScoresOfTwoPhrases(t *testing.T) {
	wantScores(t, worked(t, nil), "01-01", map[string]float64{
		"filteredRatio":   phraseFiltered,
		"corpusRatio":     phraseCorpus,
		"ngramRatio":      phraseNgram,
		"frequency":       phraseFrequency,
		"uniqueness":      phraseUniqueness,
		"characterLength": 7.0 / 8,
		"plausibility":    min(1-1.0/3, 1-1.0/2),
	})
	wantScores(t, worked(t, nil), "01-1", map[string]float64{"plausibility": min(1-1.0/3, 1-1.0/4)})
	wantScores(t, worked(t, nil), "12-12", map[string]float64{"plausibility": 0, "score": 0})
}

func TestScoresOfTheEmptyNgram(t *testing.T) {
	wantScores(t, worked(t, nil), "0-", map[string]float64{
		"filteredRatio":   (4.0/14 + 4.0/(4+2+5+4)) / 2,
		"corpusRatio":     (4.0/24 + 4.0/(4+4+8+6)) / 2,
		"ngramLength":     (2*math.Pow(1.0/2, 5) + math.Pow(3.0/4, 5) + math.Pow(2.0/3, 5)) / 4,
		"characterLength": 0,
		"position":        0,
		"plausibility":    1,
	})
}

func TestWordsOutsideTheCorpusAreScoredByTheirOwnPair(t *testing.T) {
	wantScores(t, worked(t, nil), "3-4", map[string]float64{
		"frequency":       0,
		"uniqueness":      0,
		"ngramLength":     math.Pow(1-(1.0/4-1.0/5), 5),
		"characterLength": 1,
		"occurrences":     1,
		"position":        1 - (4.5/5 - 3.5/4),
	})
	r := newModel(t, Settings{}).Rank(pairOf("a a a b = x y"), nil, nil)
	wantScores(t, r, "0-0", map[string]float64{"occurrences": 1.0 / (2 + 1)})
}

func TestTotalIsThePapersWithTheExtrasAtZero(t *testing.T) {
	weights := only(map[string]float64{
		"frequency": 6, "uniqueness": 5, "ngramLength": 4, "occurrences": 3, "position": 2, "characterLength": 1,
	})
	average := (6*phraseFrequency + 5*phraseUniqueness + 4*1 + 3*1 + 2*1 + 1*7.0/8) / 21
	wantScores(t, worked(t, weights), "01-01", map[string]float64{"score": average / 2})
	wantScores(t, worked(t, weights, "das Haus = the house"), "01-01", map[string]float64{
		"saved": 1, "plausibility": 1, "score": average + 1,
	})
}

func TestFrequencyIsAWeightedAverageOfItsRatios(t *testing.T) {
	r := worked(t, map[string]float64{"filteredRatio": 1, "corpusRatio": 2, "ngramRatio": 5})
	wantScores(t, r, "01-01", map[string]float64{"frequency": (phraseFiltered + 2*phraseCorpus + 5*phraseNgram) / 8})
}

func TestFrequencyInTheSavedIndex(t *testing.T) {
	r := worked(t, nil, "Haus = house", "Haus = house", "Haus = the house", "Haus = home", "Haus =", "Heim = house")
	// Haus is saved 5 times, 4 with a target in this pair. house is saved 3 times, 2 with a source in it.
	filtered, unfiltered := (2.0/4+2.0/2)/2, (2.0/5+2.0/3)/2
	wantScores(t, r, "1-1", map[string]float64{"savedFrequency": (filtered + 2*unfiltered) / 3, "saved": 1})
}

func TestStaticScoresDiscountAnOutlier(t *testing.T) {
	const usual, outlier = "a b = x y", "a b = y x"
	r := newModel(t, Settings{}, usual, usual, usual, outlier).Rank(pairOf(outlier), nil, nil)
	wantScores(t, r, "0-0", map[string]float64{"position": (3*0.5 + 1) / 4, "localPosition": 1})
	wantScores(t, r, "0-1", map[string]float64{"position": (3*1 + 0.5) / 4, "localPosition": 0.5})

	corpus := append(slices.Repeat([]string{usual}, staticSample), outlier)
	r = newModel(t, Settings{}, corpus...).Rank(pairOf(outlier), nil, nil)
	wantScores(t, r, "0-1", map[string]float64{"position": 1})
}

func TestExtraScores(t *testing.T) {
	r := worked(t, nil, "das = the", "Haus = house", "Haus = house")
	wantScores(t, r, "1-1", map[string]float64{
		"approval":                2.0 / (4 + 1),
		"stemAssociation":         2 * 4.0 / (4 + 4 + 1),
		"relativeCharacterLength": (5.0 / 19) / (4.0 / 15),
		"localPosition":           1 - (1.5/4 - 1.5/5),
		"occurrenceOrder":         1,
		"coverage":                0,
		"unaligned":               0,
	})
	wantScores(t, r, "1-01", map[string]float64{"coverage": 0.5})
	wantScores(t, r, "1-", map[string]float64{"unaligned": 1})
}
