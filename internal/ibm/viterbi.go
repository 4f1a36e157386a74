package ibm

import "github.com/wordmap/wordmap/internal/kernel"

// best is the Viterbi search. It keeps no pointers back, since finding the few that lie on the best
// path again is cheaper. landed is positive where a word does better at a position than at null.
func (m *hmm) best(w *worker, v *visit) []int {
	t := &w.trellis
	m.start(t, v)
	for j := range v.columns {
		before, after, landed := t.row(t.reached, j)[:v.rows], t.row(t.reached, j+1)[:v.rows], t.row(t.landed, j)
		for k, chance := range before {
			t.weights[k] = chance * t.norms[k]
		}
		kernel.Peak(t.blended, t.weights, m.jumps[:], noJump+1, -1)
		stay := m.null * w.emit[j]
		after[0] = before[0] * stay
		greatest := after[0]
		for i := 1; i < v.rows; i++ {
			moving, staying := float64((1-m.null)*t.blended[i-1]*w.emit[i*v.columns+j]), float64(before[i]*stay)
			landed[i], after[i] = moving-staying, max(moving, staying)
			greatest = max(greatest, after[i])
		}
		scale := 1 / greatest
		for i, chance := range after {
			after[i] = flushed(chance * scale)
		}
	}

	w.path = zeroed(w.path, v.columns)
	at := firstGreatest(t.row(t.reached, v.columns)[:v.rows])
	for j := v.columns - 1; j >= 0; j-- {
		if t.row(t.landed, j)[at] <= 0 {
			continue
		}
		w.path[j] = at
		for k, chance := range t.row(t.reached, j)[:v.rows] {
			t.weights[k] = chance * t.norms[k] * m.jumps[noJump+at-k]
		}
		at = firstGreatest(t.weights)
	}
	return w.path
}

func firstGreatest(values []float64) (at int) {
	for k, value := range values {
		if value > values[at] {
			at = k
		}
	}
	return at
}
