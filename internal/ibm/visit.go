package ibm

import (
	"github.com/wordmap/wordmap/internal/counts"
	"github.com/wordmap/wordmap/internal/kernel"
)

// A stage is one model's account of positions. Only collect and update change it.
type stage interface {
	// infer is the E-step: from w.emit it sets the posteriors, the likelihood and the tally of v.
	infer(w *worker, v *visit)
	// best returns the given position of each word in the likeliest alignment. It follows infer.
	best(w *worker, v *visit) []int
	// collect adds what a visit found to the stage's own counts.
	collect(v *visit)
	// update is the M-step of the stage's own parameters. It clears their counts.
	update()
}

// A visit is one pair in one direction. Its grids have a row for the null word and for each given
// word, and a column for each generated word.
type visit struct {
	given, generated sentence
	rows, columns    int

	slots         []int32
	posteriors    []float64
	logLikelihood float64
	tally         []float64 // whatever else the stage counts
}

func (d *direction) newVisit(p *pair) visit {
	given, generated := p[d.given], p[1-d.given]
	return visit{given: given, generated: generated, rows: len(given.words), columns: len(generated.words) - 1}
}

func (v *visit) row(grid []float64, i int) []float64 { return grid[i*v.columns:][:v.columns] }

// A worker holds one thread's buffers.
type worker struct {
	finder counts.Finder
	emit   []float64 // the grid of t(f|e)
	path   []int
	sums   []float64

	slopes  slopes
	trellis trellis
	climber climber
	support support
}

// look fills the slots of a visit and their values.
func (w *worker) look(l *lexicon, v *visit) {
	w.finder.Start(l.slots, v.given.words, v.generated.words[1:], v.columns)
	w.finder.Locate()
	w.finder.Fill(v.slots)
	w.emit = kernel.Resized(w.emit, len(v.slots))
	emit, values := w.emit[:len(v.slots)], l.values
	for cell, slot := range v.slots {
		emit[cell] = values[slot]
	}
}

// infer runs a stage on a pair and, if the pair has chunks, again with their rewards.
func (d *direction) infer(s stage, w *worker, v *visit) {
	w.look(&d.lexicon, v)
	s.infer(w, v)
	if d.ChunkReward > 0 && (v.given.chunks != nil || v.generated.chunks != nil) {
		unrewarded := v.logLikelihood
		w.support.reward(w.emit, v, d.ChunkReward)
		s.infer(w, v)
		v.logLikelihood = unrewarded
	}
}

// weigh is the E-step of a model whose words choose independently. prior holds the chance of each
// choice, and may be the posteriors themselves.
func (w *worker) weigh(v *visit, prior []float64) {
	w.sums = zeroed(w.sums, v.columns)
	for i := range v.rows {
		sums := w.sums
		posteriors, emit, prior := v.row(v.posteriors, i)[:len(sums)], v.row(w.emit, i)[:len(sums)], v.row(prior, i)[:len(sums)]
		for j := range sums {
			joint := float64(prior[j] * emit[j])
			posteriors[j] = joint
			sums[j] += joint
		}
	}
	v.logLikelihood = 0
	for j, total := range w.sums {
		v.logLikelihood += log(total)
		w.sums[j] = 1 / total
	}
	v.scaleColumns(v.posteriors, w.sums, 0)
}

// scaleColumns multiplies each column of a grid by its factor, from one row down.
func (v *visit) scaleColumns(grid, factors []float64, firstRow int) {
	for i := firstRow; i < v.rows; i++ {
		row := v.row(grid, i)[:len(factors)]
		for j, factor := range factors {
			row[j] *= factor
		}
	}
}

// likeliest returns the first position with the highest posterior for each word.
func (w *worker) likeliest(v *visit) []int {
	w.path, w.sums = zeroed(w.path, v.columns), zeroed(w.sums, v.columns)
	for i := range v.rows {
		for j, posterior := range v.row(v.posteriors, i) {
			if posterior > w.sums[j] {
				w.path[j], w.sums[j] = i, posterior
			}
		}
	}
	return w.path
}

// independent is the part that stages share whose words choose independently.
type independent struct{}

func (independent) best(w *worker, v *visit) []int { return w.likeliest(v) }
