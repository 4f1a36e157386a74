package kernel

import "math"

// A Lattice is one direction of one sentence pair: a row per observed word and a column
// per state, which is a word of the other sentence. Its buffers are reused between pairs.
type Lattice struct {
	Emit Matrix    // the weight of each state emitting each observed word
	Null []float32 // per row, the weight of no state emitting it
	// A jump from state k into row j is weighted by From[k], Into[j] and After[j-1].
	From, Into, After []Bias

	Post Matrix  // the result: the probability that each state emitted each observed word
	Best []int32 // per row, the first state with the highest Post

	// The states of row j that survived the beam are survivors[bounds[j+1]:bounds[j+2]].
	survivors, bounds []int32
	rowBias           []Bias    // Into times After
	scale             []float32 // per row, the factor that brought its sum to 1
	mass, beta        []float32 // the forward and backward values of the current row
	scratch           []float32
	startMass, total  float32
}

// ForwardBackward fills Post and Best under an HMM. A null step keeps the position and
// weighs Null in place of jump times emission. The time is rows x states x surviving states.
func (l *Lattice) ForwardBackward(t *Transitions) {
	rows, stride := l.Emit.Rows, l.Emit.Stride
	if t.states != l.Emit.Cols || len(l.From) != t.states || min(len(l.Null), len(l.Into), len(l.After)) < rows {
		panic("kernel: the parts of a lattice differ in size")
	}
	l.Post.Resize(rows, t.states)
	l.survivors, l.bounds = Resized(l.survivors, rows*stride), Resized(l.bounds, rows+2)
	l.Best, l.rowBias, l.scale = Resized(l.Best, rows), Resized(l.rowBias, rows), Resized(l.scale, rows)
	l.mass, l.beta, l.scratch = Resized(l.mass, stride), Resized(l.beta, stride), Resized(l.scratch, stride)
	clear(l.mass)
	l.bounds[0], l.bounds[1], l.startMass = 0, 0, 1

	if useVector {
		forwardVector(l, t)
	} else {
		l.forward(t)
	}

	l.total = float32(l.startMass * t.startEnd)
	last := l.alive(rows - 1)
	for _, k := range last {
		l.total += float32(l.mass[k] * t.end[k])
	}
	clear(l.beta)
	for _, k := range last {
		l.beta[k] = t.end[k] / l.total
	}

	if useVector {
		backwardVector(l, t)
	} else {
		l.backward(t)
	}
}

// alive returns the states of a row that survived the beam. Row -1 has none.
func (l *Lattice) alive(row int) []int32 { return l.survivors[l.bounds[row+1]:l.bounds[row+2]] }

func (l *Lattice) forward(t *Transitions) {
	n := t.states
	mass, leave, found := l.mass[:n], l.scratch[:n], 0
	for j := range l.Emit.Rows {
		bias := &l.rowBias[j]
		*bias = l.Into[j]
		for kind := 0; j > 0 && kind < Lanes; kind++ {
			bias[kind] *= l.After[j-1][kind]
		}
		post, emit, null := l.Post.Row(j)[:n], l.Emit.Row(j)[:n], l.Null[j]
		clear(l.Post.Row(j))
		if l.startMass > 0 {
			t.spread(post, -1, l.startMass*t.startNorm, bias, &NoBias)
		}
		for _, k := range l.alive(j - 1) {
			t.spread(post, int(k), leave[k], bias, &l.From[k])
		}

		var parts [Lanes]float32
		for i := range post {
			post[i] = float32(post[i] * emit[i])
			mass[i] = float32(mass[i]*null) + post[i]
			parts[i%Lanes] += mass[i]
		}
		l.startMass = float32(l.startMass * null)
		sum := sumLanes(&parts) + l.startMass

		cut, scale := sum*t.beam, 1/sum
		for i, m := range mass {
			if m > cut {
				mass[i], post[i] = m*scale, post[i]*scale
				leave[i] = mass[i] * t.norm[i]
				l.survivors[found] = int32(i)
				found++
			} else {
				mass[i], post[i] = 0, 0
			}
		}
		if l.startMass <= cut {
			l.startMass = 0
		}
		l.startMass *= scale
		l.scale[j], l.bounds[j+2] = scale, int32(found)
	}
}

// spread adds to each state the part of mass that jumps there from state k.
func (t *Transitions) spread(states []float32, k int, mass float32, row, from *Bias) {
	weights, i := t.weights[t.states-k:][:len(states)], 0
	for kind := range JumpKinds {
		end := min(k-farJump+kind+1, len(states))
		if kind == JumpKinds-1 {
			end = len(states)
		}
		for factor := shorten(row[kind] * from[kind] * mass); i < end; i++ {
			states[i] += float32(factor * weights[i])
		}
	}
}

// backward keeps beta at zero outside the beam.
func (l *Lattice) backward(t *Transitions) {
	for j := l.Emit.Rows - 1; j >= 0; j-- {
		post, emit, scale := l.Post.Row(j), l.Emit.Row(j), l.scale[j]
		here, arrive, best := l.alive(j), l.scratch, int32(0)
		for _, i := range here {
			post[i] *= l.beta[i]
			arrive[i] = l.beta[i] * (emit[i] * scale)
			if post[i] > post[best] {
				best = i
			}
		}
		l.Best[j] = best

		stay, next := l.Null[j]*scale, l.mass // the forward sweep is done with mass
		clear(next)
		for _, k := range l.alive(j - 1) {
			var parts [Lanes]float32
			weights, kinds := t.weights[t.states-int(k):], t.kinds[t.states-int(k):]
			row, from := &l.rowBias[j], &l.From[k]
			for _, i := range here {
				kind := kinds[i] % Lanes
				parts[i%Lanes] += float32(row[kind] * from[kind] * weights[i] * arrive[i])
			}
			next[k] = float32(sumLanes(&parts)*t.norm[k]) + float32(l.beta[k]*stay)
		}
		l.beta, l.mass = next, l.beta
	}
}

// Likelihood returns the natural logarithm of the total weight of all paths in the last
// ForwardBackward.
func (l *Lattice) Likelihood() float64 {
	product, exponent := float64(l.total), 0
	for j, scale := range l.scale {
		product /= float64(scale)
		if j%8 == 7 { // before the product can leave the range of a float64
			fraction, e := math.Frexp(product)
			product, exponent = fraction, exponent+e
		}
	}
	return math.Log(product) + float64(float64(exponent)*math.Ln2)
}
