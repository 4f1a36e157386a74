package beading

import "slices"

// weigh finds the posterior of each edge. That of a gap is summed over all places where the same
// sentence is left out.
func (g *graph) weigh(b box) {
	v := g.vertices
	for k := range v {
		v[k].forward, v[k].backward = impossible, impossible
	}
	v[g.start].forward, v[0].backward = 0, 0
	for k := range g.edges {
		g.edges[k].score = int32(float64(g.edges[k].score) / temperature)
	}
	for _, e := range slices.Backward(g.edges) {
		v[e.to].forward = logSum(v[e.to].forward, v[e.from].forward+score(e.score))
	}
	for side := range g.lone {
		g.lone[side] = filled(g.lone[side], b.size(side)+1, 0)
	}
	// Each vertex shares its probability among the edges into it, so rounding errors do not add up.
	for k := range g.edges {
		e := &g.edges[k]
		share := v[e.to].backward + v[e.from].forward + score(e.score) - v[e.to].forward
		v[e.from].backward = logSum(v[e.from].backward, share)
		if share > -8*nat {
			e.posterior = float32(exp(toNats(share)))
		}
		if e.shape < gapShapes {
			*g.loneOf(e) += e.posterior
		}
	}
	for k := range g.edges {
		if e := &g.edges[k]; e.shape < gapShapes {
			e.posterior = *g.loneOf(e)
		}
	}
}

func (g *graph) loneOf(gap *edge) *float32 {
	return &g.lone[gap.shape][[2]int32{gap.i, gap.j}[gap.shape]]
}

// decode returns the path with the most right beads to expect, net of a price for each.
func (l *lattice) decode() []step {
	g := &l.graph
	for k := range g.vertices {
		g.vertices[k].next = -1
	}
	for k, e := range g.edges {
		gain := g.vertices[e.to].gain
		if e.shape != leftGap {
			gain += e.posterior - breakEven
		}
		if from := &g.vertices[e.from]; from.next < 0 || gain > from.gain {
			from.gain, from.next = gain, int32(k)
		}
	}
	path := make([]step, 0, max(l.size(source), l.size(target)))
	for at := g.start; at != 0; {
		e := g.edges[g.vertices[at].next]
		if at = e.to; e.shape == leftGap {
			continue
		}
		s := step{box: l.beadAt(int(e.i), int(e.j), int(e.shape)), posterior: min(e.posterior, 1)}
		if l.lexical && s.twoSided() {
			s.words = float32(toNats(l.wordScore(int(e.i), int(e.j), shapes[e.shape].size)))
		}
		path = append(path, s)
	}
	return path
}
