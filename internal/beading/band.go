package beading

// A span is the sentences, or the places, from lo up to but not including hi.
type span struct{ lo, hi int32 }

func (s span) size() int { return int(s.hi - s.lo) }

// A band is the points of a box that a search may visit. For each place in the source, it has a
// row of places in the target. Neither end of a row comes before that of the row above.
type band struct {
	box
	rows []span
}

// reset empties the band. Calls of cover, which must link the corners, and then of seal complete it.
func (b *band) reset(bounds box) {
	b.box = bounds
	b.rows = filled(b.rows, b.size(source)+1, span{int32(b.to[target]), int32(b.from[target])})
}

// cover adds the points of a box, and those within a radius of it along either axis.
func (b *band) cover(c box, radius int) {
	row := func(i int) *span { return &b.rows[min(max(i, b.from[source]), b.to[source])-b.from[source]] }
	reachLeft := func(i, j int) { row(i).lo = min(row(i).lo, int32(max(j, b.from[target]))) }
	reachRight := func(i, j int) { row(i).hi = max(row(i).hi, int32(min(j, b.to[target])+1)) }
	reachLeft(c.to[source], c.from[target]-radius)
	reachLeft(c.to[source]+radius, c.from[target])
	reachRight(c.from[source], c.to[target]+radius)
	reachRight(c.from[source]-radius, c.to[target])
}

func (b *band) seal() {
	for i := 1; i < len(b.rows); i++ {
		b.rows[i].hi = max(b.rows[i].hi, b.rows[i-1].hi)
		back := len(b.rows) - 1 - i
		b.rows[back].lo = min(b.rows[back].lo, b.rows[back+1].lo)
	}
}

func (b *band) row(i int) span { return b.rows[i-b.from[source]] }

// touches reports whether a point lies on an edge of the band that is not an edge of its box.
func (b *band) touches(p point) bool {
	row, j := b.row(p[source]), p[target]
	return j == int(row.lo) && j > b.from[target] || j == int(row.hi)-1 && j < b.to[target]
}

// partners records, for each sentence, those of the other side with which it can share a bead.
func (b *band) partners(spans [2][]span) {
	for i := b.from[source]; i < b.to[source]; i++ {
		spans[source][i] = span{b.row(i).lo, b.row(i+1).hi - 1}
	}
	lo, hi := b.from[source], b.from[source]
	for j := b.from[target]; j < b.to[target]; j++ {
		for lo < b.to[source] && int(spans[source][lo].hi) <= j {
			lo++
		}
		for hi < b.to[source] && int(spans[source][hi].lo) <= j {
			hi++
		}
		spans[target][j] = span{int32(lo), int32(max(lo, hi))}
	}
}

// isSearchable reports whether all of a box costs no more to search than a band along it.
func isSearchable(b box) bool {
	rows, columns := int64(b.size(source)), int64(b.size(target))
	return rows*columns <= 2*blindRadius*(rows+columns)
}

// bandAlong returns a band through the landmarks. Between two of them it takes in every point, or
// if those are too many, the ones near the straight line.
func bandAlong(bounds box, landmarks []point, radius int) *band {
	b, at := new(band), bounds.from
	b.reset(bounds)
	for k := 0; k <= len(landmarks); k++ {
		stretch := box{at, bounds.to}
		if k < len(landmarks) {
			stretch.to = landmarks[k]
		}
		if isSearchable(stretch) {
			b.cover(stretch, radius)
		} else {
			for _, s := range appendGaps(nil, stretch) {
				b.cover(s.box, blindRadius)
			}
		}
		at = stretch.to
	}
	b.seal()
	return b
}
