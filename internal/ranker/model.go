// Package ranker learns a team's conventions from its saved alignments. Two small networks
// correct the word model's odds for each cell of a pair. docs/live.md describes them.
package ranker

import (
	"context"

	"github.com/wordmap/wordmap/internal/corpus"
)

const (
	source = corpus.Source
	target = corpus.Target
)

// A Model is the word model of a corpus with the networks on top. It follows the corpus as
// that changes. Its methods use several threads, but must not be called concurrently.
type Model struct {
	corpus  *corpus.Corpus
	threads int

	current *foundation // nil until it is first needed
	// A foundation that grows a pair at a time keeps the errors of its early days. So a new one
	// is laid beside it now and then, with the work that each change pays for.
	next   *foundation
	credit int

	traits  [2][]*traits // by token number, once they are needed
	workers []worker
	course  course
	student *student // nil before the first lesson
}

const (
	renewalShare    = 6  // a foundation is renewed after changes to one in so many of its pairs
	creditPerChange = 96 // visits
	// A corpus of so many tokens is learnt in the time of a few suggestions.
	smallCorpus = 4000
)

// New returns a model that has learnt nothing yet. 0 threads means one for each core.
func New(c *corpus.Corpus, threads int) *Model { return &Model{corpus: c, threads: threads} }

// Changed tells the model that pair n of the corpus has been added, replaced, saved or unsaved.
func (m *Model) Changed(n int) {
	switch f := m.current; {
	case f == nil:
	case f.tokens <= smallCorpus && f.withdraws(n):
		m.restart() // so that exactly nothing of it remains
	default:
		f.changed, f.changes = append(f.changed, n), f.changes+1
		if m.next != nil {
			m.next.changed, m.next.changes = append(m.next.changed, n), m.next.changes+1
		}
		if m.isDue() {
			m.credit += creditPerChange
		}
	}
}

func (m *Model) isDue() bool { return renewalShare*m.current.changes > m.current.size }

func (m *Model) restart() { *m = Model{corpus: m.corpus, threads: m.threads} }

func (m *Model) start() *foundation {
	if m.current == nil {
		m.current = newFoundation(m.corpus, m.threads)
		m.workers = make([]worker, m.current.words.Workers())
	}
	return m.current
}

// update brings some pairs of the current foundation and of the course in line with the corpus.
func (m *Model) update(pairs []int) {
	m.current.update(pairs, func(n int, was, now example) {
		switch m.course.change(n, was, now) {
		case rollBack:
			m.student.rollBack()
		case restart:
			m.student = nil
		}
	})
}

// Backlog estimates the work that is due, in visits of the word model. It is 0 only if there
// is none.
func (m *Model) Backlog() int {
	const visitsPerLesson = 12
	if m.current == nil {
		return 1 + visitsPerPair*len(m.corpus.Pairs) + visitsPerLesson*lessonsFor(len(m.corpus.Saved))
	}
	renewal := 1 + visitsPerPair*len(m.corpus.Pairs)
	if m.next != nil {
		renewal = 1 + m.next.backlog()
	}
	return m.current.backlog() + min(max(m.credit, 0), renewal) + visitsPerLesson*m.course.backlog()
}

// Step does a few milliseconds of the work that is due, and reports whether there was any. A
// step that lays a foundation takes longer, since it reads the whole corpus.
func (m *Model) Step(ctx context.Context) (worked bool, err error) {
	switch f := m.current; {
	case f == nil:
		m.start()
	case len(f.changed) > 0:
		m.update(f.nextChanged())
	case f.words.Overflows():
		m.restart()
	case m.credit > 0:
		err = m.renew(ctx)
	case f.words.Backlog() > 0:
		_, err = f.words.Step(ctx)
	case m.course.backlog() > 0:
		err = m.study(ctx)
	default:
		return false, nil
	}
	return true, err
}

// renew takes a step towards the next foundation. The networks know words by their spelling,
// so they carry over.
func (m *Model) renew(ctx context.Context) (err error) {
	switch f := m.next; {
	case f == nil || f.words.Overflows():
		m.next = newFoundation(m.corpus, m.threads)
	case len(f.changed) > 0:
		pairs := f.nextChanged()
		f.update(pairs, func(int, example, example) {})
		m.credit -= len(pairs)
	case f.words.Backlog() > 0:
		var visits int
		visits, err = f.words.Step(ctx)
		m.credit -= visits
	default:
		m.current, m.next, m.credit = f, nil, 0
	}
	return err
}
