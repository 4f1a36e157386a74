package ibm

// A shape is the rows and the columns of a visit.
type shape struct{ rows, columns int }

// places hold a grid of parameters for each shape.
type places map[shape]*place

type place struct{ values, counts []float64 }

// values returns nil for a shape that has not been learnt.
func (p places) values(v *visit) []float64 {
	if found := p[shape{v.rows, v.columns}]; found != nil {
		return found.values
	}
	return nil
}

func (p places) collect(v *visit) {
	key := shape{v.rows, v.columns}
	if p[key] == nil {
		p[key] = &place{counts: make([]float64, len(v.posteriors))}
	}
	addTo(p[key].counts, v.posteriors)
}

// update calls normalize to turn the counts of each shape into its values, in place.
func (p places) update(normalize func(grid []float64, columns int)) {
	for key, place := range p {
		normalize(place.counts, key.columns)
		place.values, place.counts = place.counts, place.values
		if place.counts == nil {
			place.counts = make([]float64, len(place.values))
		}
		clear(place.counts)
	}
}

// ibm2 learns a(i|j,I,J), and falls back on Model 1 for lengths that it has not seen.
type ibm2 struct {
	*ibm1
	positions places
}

func (m *ibm2) infer(w *worker, v *visit) {
	if prior := m.positions.values(v); prior != nil {
		w.weigh(v, prior)
	} else {
		m.ibm1.infer(w, v)
	}
}

func (m *ibm2) collect(v *visit) { m.positions.collect(v) }

func (m *ibm2) update() {
	m.positions.update(func(grid []float64, columns int) {
		// Every column adds up to the number of pairs.
		pairs := sum(grid) / float64(columns)
		for cell, count := range grid {
			if cell >= columns || m.nullWords > 0 {
				grid[cell] = max(count/pairs, least)
			}
		}
	})
}
