package beading

import "math"

// The standard library's logarithm and exponential differ between CPUs in the last bit. These
// use only operations that IEEE 754 defines exactly, with each product rounded on its own.

// A score is a natural logarithm in fixed point, so that its sums are exact.
type score = int64

const (
	nat        = 1 << 12
	impossible = score(-1) << 52 // a few of these can be added without overflow
)

func toScore(x float64) score { return score(math.Floor(float64(x*nat) + 0.5)) }

func toNats(s score) float64 { return float64(float64(s) / nat) }

// log is accurate to 1e-10, for positive x.
func log(x float64) float64 {
	mantissa, exponent := math.Frexp(x)
	const rootHalf = math.Sqrt2 / 2
	z := (mantissa - rootHalf) / (mantissa + rootHalf)
	square, series := float64(z*z), 0.0
	for _, coefficient := range [...]float64{2. / 11, 2. / 9, 2. / 7, 2. / 5, 2. / 3, 2} {
		series = float64(series*square) + coefficient
	}
	return float64(series*z) + float64((float64(exponent)-0.5)*math.Ln2)
}

// exp has a relative error below 1e-8.
func exp(x float64) float64 {
	if x < -700 {
		return 0
	}
	twos := math.Floor(float64(x*math.Log2E) + 0.5)
	rest, series := x-float64(twos*math.Ln2), 0.0
	for _, coefficient := range [...]float64{1. / 5040, 1. / 720, 1. / 120, 1. / 24, 1. / 6, 1. / 2, 1, 1} {
		series = float64(series*rest) + coefficient
	}
	return math.Ldexp(series, int(twos))
}

// logGamma is Stirling's series, after a shift to where that converges quickly.
func logGamma(x float64) float64 {
	product := 1.0
	for ; x < 8; x++ {
		product = float64(product * x)
	}
	const halfLogTwoPi = 0.9189385332046727
	return float64((x-0.5)*log(x)) - x + halfLogTwoPi + 1/(12*x) - log(product)
}

const logBits = 10

var mantissaLogs = func() (table [1 << logBits]int32) {
	for k := range table {
		table[k] = int32(toScore(log(1 + float64((float64(k)+0.5)/(1<<logBits)))))
	}
	return table
}()

// quickLog is accurate to about 0.001, for positive x.
func quickLog(x float64) score {
	const logTwo = 2839 // in units of a score
	bits := math.Float64bits(x)
	return (score(bits>>52)-1023)*logTwo + score(mantissaLogs[bits>>(52-logBits)%(1<<logBits)])
}

const sumStep = nat / 128

var sumLogs = func() (table [9 * nat / sumStep]int16) {
	for k := range table {
		table[k] = int16(toScore(log(1 + exp(-(float64(k)+0.5)*sumStep/nat))))
	}
	return table
}()

// logSum adds two probabilities that are given as scores.
func logSum(a, b score) score {
	high := max(a, b)
	if k := uint64(high-min(a, b)) / sumStep; k < uint64(len(sumLogs)) {
		return high + score(sumLogs[k])
	}
	return high
}

// A half is a number that is not negative, with the range of a float32 and 9 significant bits.
type half uint16

func toHalf(x float32) half { return half((math.Float32bits(x) + 1<<14) >> 15) }

func (h half) value() float32 { return math.Float32frombits(uint32(h) << 15) }
