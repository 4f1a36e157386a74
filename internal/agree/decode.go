package agree

import (
	"math"

	"github.com/wordmap/wordmap/internal/kernel"
)

const (
	decodingNull  = 0.005
	commonNull    = 20 // how much more the most common words lean to null
	couplingFloor = 0.01
	couplingGain  = 3
	// A word is half common if it has this share of all tokens, and this many more.
	commonShare, commonCount = 0.004, 10
)

// A direction holds what decoding found with one side's words as states. Its matrices have
// a row per observed word, and those called flipped a row per state.
type direction struct {
	emit                kernel.Matrix // before coupling
	alone, aloneFlipped kernel.Matrix // posteriors before coupling
	coupledFlipped      kernel.Matrix // the lattice has the coupled posteriors themselves
	likelihood          float64       // before coupling
}

// posteriors runs both directions alone and then coupled, each heeding the other.
func (w *worker) posteriors(p *pair, given Given) {
	w.emissions(p, true)
	for side := range w.lattices {
		lattice, d := &w.lattices[side], &w.directions[side]
		w.decodingNulls(side)
		w.constrain(side, given)
		w.biases(p, side)
		w.runHMM(side)
		d.likelihood = lattice.Likelihood()
		lattice.Emit, d.emit = d.emit, lattice.Emit
		lattice.Post, d.alone = d.alone, lattice.Post
		kernel.Transpose(&d.aloneFlipped, &d.alone)
	}
	for side := range w.lattices {
		lattice, d := &w.lattices[side], &w.directions[side]
		kernel.Couple(&lattice.Emit, &d.emit, &d.alone, &w.directions[1-side].aloneFlipped, couplingFloor, couplingGain)
		w.runHMM(side)
		kernel.Transpose(&d.coupledFlipped, &lattice.Post)
	}
}

// decodingNulls lets common and often unaligned words lean to null. Training cannot do
// so, because such words would lock themselves out.
func (w *worker) decodingNulls(side int) {
	size := float32(math.Sqrt(math.Sqrt(max(1, float64(w.census.size())/2000))))
	overall := w.unalignedShare(1 - side)
	base := decodingNull * size / (overall * overall)

	lattice, observed := &w.lattices[side], &w.sentences[1-side]
	lattice.Null = kernel.Resized(lattice.Null, lattice.Emit.Rows)
	for k := range lattice.Null {
		rate := observed.Unaligned[k]
		lattice.Null[k] = base * rate * rate * (1 + float32(commonNull*w.commonness(1-side, observed, k)))
	}
}

// commonness runs from 0 for a rare word to 1 for the most frequent.
func (m *Model) commonness(side int, s *sentence, k int) float32 {
	frequency := float32(s.levels[wordLevel].frequency[k])
	return frequency / (frequency + float32(commonShare*float32(m.sides[side].tokens)) + commonCount)
}
