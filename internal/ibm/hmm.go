package ibm

import (
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/kernel"
)

// noJump is the index of the distance 0. Kernels read whole vectors past the longest jump.
const noJump = agree.MaxTokens + 2*kernel.Lanes

// hmm is Vogel's model, with Och and Ney's null word, which remembers the last position. The chance
// of going from position k to i is jumps[i-k] over its sum for all i. A sentence starts at k = 0.
type hmm struct {
	null             float64
	jumps, mirrored  [2*noJump + 1]float64 // mirrored has the weight of -d at d
	taken, available [2*noJump + 1]float64
}

func newHMM(null float64) *hmm {
	m := &hmm{null: null}
	fill(m.jumps[:], 1)
	fill(m.mirrored[:], 1)
	return m
}

// A trellis has a padded row for each generated word.
type trellis struct {
	stride  int
	norms   []float64 // by k: 1 over the sum of the jumps from it
	scales  []float64 // by j: 1 over the chance of the word after those before it
	reached []float64 // by k: the chance of being there before word j, at it or at its null word
	landed  []float64 // by i-1: the chance that word j is there; later, what follows from landing there
	leaving []float64 // reached times norms, transposed

	weights, blended, ahead []float64
}

func (t *trellis) row(grid []float64, j int) []float64 { return grid[j*t.stride:][:t.stride] }

func (m *hmm) start(t *trellis, v *visit) {
	t.stride = kernel.Padded(v.rows)
	t.norms, t.scales = kernel.Resized(t.norms, t.stride), kernel.Resized(t.scales, v.columns)
	t.reached, t.landed = zeroed(t.reached, (v.columns+1)*t.stride), zeroed(t.landed, v.columns*t.stride)
	t.weights, t.blended = kernel.Resized(t.weights, v.rows), kernel.Resized(t.blended, t.stride)
	fill(t.weights, 1)
	kernel.Blend(t.norms, t.weights[1:], m.mirrored[:], noJump-1, -1)
	for k, total := range t.norms[:v.rows] {
		t.norms[k] = 1 / total
	}
	t.reached[0] = 1
}

func (m *hmm) infer(w *worker, v *visit) {
	m.forward(&w.trellis, w.emit, v)
	m.backward(&w.trellis, w.emit, v)
	m.tallyJumps(&w.trellis, v)
}

func (m *hmm) forward(t *trellis, emit []float64, v *visit) {
	m.start(t, v)
	t.leaving, v.logLikelihood = kernel.Resized(t.leaving, v.rows*v.columns), 0
	for j := range v.columns {
		before, after, landed := t.row(t.reached, j)[:v.rows], t.row(t.reached, j+1)[:v.rows], t.row(t.landed, j)
		for k, chance := range before {
			weight := chance * t.norms[k]
			t.weights[k], t.leaving[k*v.columns+j] = weight, weight
		}
		kernel.Blend(t.blended, t.weights, m.jumps[:], noJump+1, -1)
		stay := float64(m.null * emit[j])
		total := stay
		for c := range v.rows - 1 {
			landed[c] = float64((1 - m.null) * t.blended[c] * emit[(c+1)*v.columns+j])
			total += landed[c]
		}
		scale := 1 / total
		t.scales[j], after[0] = scale, flushed(before[0]*stay*scale)
		for c := range v.rows - 1 {
			landed[c] = float64(landed[c] * scale)
			after[c+1] = flushed(landed[c] + float64(before[c+1]*stay*scale))
		}
		v.logLikelihood += log(total)
	}
}

// flushed stops a chance from dwindling into the subnormal numbers, which are slow.
func flushed(chance float64) float64 {
	if chance < 1e-150 {
		return 0
	}
	return chance
}

func (m *hmm) backward(t *trellis, emit []float64, v *visit) {
	t.ahead = kernel.Resized(t.ahead, v.rows)
	fill(t.ahead, 1)
	for j := v.columns - 1; j >= 0; j-- {
		before, landed := t.row(t.reached, j), t.row(t.landed, j)[:v.rows-1]
		stay, move, null := m.null*emit[j]*t.scales[j], (1-m.null)*t.scales[j], 0.0
		for c, ahead := range t.ahead[1:] {
			cell := (c+1)*v.columns + j
			v.posteriors[cell], landed[c] = landed[c]*ahead, move*emit[cell]*ahead
		}
		kernel.Blend(t.blended, landed, m.mirrored[:], noJump-1, -1)
		for k, ahead := range t.ahead {
			staying := float64(stay * ahead)
			null += float64(before[k] * staying)
			t.ahead[k] = float64(t.blended[k]*t.norms[k]) + staying
		}
		v.posteriors[j] = null
	}
}

// tallyJumps sets the tally to two lists by distance, from 1-I to I: the expected jumps, and the
// departures that could have made each, weighted by their norms.
func (m *hmm) tallyJumps(t *trellis, v *visit) {
	words := v.rows - 1
	v.tally = zeroed(v.tally, 4*words)
	for k := range v.rows {
		kernel.Blend(t.blended, v.row(t.leaving, k), t.landed, 0, t.stride)
		taken, jumps, departures := v.tally[words-k:][:words], m.jumps[noJump+1-k:][:words], 0.0
		for c, weight := range t.blended[:words] {
			count := float64(weight * jumps[c])
			taken[c] += count
			departures += count
		}
		available, chances := v.tally[3*words-k:][:words], float64(departures*t.norms[k])
		for c := range available {
			available[c] += chances
		}
	}
}

func (m *hmm) collect(v *visit) {
	words := v.rows - 1
	addTo(m.taken[noJump+1-words:], v.tally[:2*words])
	addTo(m.available[noJump+1-words:], v.tally[2*words:])
}

// update divides each count by the chances that there were to make that jump. The bare counts would
// not do: sentence ends cut off some jumps, and the likelihood could then fall.
func (m *hmm) update() {
	const rarest = 1e-12
	for d, taken := range m.taken {
		if m.jumps[d] = rarest; m.available[d] > 0 {
			m.jumps[d] = max(taken/m.available[d], rarest)
		}
		m.mirrored[2*noJump-d] = m.jumps[d]
	}
	clear(m.taken[:])
	clear(m.available[:])
}
