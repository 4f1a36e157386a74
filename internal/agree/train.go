package agree

import (
	"context"
	"slices"
)

// An agenda holds the visits that are due.
type agenda struct {
	fresh   []int   // pairs that have changed since the last plan
	doubted []doubt // saved links that have been withdrawn since then
	tasks   []task
	planned int // the visits in tasks
	rounds  int // so far
	cursor  int // the next pair to be revisited in rotation
}

// A task is one round over some pairs.
type task struct {
	round
	pairs []int
}

func (m *Model) await(n int) {
	if p := &m.pairs[n]; !p.waiting {
		p.waiting, m.fresh = true, append(m.fresh, n)
	}
}

// revisits is how many older pairs are visited for each fresh one. They catch up with what
// has been learnt since their last visit.
const revisits = 6

// plan turns the fresh pairs into tasks, which come before those that are left over.
func (m *Model) plan() {
	m.forgetEchoes()
	if len(m.fresh) == 0 {
		return
	}
	var whole, open, sentences []int
	for _, n := range m.fresh {
		switch p := &m.pairs[n]; {
		case !p.usable():
		case p.isPhrase():
			whole = append(whole, n)
		case p.isWhole():
			whole, sentences = append(whole, n), append(sentences, n)
		default:
			open, sentences = append(open, n), append(sentences, n)
		}
	}
	older := m.rotation(revisits * len(sentences))
	for _, n := range m.fresh {
		m.pairs[n].waiting = false
	}
	m.fresh = nil

	var tasks []task
	add := func(hmm bool, pairs []int) {
		if len(pairs) > 0 {
			tasks, m.planned = append(tasks, task{round{m.rounds, hmm}, pairs}), m.planned+len(pairs)
			m.rounds++
		}
	}
	add(false, whole)
	// A pair does not learn from itself, so one alone needs no passes.
	hmmPasses := 1
	if len(open) > 1 || m.census.size() == 1 {
		hmmPasses = m.hmmPasses
		for range m.lexicalPasses {
			add(false, everyNth(open, m.lexicalStride))
		}
	}
	add(true, sentences) // a whole verdict needs just one visit, to find its paths
	add(true, older)
	for range hmmPasses - 1 {
		add(true, open)
	}
	m.tasks = append(tasks, m.tasks...)
}

func everyNth(pairs []int, stride int) []int {
	var sample []int
	for k := stride - 1; k < len(pairs); k += stride {
		sample = append(sample, pairs[k])
	}
	return sample
}

// rotation returns up to so many pairs that are neither fresh nor wholly saved, in turn.
func (m *Model) rotation(most int) []int {
	const stepsPerPair = 64 // so that a corpus of saved pairs is not searched to its end
	var pairs []int
	for range min(len(m.pairs), stepsPerPair*most) {
		if len(pairs) == most {
			break
		}
		if p := &m.pairs[m.cursor]; p.usable() && !p.waiting && !p.isWhole() {
			pairs = append(pairs, m.cursor)
		}
		m.cursor = (m.cursor + 1) % len(m.pairs)
	}
	return pairs
}

// Backlog estimates the visits that are due. It is 0 only if there are none.
func (m *Model) Backlog() int {
	return m.planned + (m.lexicalPasses+m.hmmPasses)*(len(m.fresh)+len(m.doubted))
}

// Step makes one block of the visits that are due, unless ctx ends first, and returns their number.
func (m *Model) Step(ctx context.Context) (visits int, err error) {
	if m.plan(); m.planned == 0 {
		return 0, nil
	}
	next := &m.tasks[0]
	size := min(m.blockPairs, len(next.pairs))
	m.block = append(m.block[:0], next.pairs[:size]...)
	m.block = slices.DeleteFunc(m.block, func(n int) bool { return !m.pairs[n].usable() })
	if err := m.visitBlock(ctx, m.block, next.round); err != nil {
		return 0, err
	}
	m.planned -= size
	if next.pairs = next.pairs[size:]; len(next.pairs) == 0 {
		m.tasks = slices.Delete(m.tasks, 0, 1)
	}
	return size, nil
}

// Train makes all visits that are due, and reports the share that is done.
func (m *Model) Train(ctx context.Context, report func(done float64)) error {
	m.plan()
	for visits := m.planned; m.planned > 0; {
		if _, err := m.Step(ctx); err != nil {
			return err
		}
		report(float64(visits-m.planned) / float64(visits))
	}
	return nil
}
