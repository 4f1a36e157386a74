package kernel

import "math"

// Transitions holds the jump weights of an HMM for one number of states.
type Transitions struct {
	states  int
	weights []float32 // weights[states+d] weighs a jump of width d
	kinds   []int32   // kinds[states+d] is JumpKind(d)
	// Per state: one over the weight of all jumps from it, and the weight of ending there.
	norm, end []float32
	// The same for the start, which lies just before state 0.
	startNorm, startEnd float32
	beam                float32
}

// sweepWidth is how many states the assembly keeps in registers. It may read that far
// past the last state.
const sweepWidth = 4 * Lanes

// Set prepares t for the given number of states. weight(d) must be positive for
// -states < d <= states+1. The chain ends with a jump past the last state, whose weight
// is raised by endFloor. A sweep drops states with less than the share beam of their row.
func (t *Transitions) Set(states int, weight func(d int) float32, endFloor, beam float32) {
	n := states
	t.states = n
	t.beam = min(beam, 0.5/float32(n+1)) // a flat row must keep its states
	t.weights, t.kinds = Resized(t.weights, 2*n+1+sweepWidth), Resized(t.kinds, 2*n+1+sweepWidth)
	clear(t.weights)
	for d := 1 - n; d <= n; d++ {
		t.weights[n+d], t.kinds[n+d] = shorten(weight(d)), int32(JumpKind(d))
	}

	var reachable float64
	for _, w := range t.weights[n+1:][:n] {
		reachable += float64(w)
	}
	t.startNorm, t.startEnd = float32(1/reachable), weight(n+1)+endFloor
	t.norm, t.end = Vector(t.norm, n), Vector(t.end, n)
	for k := range n {
		reachable += float64(t.weights[n-k]) - float64(t.weights[2*n-k])
		t.norm[k], t.end[k] = float32(1/reachable), t.weights[2*n-k]+endFloor
	}
}

// shorten rounds x to 12 significant bits. The product of two such numbers is exact in a
// float32, so a fused multiply-add gives the same bits as a multiply and an add.
func shorten(x float32) float32 {
	return math.Float32frombits((math.Float32bits(x) + 1<<11) &^ (1<<12 - 1))
}
