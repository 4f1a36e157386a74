package ranker

import (
	"context"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/agree"
)

// An Opinion is what the model thinks of one pair, judged by all other pairs. It is valid
// until the function that it is given to returns.
type Opinion struct {
	*agree.Sight
	// Threshold is the probability above which a link does more good than harm.
	Threshold float32

	worker *worker
	links  *plane
}

// Row returns the probability of a link from source word i to each target word.
func (o *Opinion) Row(i int) []float32 { return o.links.row(i) }

// Unranked returns the probability of a link under the word model alone.
func (o *Opinion) Unranked(i, j int) float32 { return sigmoid(o.Odds.At(i, j)) }

// Precedent returns how many other saved pairs hold two words, and how many of those link them.
func (o *Opinion) Precedent(i, j int) (chances, links int) {
	r := &o.worker.record
	return int(r.tallies[byWord][met][i*r.stride+j]), int(r.tallies[byWord][linked][i*r.stride+j])
}

// Holders returns how many other saved pairs hold word k of a side.
func (o *Opinion) Holders(side, k int) int { return int(o.worker.record.holders[side][byWord][k]) }

// Likeness returns how alike two words are spelled, from 0 to 1.
func (o *Opinion) Likeness(i, j int) float32 { return o.worker.cognates.row(i)[j] }

// Judge calls do with the opinion on each query, from what has been learnt so far. It uses
// all threads, and stops if ctx ends. No pair may be named twice.
func (m *Model) Judge(ctx context.Context, queries []agree.Query, do func(k int, o *Opinion)) error {
	f := m.start()
	for _, q := range queries {
		m.update([]int{q.Pair})
		m.prepare(q.Pair)
	}
	return f.words.Observe(ctx, queries, func(k int, s *agree.Sight) {
		do(k, m.opinion(m.see(s, f.known[queries[k].Pair])))
	})
}

// JudgeGuest is [Model.Judge] for a usable pair that is not in the corpus.
func (m *Model) JudgeGuest(ctx context.Context, guest bitext.Pair, given agree.Given, do func(o *Opinion)) (err error) {
	f := m.start()
	f.words.Host(guest, func(n int) {
		err = f.words.Observe(ctx, []agree.Query{{Pair: n, Given: given}}, func(_ int, s *agree.Sight) {
			w := &m.workers[s.Worker]
			w.meet(guest)
			f.precedents.grow(&[2]agree.Items{s.Sides[source].Items, s.Sides[target].Items})
			w.see(s, f.precedents, nil)
			do(m.opinion(w))
		})
	})
	return err
}

// meet sets the traits of a pair from its text.
func (w *worker) meet(pair bitext.Pair) {
	for side, tokens := range [2][]bitext.Token{pair.Source, pair.Target} {
		w.traits[side] = w.traits[side][:0]
		for _, token := range tokens {
			w.traits[side] = append(w.traits[side], new(traitsOf(token)))
		}
	}
}

// prepare does for pair n what cannot be done in parallel.
func (m *Model) prepare(n int) {
	tokens := m.current.known[n].tokens
	m.current.itemsOf(tokens)
	for side := range m.traits {
		vocabulary := m.corpus.Vocabulary[side].Tokens
		m.traits[side] = append(m.traits[side], make([]*traits, len(vocabulary)-len(m.traits[side]))...)
		for _, token := range tokens[side] {
			if m.traits[side][token] == nil {
				m.traits[side][token] = new(traitsOf(vocabulary[token]))
			}
		}
	}
}

// see returns a worker that has taken in a prepared pair.
func (m *Model) see(s *agree.Sight, e example) *worker {
	w := &m.workers[s.Worker]
	for side := range w.traits {
		w.traits[side] = w.traits[side][:0]
		for _, token := range e.tokens[side] {
			w.traits[side] = append(w.traits[side], m.traits[side][token])
		}
	}
	w.see(s, m.current.precedents, e.verdict)
	return w
}

const (
	// At so many saved pairs, the networks and the word model have an equal say.
	equalSay = 10
	// The F-score is highest where the threshold is half of it, and it follows the recall.
	leastThreshold, thresholdPerRecall = 0.2, 0.3
)

func (m *Model) opinion(w *worker) *Opinion {
	o := &Opinion{Sight: w.sight, Threshold: agree.DefaultThreshold, worker: w, links: &w.planes[0]}
	if m.student == nil {
		return o
	}
	for stage, n := range m.student.networks {
		w.run(n, stage)
	}
	// Pairs count only as far as the networks have had time to study them.
	const lessonsPerPair = 4
	studied := min(float32(len(m.course.saved)), float32(m.student.lessons)/lessonsPerPair) / equalSay
	say := 1 - 1/(1+float32(studied*studied))
	o.links = &w.planes[stages]
	for at, p := range w.planes[0].cells {
		o.links.cells[at] = p + float32(say*(o.links.cells[at]-p))
	}
	o.Threshold += float32(say * (leastThreshold + float32(thresholdPerRecall*m.student.recall) - o.Threshold))
	return o
}
