package ranker

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/kernel"
)

// A student is the networks and what they have been through.
type student struct {
	networks [stages]*network
	progress
	marked progress
}

type progress struct {
	lessons uint64
	recall  float32 // the running mean of the probability that the networks give to saved links
}

// mark starts a journal of the next lessons, or if they are not to be undone, ends it.
func (s *student) mark(undoable bool) {
	s.marked = s.progress
	for _, n := range s.networks {
		if undoable {
			n.mark()
		} else {
			n.journal = nil
		}
	}
}

func (s *student) rollBack() {
	s.progress = s.marked
	for _, n := range s.networks {
		n.rollBack()
	}
}

func newStudent() *student {
	s := &student{progress: progress{recall: 0.75}}
	for stage := range s.networks {
		s.networks[stage] = newNetwork(uint64(stage))
	}
	return s
}

// study takes the next lesson. Lessons follow one another on one thread: steps that are found
// side by side, from the same weights, overshoot.
func (m *Model) study(ctx context.Context) error {
	if m.student == nil {
		m.student = newStudent()
	}
	if len(m.course.fresh) > 0 {
		m.course.plan(m.current.known)
		m.student.mark(m.course.latest != nil)
	}
	next := m.course.lessons[0]
	if e := m.current.known[next.pair]; e.teaches() {
		m.prepare(next.pair)
		err := m.current.words.Observe(ctx, []agree.Query{{Pair: next.pair}}, func(_ int, s *agree.Sight) {
			m.see(s, e).learn(m.student, e.verdict, next.pace)
		})
		if err != nil {
			return err
		}
	}
	m.course.lessons = m.course.lessons[1:]
	return nil
}

// learning is a worker's scratch space for a lesson.
type learning struct {
	verdict  *corpus.Verdict // nil outside a lesson
	truth    plane
	random   rand.PCG
	gradient gradient
	blame    [2][]kernel.Row // for each word, the gradient of its part of the hidden layer
	blamed   [2][]bool
}

func (l *learning) inLesson() bool { return l.verdict != nil }

func (l *learning) chance() float32 { return float32(l.random.Uint64()>>40) / (1 << 24) }

// learn takes a step on the log loss of the pair that the worker has seen.
func (w *worker) learn(s *student, v *corpus.Verdict, pace float32) {
	w.verdict = v
	defer func() { w.verdict = nil }()
	w.random.Seed(s.lessons, 0)
	w.truth.reset(w.planes[0].rows, w.planes[0].cols)
	for _, link := range v.Links {
		w.truth.row(int(link[source]))[link[target]] = 1
	}

	const meanGrowth, longestMean = 16, 50 // the mean reaches back a lesson further every so many
	for stage, n := range s.networks {
		for side, traits := range w.traits {
			w.blame[side], w.blamed[side] = kernel.Resized(w.blame[side], len(traits)), kernel.Resized(w.blamed[side], len(traits))
			clear(w.blame[side])
			clear(w.blamed[side])
		}
		w.run(n, stage)
		w.blameWords()
		n.descend(&w.gradient, pace)
		n.settle(max(1.0/longestMean, meanGrowth/float32(meanGrowth+s.lessons)))
	}

	const memory = 2000 // links
	for _, link := range v.Links {
		s.recall += (w.planes[stages].row(int(link[source]))[link[target]] - s.recall) / memory
	}
	s.lessons++
}

// leastError is the size below which errors are sampled.
const leastError = 0.05

// blameCell propagates the error of one cell back, as far as its words.
func (w *worker) blameCell(n *network, i, j int, miss float32, terms []kernel.Term, hidden *kernel.Row) {
	if size := abs(miss); size < leastError {
		if float32(w.chance()*leastError) >= size {
			return
		}
		miss *= leastError / size
	}
	w.gradient.add([]kernel.Term{{Row: outputRow, Value: miss}}, hidden)
	slopes, blame := [2]float32{miss, miss * leak}, n.rows[outputRow]
	for unit := range blame {
		blame[unit] *= slopes[math.Float32bits(hidden[unit])>>31]
	}
	w.gradient.add(terms, &blame)
	for side, k := range [2]int{i, j} {
		kernel.SpreadRow(w.blame[side], []kernel.Term{{Row: uint32(k), Value: 1}}, &blame)
		w.blamed[side][k] = true
	}
}

func (w *worker) blameWords() {
	for side, blamed := range w.blamed {
		for k := range blamed {
			if blamed[k] {
				w.gradient.add(w.terms[side][k], &w.blame[side][k])
			}
		}
	}
}
