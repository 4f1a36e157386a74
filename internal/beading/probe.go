package beading

const (
	probes      = 4
	probeLength = 80
)

// probe looks for the path through a large region without landmarks, however far it is from the
// diagonal. It aligns a few passages of the shorter side with the whole of the longer one, and
// returns a guide along the line through the passage that fits best.
func (s *sketcher) probe() guide {
	b, short := s.box, source
	if b.size(target) < b.size(source) {
		short = target
	}
	x, y := s.lengthsOf(b)
	means := y / float64(b.size(target)) / (x / float64(b.size(source)))
	var guides []guide
	for k := range probes {
		window := b
		window.from[short] += (b.size(short) - probeLength) * (2*k + 1) / (2 * probes)
		window.to[short] = window.from[short] + probeLength
		whole := bandAlong(window, nil, 0)
		for _, factor := range [...]float64{1, 1.18, 1 / 1.18, 1.4, 1 / 1.4} {
			guides = append(guides, guide{whole, means * factor})
		}
	}
	best := bestDraft(s.draw(guides...))
	var found box
	for _, step := range best.path {
		if step.twoSided() {
			if !found.twoSided() {
				found.from = step.from
			}
			found.to = step.to
		}
	}
	if !found.twoSided() {
		found = b
	}
	return guide{bandAlong(b, extend(found, b), blindRadius), best.ratio}
}

// extend returns the corners of an inner box, between the points where the line through them meets
// the edges of an outer one.
func extend(inner, outer box) []point {
	reach := func(room box) (p point) {
		times := min(float64(room.size(source))/float64(inner.size(source)), float64(room.size(target))/float64(inner.size(target)))
		for side := range p {
			p[side] = min(int(times*float64(inner.size(side))), room.size(side))
		}
		return p
	}
	back, on := reach(box{outer.from, inner.from}), reach(box{inner.to, outer.to})
	return []point{
		{inner.from[source] - back[source], inner.from[target] - back[target]},
		inner.from, inner.to,
		{inner.to[source] + on[source], inner.to[target] + on[target]},
	}
}
