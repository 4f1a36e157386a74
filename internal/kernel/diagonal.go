package kernel

// Diagonal fills Post under a position prior alone, with no dependence between rows. The
// prior is 1 / (1 + tension d²), where d is the distance between the relative positions
// of the state and the observed word.
func (l *Lattice) Diagonal(tension float32) {
	rows, states := l.Emit.Rows, l.Emit.Cols
	l.Post.Resize(rows, states)
	l.scale, l.mass, l.beta = Resized(l.scale, rows), Vector(l.mass, states), Vector(l.beta, states)
	rowAt, stateAt, present := l.scale, l.mass, l.beta // idle without an HMM
	fillPositions(rowAt)
	fillPositions(stateAt[:states])
	for i := range states {
		present[i] = 1
	}
	null := l.Null[:rows]
	if useVector {
		diagonalVector(&l.Post, &l.Emit, null, rowAt, stateAt, present, tension)
		return
	}
	for j, at := range rowAt {
		post, emit := l.Post.Row(j)[:states], l.Emit.Row(j)[:states]
		clear(l.Post.Row(j)[states:])
		var parts [Lanes]float32
		for i, x := range stateAt[:states] {
			d := x - at
			prior := 1 / (float32(d*d*tension) + 1)
			post[i] = prior * emit[i]
			parts[i%Lanes] += float32(prior * (emit[i] + null[j]))
		}
		scale := 1 / sumLanes(&parts)
		for i := range post {
			post[i] *= scale
		}
	}
}

// fillPositions spreads the middles of len(at) words over the range 0 to 1.
func fillPositions(at []float32) {
	step := 1 / float32(len(at))
	for i := range at {
		at[i] = (float32(i) + 0.5) * step
	}
}
