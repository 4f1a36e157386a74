package ibm

// ibm1 finds every position equally likely.
type ibm1 struct {
	independent
	nullWords float64
}

func newIBM1(c *Config) *ibm1 {
	if !c.Null {
		return &ibm1{}
	}
	return &ibm1{nullWords: float64(c.NullWords)}
}

func (m *ibm1) infer(w *worker, v *visit) {
	share := 1 / (float64(v.rows-1) + m.nullWords)
	fill(v.posteriors[:v.columns], m.nullWords*share)
	fill(v.posteriors[v.columns:], share)
	w.weigh(v, v.posteriors)
}

func (*ibm1) collect(*visit) {}
func (*ibm1) update()        {}

func fill(values []float64, value float64) {
	for k := range values {
		values[k] = value
	}
}
