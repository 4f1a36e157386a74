package classic

import (
	"container/heap"
	"slices"
)

// eliminate picks the best candidate, drops those that share a source word with it, penalises
// those that share a target word, and repeats until every free source word is covered.
// It starts from first, unless that is nil.
func (r *Ranking) eliminate(first *candidate) []candidate {
	s, t := r.sides[sourceSide], r.sides[targetSide]
	covered, taken := slices.Clone(s.fixed), slices.Clone(t.fixed)
	var chosen []candidate
	choose := func(c candidate) {
		chosen = append(chosen, c)
		for _, word := range c.source.words {
			covered[word] = true
		}
		for _, word := range c.target.words {
			taken[word] = true
		}
	}
	if first != nil {
		choose(*first)
	}

	var penalised queue
	for waiting := r.candidates; len(waiting) > 0; {
		var c candidate
		trimmed := len(penalised) > 0 && penalised[0].total() > waiting[0].total()
		if trimmed {
			c = heap.Pop(&penalised).(candidate)
		} else {
			c, waiting = waiting[0], waiting[1:]
		}
		switch {
		case c.source.touches(covered):
		case c.target.touches(taken):
			if rest, usable := r.penalise(c, taken); usable {
				heap.Push(&penalised, rest)
			}
		case trimmed:
			choose(r.judge(c.source, c.target))
		default:
			choose(c)
		}
	}
	if r.weights.scores[occurrenceOrder] > 0 {
		r.uncross(chosen)
	}
	return chosen
}

// penalise takes from a candidate its target words that are in use, that share of its score, and
// its bonus. It is still usable if the words left are an n-gram.
func (r *Ranking) penalise(c candidate, taken []bool) (candidate, bool) {
	left := c.target.words
	for len(left) > 0 && taken[left[0]] {
		left = left[1:]
	}
	for len(left) > 0 && taken[left[len(left)-1]] {
		left = left[:len(left)-1]
	}
	rest := r.sides[targetSide].ngramAt(left)
	if rest == nil || rest.isEmpty() || rest.touches(taken) {
		return c, false
	}
	kept := share(len(left), len(c.target.words))
	return candidate{c.source, rest, float64(c.mean * kept), c.plausibility, 0}, true
}

// A queue is a heap with the best candidate first.
type queue []candidate

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return betterFirst(q[i], q[j]) < 0 }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(c any)        { *q = append(*q, c.(candidate)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
