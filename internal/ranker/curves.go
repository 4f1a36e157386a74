package ranker

import "math"

// These stand in for the math package, whose functions are slower and differ between CPUs.

const sigmoidReach, sigmoidSteps = 12, 16

var sigmoids = func() (table [2*sigmoidReach*sigmoidSteps + 2]float32) {
	for k := range table {
		table[k] = float32(1 / (1 + math.Exp(sigmoidReach-float64(k)/sigmoidSteps)))
	}
	return table
}()

// sigmoid is within 0.0001 of the logistic function.
func sigmoid(x float32) float32 {
	if !(x > -sigmoidReach) {
		return 0
	} else if x > sigmoidReach {
		x = sigmoidReach
	}
	at := float32((x + sigmoidReach) * sigmoidSteps)
	k := int(at)
	return sigmoids[k] + float32((at-float32(k))*(sigmoids[k+1]-sigmoids[k]))
}

// roughLog is within 0.06 of the natural logarithm, and about -88 for 0.
func roughLog(x float32) float32 {
	const one = 127 << 23
	return float32(float32(int32(math.Float32bits(x))-one) * (math.Ln2 / (1 << 23)))
}

// magnitude runs from 0, for a probability of e^-depth or less, to 1.
func magnitude(p, depth float32) float32 {
	if x := 1 + roughLog(p)/depth; x > 0 {
		return x
	}
	return 0
}

func root(x float32) float32 { return float32(math.Sqrt(float64(x))) }

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

func flag(condition bool) float32 {
	if condition {
		return 1
	}
	return 0
}
