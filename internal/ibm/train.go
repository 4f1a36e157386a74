package ibm

import (
	"context"
	"math"

	"github.com/wordmap/wordmap/internal/parallel"
)

// A direction is a model that generates one side from the other.
type direction struct {
	*Config
	lexicon
	given          int // the side
	generatedWords int
	last           stage // which decodes; nil for Dice
}

// stages returns the models that are trained in turn, each from the table of the one before.
func (d *direction) stages(givenWords int) []stage {
	first := newIBM1(d.Config)
	switch d.Model {
	case IBM2:
		return []stage{first, &ibm2{first, places{}}}
	case Diagonal:
		m := &diagonal{null: d.nullShare(), tension: d.Tension}
		if !d.FixedTension {
			m.tuner = &tuner{threads: d.Threads, pairs: map[shape]int{}}
		}
		return []stage{m}
	case HMM:
		return []stage{first, newHMM(d.nullShare())}
	case IBM3:
		m := newIBM3(newHMM(d.nullShare()), givenWords)
		return []stage{first, m.start, transfer{m}, m}
	}
	return []stage{first}
}

// train learns from the pairs, whose words are below sizes. It reports the share that is done.
func (d *direction) train(ctx context.Context, pairs []pair, sizes [2]int, report func(done float64)) error {
	d.generatedWords = max(sizes[1-d.given]-1, 1)
	census, err := d.newLexicon(ctx, pairs, sizes)
	switch {
	case err != nil:
		return err
	case d.Model == Dice:
		d.startDice(census)
		return nil
	case d.LLRStart:
		d.startLLR(census, pairs)
	default:
		d.startUniform()
	}

	t, stages := d.newTrainer(pairs), d.stages(sizes[d.given])
	for k, s := range stages {
		iterations, previous := d.Iterations, math.Inf(-1)
		if _, once := s.(transfer); once {
			iterations = 1
		}
		for iteration := range iterations {
			logLikelihood, err := t.iterate(ctx, s, func(done float64) {
				report((float64(k) + (float64(iteration)+done)/float64(iterations)) / float64(len(stages)))
			})
			if err != nil {
				return err
			} else if math.Abs(logLikelihood-previous) < d.Converge {
				break
			}
			previous = logLikelihood
		}
		d.last = s
	}
	return nil
}

// A trainer holds what only training needs.
type trainer struct {
	*direction
	pairs    []pair
	expected []float64 // by slot
	workers  []worker

	block      []visit
	slotRoom   []int32
	weightRoom []float64
}

func (d *direction) newTrainer(pairs []pair) *trainer {
	return &trainer{direction: d, pairs: pairs, expected: make([]float64, len(d.values)), workers: make([]worker, d.Threads)}
}

// iterate is one round of EM. It returns the mean log-likelihood of a word before the round.
//
// The pairs of a block are inferred in parallel. Then each count is added up by one task, in the
// order of the corpus, so neither the threads nor the size of the blocks can change a bit of it.
func (t *trainer) iterate(ctx context.Context, s stage, report func(done float64)) (float64, error) {
	logLikelihood, words := 0.0, 0
	for next := 0; next < len(t.pairs); {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		report(float64(next) / float64(len(t.pairs)))
		next = t.fillBlock(next)
		parallel.For(t.Threads, len(t.block), func(thread, k int) { t.infer(s, &t.workers[thread], &t.block[k]) })
		parallel.For(t.Threads, t.Threads+1, func(_, task int) {
			if task > 0 {
				t.addCounts(uint32(task - 1))
				return
			}
			for k := range t.block {
				s.collect(&t.block[k])
				logLikelihood, words = logLikelihood+t.block[k].logLikelihood, words+t.block[k].columns
			}
		})
	}
	t.estimate(t.expected)
	s.update()
	return logLikelihood / float64(max(words, 1)), nil
}

// fillBlock makes visits of the pairs from first on, and returns the first that it leaves.
func (t *trainer) fillBlock(first int) (next int) {
	const cellsPerThread = 1 << 17
	cells := 0
	for next = first; next < len(t.pairs) && cells < cellsPerThread*t.Threads; next++ {
		cells += t.pairs[next].cells()
	}
	if cells > len(t.slotRoom) {
		t.slotRoom, t.weightRoom = make([]int32, cells+cells/8), make([]float64, cells+cells/8)
	}
	former, used := t.block[:cap(t.block)], 0
	t.block = t.block[:0]
	for n := first; n < next; n++ {
		if t.pairs[n].cells() == 0 {
			continue
		}
		v := t.newVisit(&t.pairs[n])
		end := used + v.rows*v.columns
		v.slots, v.posteriors, used = t.slotRoom[used:end], t.weightRoom[used:end], end
		if k := len(t.block); k < len(former) {
			v.tally = former[k].tally
		}
		t.block = append(t.block, v)
	}
	return next
}

// addCounts adds the posteriors of the given words that belong to one shard.
func (t *trainer) addCounts(shard uint32) {
	expected := t.expected
	for k := range t.block {
		v := &t.block[k]
		for i, word := range v.given.words {
			if word%uint32(t.Threads) != shard {
				continue
			}
			posteriors := v.row(v.posteriors, i)
			for j, slot := range v.slots[i*v.columns:][:len(posteriors)] {
				expected[slot] += posteriors[j]
			}
		}
	}
}
