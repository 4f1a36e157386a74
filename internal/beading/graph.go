package beading

import "slices"

// A graph is the part of a lattice that lies on paths not much worse than the best. It is small
// enough to be scored more carefully, and to sum over.
type graph struct {
	edges    []edge   // every edge out of a vertex comes before every edge into it
	vertices []vertex // the end of the lattice is the first
	numbers  []int32  // for each state of each point, its vertex or -1
	start    int32
	lone     [2][]float32 // for each sentence, the probability that it is in a gap
}

type vertex struct {
	regret            score // how far the best path through it is behind the best of all
	forward, backward score
	gain              float32 // of the best way on from here
	next              int32   // the first edge of that way
}

type edge struct {
	from, to  int32
	i, j      int32 // where it ends
	score     int32 // relative to the best way to its end
	posterior float32
	shape     uint8 // or leftGap, which takes no sentence
}

var (
	maxRegret   = 12.0
	temperature = 1.3
	beadCost    = 0.6
	gapCost     = 0.6
)

// prune builds the graph, walking back from the end of a lattice that has kept its scores.
func (l *lattice) prune() {
	g := &l.graph
	g.edges, g.vertices = g.edges[:0], append(g.vertices[:0], vertex{})
	g.numbers = filled(g.numbers, 2*len(l.between), -1)
	g.numbers[len(g.numbers)-2] = 0
	for i := len(l.rows) - 1; i >= 0; i-- {
		for j := l.rows[i].hi; j >= l.rows[i].lo; j-- {
			at := l.rows[i].scores + j
			if g.numbers[2*at] >= 0 {
				l.linkBeads(i, j)
			}
			if g.numbers[2*at+1] >= 0 {
				l.linkGap(i, j)
			}
		}
	}
	g.start = g.numbers[0]
}

// before returns the index of the point at which a bead of shape k starts.
func (l *lattice) before(i, j, k int) int {
	return l.rows[i-shapes[k].size[source]].scores + j - shapes[k].size[target]
}

func (l *lattice) linkBeads(i, j int) {
	at := l.rows[i].scores + j
	l.graph.link(2*at+1, 2*at, i, j, leftGap, l.inGap[at]-l.between[at])
	for k := range l.model.shapes {
		if s, ok := l.beadScore(i, j, k); ok {
			from := l.before(i, j, k)
			l.graph.link(2*from, 2*at, i, j, k, l.between[from]+s-l.between[at])
		}
	}
}

// linkGap continues a long gap from one direction only. The order in which the sides are skipped
// means nothing, and counting every order would make long gaps look likely.
func (l *lattice) linkGap(i, j int) {
	at := l.rows[i].scores + j
	rest := l.model.skip - l.inGap[at]
	for k := range gapShapes {
		if _, ok := l.beadScore(i, j, k); ok {
			from := l.before(i, j, k)
			l.graph.link(2*from, 2*at+1, i, j, k, l.between[from]+l.opening+rest)
			if k == int(l.moves[l.rows[i].moves+j]&gapAcross>>shapeBits) {
				l.graph.link(2*from+1, 2*at+1, i, j, k, l.inGap[from]+rest)
			}
		}
	}
}

// link adds an edge between two states, if a good enough path uses it.
func (g *graph) link(from, to, i, j, k int, relative score) {
	regret := g.vertices[g.numbers[to]].regret - relative
	if regret > score(maxRegret*nat) {
		return
	}
	if g.numbers[from] < 0 {
		g.numbers[from] = int32(len(g.vertices))
		g.vertices = append(g.vertices, vertex{regret: regret})
	}
	v := &g.vertices[g.numbers[from]]
	v.regret = min(v.regret, regret)
	g.edges = append(g.edges, edge{
		from: g.numbers[from], to: g.numbers[to], i: int32(i), j: int32(j), score: int32(relative), shape: uint8(k),
	})
}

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

// decode returns the path with the most right beads to expect, net of the wrong ones.
func (l *lattice) decode() []step {
	g := &l.graph
	for k := range g.vertices {
		g.vertices[k].next = -1
	}
	for k, e := range g.edges {
		gain := g.vertices[e.to].gain
		if e.shape < gapShapes {
			gain += e.posterior - float32(gapCost)
		} else if e.shape != leftGap {
			gain += e.posterior - float32(beadCost)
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
