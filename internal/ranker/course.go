package ranker

import (
	"math/rand/v2"
	"slices"

	"github.com/wordmap/wordmap/internal/corpus"
)

// A course plans the training of the networks.
type course struct {
	saved   []int // the sentence pairs that have a verdict, in order
	fresh   []int // those that are not yet in the lessons
	lessons []lesson
	random  rand.PCG
	// latest is the verdict that all lessons since the last plan are for, if there is just one.
	latest *corpus.Verdict

	// The saved links that the networks have learnt from, and those of them since withdrawn.
	learnt, withdrawn int
}

// A lesson is one step of gradient descent, on one saved pair.
type lesson struct {
	pair int
	pace float32
}

const (
	leastSaved = 3
	livePace   = 0.7
)

// lessonsFor returns how many lessons some saved pairs get. Few are repeated often, but many
// would be learnt by heart, or take too long.
func lessonsFor(pairs int) int { return min(20*pairs, 1600+4*pairs, 6000) }

// replaysAmong returns how many of some saved pairs are studied again with each fresh one, so that
// it does not wash them out.
func replaysAmong(pairs int) int { return min(12, 4+1000/pairs) }

func (e example) teaches() bool { return e.verdict != nil && !e.verdict.Phrase }

// A setback is what the networks must do about a change.
type setback int

const (
	carryOn  setback = iota
	rollBack         // undo the lessons of the last plan
	restart
)

// change notes that pair n has gone from one state to another. Only the latest lessons can be
// undone, so the networks start again once a noticeable part of what they learnt before is withdrawn.
func (c *course) change(n int, was, now example) (s setback) {
	at, _ := slices.BinarySearch(c.saved, n)
	if was.teaches() {
		c.saved = slices.Delete(c.saved, at, at+1)
		lost := len(was.verdict.Links)
		if was.verdict == c.latest {
			s, lost, c.latest, c.lessons = rollBack, 0, nil, nil
		} else if was.tokens.Equal(now.tokens) {
			lost = len(was.verdict.Withdrawn(now.verdict))
		}
		c.learnt, c.withdrawn = c.learnt+lost-len(was.verdict.Links), c.withdrawn+lost
	}
	if now.teaches() {
		c.saved, c.fresh = slices.Insert(c.saved, at, n), append(c.fresh, n)
		c.learnt += len(now.verdict.Links)
	}

	const tolerance = 50
	if c.withdrawn*tolerance > c.learnt || len(c.saved) < leastSaved {
		*c = course{saved: c.saved, fresh: slices.Clone(c.saved), learnt: c.learnt - c.withdrawn}
		return restart
	}
	return s
}

func (c *course) backlog() int {
	if len(c.saved) < leastSaved {
		return 0
	}
	return len(c.lessons) + lessonsFor(len(c.fresh))
}

// plan turns the fresh pairs into lessons. If most saved pairs are fresh, it is a whole course at a
// falling pace. Otherwise the new lessons come before those that are left over.
func (c *course) plan(known []example) {
	c.latest = nil
	random := rand.New(&c.random)
	if 2*len(c.fresh) > len(c.saved) {
		order := slices.Clone(c.saved)
		c.lessons = make([]lesson, lessonsFor(len(order)))
		for k := range c.lessons {
			if k%len(order) == 0 {
				random.Shuffle(len(order), func(a, b int) { order[a], order[b] = order[b], order[a] })
			}
			c.lessons[k] = lesson{order[k%len(order)], 1 - 0.9*float32(k)/float32(len(c.lessons))}
		}
	} else {
		if len(c.fresh) == 1 && len(c.lessons) == 0 {
			c.latest = known[c.fresh[0]].verdict
		}
		var lessons []lesson
		for _, n := range c.fresh {
			for range min(replaysAmong(len(c.saved)), lessonsFor(len(c.fresh))/len(c.fresh)) {
				lessons = append(lessons, lesson{c.saved[random.IntN(len(c.saved))], livePace})
			}
			lessons = append(lessons, lesson{n, livePace})
		}
		c.lessons = append(lessons, c.lessons...)
	}
	c.fresh = nil
}
