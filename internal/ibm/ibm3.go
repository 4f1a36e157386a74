package ibm

const (
	// fertilities is the number of fertilities that a word may have, from 0.
	fertilities = 10
	// forbidden stands for a factor of 0, so that a search can climb out of an impossible alignment.
	forbidden = 1e-100
	// fertilityPrior is the weight, in tokens, that all words' fertilities have in those of each.
	fertilityPrior = 16
	// flatShare is the part of each distortion that is uniform, since most lengths are rare.
	flatShare = 0.2
)

type fertility [fertilities]float64

// ibm3 adds fertility and distortion. It cannot sum over all alignments, so it climbs from the HMM's
// best one, and sums over the neighbours of the peak.
type ibm3 struct {
	start       *hmm
	fertility   []fertility // n(φ|e) by word, the unknown word last
	distortions places      // d(j|i,I,J)
	spurious    float64     // p1

	expected         []fertility
	nullWords, words float64
}

func newIBM3(start *hmm, givenWords int) *ibm3 {
	return &ibm3{start: start, distortions: places{}, fertility: make([]fertility, givenWords+1), expected: make([]fertility, givenWords+1)}
}

// infer sets the tally to a distribution of fertilities for each row.
func (m *ibm3) infer(w *worker, v *visit) {
	c := &w.climber
	c.begin(m, w.emit, v, m.start.best(w, v))
	c.climb()
	c.sumNeighbours()
}

func (m *ibm3) best(w *worker, _ *visit) []int { return w.climber.path }

func (m *ibm3) collect(v *visit) {
	m.distortions.collect(v)
	for i := 1; i < v.rows; i++ {
		addTo(m.expected[v.given.words[i]][:], v.tally[i*fertilities:][:fertilities])
	}
	m.nullWords += sum(v.row(v.posteriors, 0))
	m.words += float64(v.columns)
}

func (m *ibm3) update() {
	m.distortions.update(func(grid []float64, columns int) {
		for ; len(grid) > 0; grid = grid[columns:] {
			scale := (1 - flatShare) / max(sum(grid[:columns]), least)
			for j, count := range grid[:columns] {
				grid[j] = float64(count*scale) + flatShare/float64(columns)
			}
		}
	})

	// The counts start from a guess that falls steeply, so that no fertility has a chance of 0.
	overall := fertility{1, 1}
	for φ := 2; φ < fertilities; φ++ {
		overall[φ] = overall[φ-1] / float64(4*φ)
	}
	for word := range m.expected {
		addTo(overall[:], m.expected[word][:])
	}
	weight := fertilityPrior / sum(overall[:])
	for word, counts := range m.expected {
		total := sum(counts[:]) + fertilityPrior
		for φ, count := range counts {
			m.fertility[word][φ] = (count + float64(weight*overall[φ])) / total
		}
	}
	m.spurious = min(max(m.nullWords/max(m.words-m.nullWords, 1), 1e-6), 0.5)
	clear(m.expected)
	m.nullWords, m.words = 0, 0
}

// transfer is the one pass that gives Model 3 its first parameters: distortions from the HMM's
// posteriors, and fertilities from its best alignments.
type transfer struct{ *ibm3 }

func (m transfer) infer(w *worker, v *visit) {
	m.start.forward(&w.trellis, w.emit, v)
	m.start.backward(&w.trellis, w.emit, v)
	c := &w.climber
	c.follow(v, m.start.best(w, v))
	v.tally = zeroed(v.tally, v.rows*fertilities)
	for i, φ := range c.fertility {
		tallyFertility(v, i, φ, 1)
	}
}

func tallyFertility(v *visit, i, φ int, count float64) {
	v.tally[i*fertilities+min(max(φ, 0), fertilities-1)] += count
}
