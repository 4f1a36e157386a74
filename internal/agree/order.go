package agree

import (
	"math"

	"github.com/wordmap/wordmap/internal/kernel"
)

// A path gives, for each observed word, its most likely state or noState.
type path []int16

const noState = -1

// The ways in which a word can go with a jump.
const (
	fromRole  = iota // it is the state that the jump leaves
	intoRole         // it is the observed word that the jump reaches
	afterRole        // it is the observed word before that one
	roleCount
)

// jumpReach is the width from which all jumps in one direction share a weight.
const jumpReach = 8

const (
	jumpTemper    = 0.8  // flattens the counts, which otherwise feed on themselves
	jumpFloor     = 0.02 // the weight spread evenly over all positions
	tailDecay     = 0.85 // per position beyond jumpReach
	endFloor      = 0.01
	beam          = 0.001
	habitBackOff  = 20  // how many jumps the estimate of a coarser level is worth
	pathPosterior = 0.1 // a word whose best state is less likely has none
)

// An order is what one direction has learnt about word order: the jumps in the paths of
// all pairs, counted by width and by the words that go with them.
type order struct {
	widths [2*jumpReach + 1]int64
	// For each role, the tallies by stem and by class.
	byStem, byClass [roleCount][]kernel.JumpTally

	// The rest is derived from widths by refresh.
	weights [2*jumpReach + 1]float32
	rarity  kernel.Bias // one over the share of each kind of jump
	version int
}

// grow makes room for the items of both lexicons.
func (o *order) grow(states, observed *lexicon) {
	for role, x := range [roleCount]*lexicon{states, observed, observed} {
		o.byStem[role] = append(o.byStem[role], make([]kernel.JumpTally, max(0, len(x.items[stemLevel])-len(o.byStem[role])))...)
		o.byClass[role] = append(o.byClass[role], make([]kernel.JumpTally, max(0, len(x.items[classLevel])-len(o.byClass[role])))...)
	}
}

// assumedJumps is added to the counts by width: a mild preference for the next word.
var assumedJumps = func() (jumps [2*jumpReach + 1]float64) {
	for k := range jumps {
		width := k - jumpReach
		jumps[k] = 60 * math.Pow(0.6, math.Abs(float64(width-1)))
	}
	jumps[0], jumps[2*jumpReach] = 6, 6
	return jumps
}()

// refresh derives the weights from the counts.
func (o *order) refresh() {
	var sum float32
	var kinds [kernel.JumpKinds]float64
	var all float64
	for k, count := range o.widths {
		jumps := float64(count) + assumedJumps[k]
		o.weights[k] = float32(math.Pow(jumps, jumpTemper))
		sum += o.weights[k]
		kinds[kernel.JumpKind(k-jumpReach)] += jumps
		all += jumps
	}
	for k := range o.weights {
		o.weights[k] /= sum
	}
	for kind, jumps := range kinds {
		o.rarity[kind] = float32(all / jumps)
	}
	o.version++
}

// tailShares[k] is the share of an outer weight that goes to a jump k wider than jumpReach.
var tailShares = func() (shares [128]float32) {
	share := float32(1 - tailDecay)
	for k := range shares {
		shares[k] = share
		share *= tailDecay
	}
	return shares
}()

func (o *order) weight(width int) float32 {
	beyond := max(width, -width) - jumpReach
	switch {
	case beyond < 0:
		return o.weights[jumpReach+width]
	case beyond >= len(tailShares):
		return 0
	case width < 0:
		return float32(o.weights[0] * tailShares[beyond])
	default:
		return float32(o.weights[2*jumpReach] * tailShares[beyond])
	}
}

// jumps yields each jump of a path: the observed word that it reaches, and the states that
// it leaves and enters. The first jump leaves noState, just before state 0.
func (p path) jumps(yield func(word, from, to int)) {
	from := noState
	for word, to := range p {
		if to != noState {
			yield(word, from, int(to))
			from = int(to)
		}
	}
}

// count adds the jumps of a path n times.
func (o *order) count(p path, states, observed *tokenItems, n int32) {
	p.jumps(func(word, from, to int) {
		kind := kernel.JumpKind(to - from)
		count := func(role int, items *tokenItems, k int) {
			o.byStem[role][items[stemLevel][k]].Add(kind, n)
			o.byClass[role][items[classLevel][k]].Add(kind, n)
		}
		o.widths[jumpReach+max(-jumpReach, min(to-from, jumpReach))] += int64(n)
		count(intoRole, observed, word)
		if word > 0 {
			count(afterRole, observed, word-1)
		}
		if from != noState {
			count(fromRole, states, from)
		}
	})
}

func (o *order) prefetch(states, observed *tokenItems) {
	for role, items := range [roleCount]*tokenItems{states, observed, observed} {
		kernel.PrefetchAt(o.byStem[role], items[stemLevel])
		kernel.PrefetchAt(o.byClass[role], items[classLevel])
	}
}

// biases fills the jump biases of one direction. Each token's own jumps are left out. The
// sentences must have been described.
func (w *worker) biases(p *pair, side int) {
	o, lattice := &w.orders[side], &w.lattices[side]
	states, observed := &w.sentences[side], &w.sentences[1-side]
	// One more tally each, for the jump from the start and the jump after the last word.
	ownFrom, ownInto := kernel.Resized(w.ownJumps[0], len(states.own)+1), kernel.Resized(w.ownJumps[1], len(observed.own)+1)
	w.ownJumps = [2][]kernel.JumpTally{ownFrom, ownInto}
	clear(ownFrom)
	clear(ownInto)
	p.paths[side].jumps(func(word, from, to int) {
		kind := kernel.JumpKind(to - from)
		ownFrom[from+1].Add(kind, 1)
		ownInto[word].Add(kind, 1)
	})

	fill := func(biases *[]kernel.Bias, role int, s *sentence, own []kernel.JumpTally) {
		*biases = kernel.Resized(*biases, len(s.own))
		kernel.Biases(*biases,
			kernel.Habit{Tallies: o.byClass[role], Items: s.items[classLevel]},
			kernel.Habit{Tallies: o.byStem[role], Items: s.items[stemLevel]},
			own, &o.rarity, habitBackOff)
	}
	fill(&lattice.From, fromRole, states, ownFrom[1:])
	fill(&lattice.Into, intoRole, observed, ownInto)
	fill(&lattice.After, afterRole, observed, ownInto[1:])
}

// bestPath returns the path of a lattice's last run, reusing p.
func bestPath(p path, lattice *kernel.Lattice) path {
	p = kernel.Resized(p, len(lattice.Best))
	for word, state := range lattice.Best {
		if lattice.Post.At(word, int(state)) < pathPosterior {
			state = noState
		}
		p[word] = int16(state)
	}
	return p
}

// A transitionCache keeps one direction's transitions for recent sentence lengths.
type transitionCache [128]struct {
	kernel.Transitions
	states, version int
}

func (c *transitionCache) get(o *order, states int) *kernel.Transitions {
	entry := &c[states%len(c)]
	if entry.states != states || entry.version != o.version {
		entry.states, entry.version = states, o.version
		floor := jumpFloor / float32(states)
		entry.Set(states, func(width int) float32 { return o.weight(width) + floor }, endFloor, beam)
	}
	return &entry.Transitions
}
