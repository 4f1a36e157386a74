package beading

import (
	"math"
	"testing"
)

func TestFunctionsAgreeWithTheLibrary(t *testing.T) {
	for x := 1e-4; x < 500; x *= 1.07 {
		gamma, _ := math.Lgamma(x)
		for _, c := range []struct {
			name                 string
			got, want, tolerance float64
		}{
			{"log", log(x), math.Log(x), 1e-9},
			{"exp", exp(-x) / math.Exp(-x), 1, 1e-8},
			{"logGamma", logGamma(x), gamma, 1e-5},
			{"quickLog", toNats(quickLog(x)), math.Log(x), 2e-3},
			{"logSum", toNats(logSum(0, toScore(-x))), math.Log1p(math.Exp(-x)), 3e-3},
			{"half", float64(toHalf(float32(x)).value()) / x, 1, 2e-3},
		} {
			if !(math.Abs(c.got-c.want) <= c.tolerance) {
				t.Errorf("%s at %g: got %g, want %g", c.name, x, c.got, c.want)
			}
		}
	}
}
