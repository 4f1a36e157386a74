package beading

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

const (
	maxRegret   = 12 * nat
	temperature = 1.3 // flattens the posteriors, since the clues are not independent
	breakEven   = 0.6 // the posterior at which a bead is worth guessing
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
	if regret > maxRegret {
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
