package kernel

// A Level holds what one level of items knows of each token of a sentence. Each field is a
// [Vector].
type Level struct {
	Linked, Seen []float32 // the links and the tokens of the token's item
	Trust        []float32 // set by BackOff: the weight of one link
	Passed       []float32 // set by BackOff: the weight that is left to coarser levels
}

// An Estimate is refined by one level after another, from the coarsest on. Each field is a
// [Vector] with a value for each token.
type Estimate struct {
	Present   []float32 // ones
	Unaligned []float32 // the share of such tokens that have no link
}

// BackOff takes one level into account. With unlinked = max(Seen - Linked, 0):
//
//	Trust = 1 / (Linked + prior + unlinkedWeight * unlinked)
//	Passed = prior * Trust
//	Unaligned = (unlinked + ratePrior * Unaligned) / (Seen + ratePrior)
func (e *Estimate) BackOff(l *Level, prior, unlinkedWeight, ratePrior float32) {
	n := len(e.Present)
	linked, seen, unaligned := l.Linked[:n], l.Seen[:n], e.Unaligned[:n]
	l.Trust, l.Passed = Resized(l.Trust, n), Resized(l.Passed, n)
	if useVector {
		backOffVector(e, l, prior, unlinkedWeight, ratePrior)
		return
	}
	for k, present := range e.Present {
		unlinked := max(seen[k]-linked[k], 0)
		l.Trust[k] = present / (linked[k] + prior + float32(unlinkedWeight*unlinked))
		l.Passed[k] = prior * l.Trust[k]
		unaligned[k] = (unlinked + float32(ratePrior*unaligned[k])) / (seen[k] + ratePrior)
	}
}
