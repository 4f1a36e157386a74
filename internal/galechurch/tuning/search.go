package tuning

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/wordmap/wordmap/internal/galechurch"
	"github.com/wordmap/wordmap/internal/parallel"
)

// search sweeps each parameter alone, then a coarse grid, and then each in turn until neither gains.
func (e *experiment) search(ctx context.Context, r *Result, published, calculated point) {
	ratioAxis := func(lists ...[]float64) []float64 { return axis(galechurch.MinRatio, galechurch.MaxRatio, lists...) }
	broadRatios := ratioAxis(around(published.ratio, calculated.ratio, 2, 12))
	// The peak in c can be narrow, so the steps are shorter near the calculated value.
	ratios := ratioAxis(around(published.ratio, calculated.ratio, 2, 24), around(calculated.ratio, calculated.ratio, 1.25, 20))
	variances := axis(galechurch.MinVariance, galechurch.MaxVariance, around(published.variance, calculated.variance, 8, 30))
	sweepsThrough := func(p point) (byRatio, byVariance Curve) {
		return e.sweep(ctx, ratios, func(ratio float64) point { return point{ratio, p.variance} }),
			e.sweep(ctx, variances, func(variance float64) point { return point{p.ratio, variance} })
	}
	r.ByRatio[0], r.ByVariance[0] = sweepsThrough(published)
	byRatio, byVariance := sweepsThrough(calculated)
	tried := slices.Concat(byRatio, byVariance, r.ByRatio[0], r.ByVariance[0])
	// Good settings lie on a slanting ridge, along which a sweep of one parameter cannot move.
	for coarse := range slices.Chunk(variances, 3) {
		tried = append(tried, e.sweep(ctx, broadRatios, func(ratio float64) point { return point{ratio, coarse[0]} })...)
	}
	r.Best = peak(tried)
	for {
		r.ByRatio[1], r.ByVariance[1] = sweepsThrough(r.Best.point())
		next := peak(slices.Concat(r.ByRatio[1], r.ByVariance[1]))
		if next.Score.F1() <= r.Best.Score.F1() {
			return
		}
		r.Best = next
	}
}

func (e *experiment) sweep(ctx context.Context, values []float64, at func(float64) point) Curve {
	curve := make(Curve, len(values))
	parallel.For(e.threads, len(values), func(_, k int) {
		p := at(values[k])
		counts, known := e.scores[p]
		if !known {
			counts = e.score(ctx, e.options(p), 1)
		}
		curve[k] = Trial{Options: e.options(p), Score: counts}
	})
	for _, trial := range curve {
		e.scores[trial.point()] = trial.Score
	}
	return curve
}

// peak returns the best trial. Of several, it takes the middle one, which is furthest from doing worse.
func peak(trials []Trial) Trial {
	top := firstBest(trials).Score.F1()
	tied := slices.DeleteFunc(slices.Clone(trials), func(t Trial) bool { return t.Score.F1() < top })
	return tied[len(tied)/2]
}

func firstBest(trials []Trial) Trial {
	return slices.MaxFunc(trials, func(a, b Trial) int { return cmp.Compare(a.Score.F1(), b.Score.F1()) })
}

// around returns a, b, and values in equal ratios that reach past them by the factor margin.
func around(a, b, margin float64, steps int) []float64 {
	values := []float64{a, b}
	low, high := min(a, b)/margin, max(a, b)*margin
	for k := range steps + 1 {
		values = append(values, low*math.Pow(high/low, float64(k)/float64(steps)))
	}
	return values
}

func axis(least, most float64, lists ...[]float64) []float64 {
	values := slices.Concat(lists...)
	for k, value := range values {
		values[k] = rounded(min(max(value, least), most))
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// rounded keeps three digits, so that the printed value is exactly the one that was tried.
func rounded(value float64) float64 {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 3, 64), 64)
	return value
}
