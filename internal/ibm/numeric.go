package ibm

import (
	"math"

	"github.com/wordmap/wordmap/internal/kernel"
)

// math.Exp and math.Log differ in the last bit between CPUs, so these drop the last 16. Products
// that feed a sum are wrapped in float64() for the same reason: some compilers would fuse them.
func exp(x float64) float64 { return shortened(math.Exp(x)) }
func log(x float64) float64 { return shortened(math.Log(x)) }

func shortened(x float64) float64 {
	const dropped = 1 << 16
	return math.Float64frombits((math.Float64bits(x) + dropped/2) &^ (dropped - 1))
}

// expDigamma returns exp ψ(x). It steps up by ψ(x) = ψ(x+1) - 1/x to where a series in x - ½ holds.
func expDigamma(x float64) float64 {
	numerator, denominator := 0.0, 1.0
	for ; x < 6; x++ {
		numerator, denominator = float64(numerator*x)+denominator, denominator*x
	}
	y := 1 / (x - 0.5)
	series := x - 0.5 + float64(y*(1.0/24-float64(y*y*(37.0/5760-float64(y*y*(10313.0/2903040))))))
	return series * exp(-numerator/denominator)
}

// zeroed returns n zeros, in the room of s if they fit.
func zeroed[T any](s []T, n int) []T {
	s = kernel.Resized(s, n)
	clear(s)
	return s
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

func addTo(sums, values []float64) {
	for k, value := range values {
		sums[k] += value
	}
}
