package beading

import "math"

// A lengthLaw is the gamma distribution of the lengths of one side's sentences.
type lengthLaw struct {
	mean, shape float64
	logGammas   [maxRun + 1]float64 // of k times the shape
}

func fitLengths(t *text) lengthLaw {
	count := float64(max(len(t.sentences), 1))
	law := lengthLaw{mean: max(t.length(0, len(t.sentences))/count, 1)}
	squares := 0.0
	for _, s := range t.sentences {
		deviation := float64(s.length)/law.mean - 1
		squares += float64(deviation * deviation)
	}
	law.shape = 1 / max(squares/count, 0.1)
	for k := 1; k <= maxRun; k++ {
		law.logGammas[k] = logGamma(float64(float64(k) * law.shape))
	}
	return law
}

// chance returns the log density of the root of the length of k sentences taken at random.
func (law *lengthLaw) chance(length float64, k int) float64 {
	scaled := float64(length*law.shape) / law.mean
	power := float64(float64(k) * law.shape)
	return math.Ln2 + float64(power*toNats(quickLog(scaled))) - law.logGammas[k] - toNats(quickLog(length)/2) - scaled
}

// Roots of lengths are measured in small parts of σ. The table of misfits has coarser steps.
const (
	rootUnits   = 256
	misfitSteps = 16
	misfitCount = 1024
)

// misfits is the shape of Student's t distribution with 5 degrees of freedom.
var misfits = func() (table [misfitCount]int32) {
	for k := range table {
		z := (float64(k) + 0.5) / misfitSteps
		table[k] = int32(toScore(-3 * log(1+float64(z*z)/5)))
	}
	return table
}()

func misfit(x, y int32) score {
	return score(misfits[min(uint32(max(x-y, y-x))/(rootUnits/misfitSteps), misfitCount-1)])
}
