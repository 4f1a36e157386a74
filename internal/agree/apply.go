package agree

import (
	"slices"

	"github.com/wordmap/wordmap/internal/counts"
	"github.com/wordmap/wordmap/internal/kernel"
	"github.com/wordmap/wordmap/internal/parallel"
)

// prepare works out what it changes to replace a pair's counts with those of a visit. The
// worker's sentences must hold the pair's items.
func (w *worker) prepare(v *visit) {
	for side := range v.items {
		for level, items := range &w.sentences[side].items {
			v.items[side][level] = append(v.items[side][level][:0], items...)
		}
		v.gain[side] = kernel.Resized(v.gain[side], len(v.pair.tokens[side]))
		clear(v.gain[side])
	}

	w.differences = appendDifferences(w.differences[:0], v.pair.own, v.cells)
	for _, d := range w.differences {
		v.gain[source][d.cell.Row()] += d.delta
		v.gain[target][d.cell.Col()] += d.delta
	}
	for _, level := range w.levels {
		changes, sources, targets := kernel.Resized(v.changes[level], len(w.differences)), v.items[source][level], v.items[target][level]
		for k, d := range w.differences {
			changes[k] = counts.Change{Source: sources[d.cell.Row()], Target: targets[d.cell.Col()], Delta: d.delta}
		}
		v.changes[level] = changes
	}
}

// A difference is the change of count at the place of a cell.
type difference struct {
	cell  kernel.Cell
	delta int32
}

// appendDifferences merges two sorted lists of cells.
func appendDifferences(differences []difference, old, fresh []kernel.Cell) []difference {
	for len(old) > 0 || len(fresh) > 0 {
		var d difference
		switch {
		case len(fresh) == 0 || len(old) > 0 && old[0].Place() < fresh[0].Place():
			d, old = difference{old[0], -old[0].Count()}, old[1:]
		case len(old) == 0 || fresh[0].Place() < old[0].Place():
			d, fresh = difference{fresh[0], fresh[0].Count()}, fresh[1:]
		default:
			d, old, fresh = difference{fresh[0], fresh[0].Count() - old[0].Count()}, old[1:], fresh[1:]
		}
		differences = append(differences, d)
	}
	return differences
}

// apply replaces the counts of the visited pairs. Its tasks write to separate memory, and
// integer sums do not depend on their order.
func (m *Model) apply(visits []visit) {
	const sides = 2
	const visitsPerShard = 8 // each shard reads all changes, so a small block wants few
	levels := len(m.levels)
	shards := max(1, min((len(m.workers)-sides)/levels, len(visits)/visitsPerShard))
	parallel.For(len(m.workers), sides+levels*shards+1, func(thread, task int) {
		switch table := task - sides; {
		case task < sides:
			m.applySide(visits, task)
		case table < levels*shards:
			level, adder := m.levels[table%levels], &m.workers[thread].adder
			adder.Shard, adder.Shards = uint32(table/levels), uint32(shards)
			for k := range visits {
				adder.Add(m.tables[level], visits[k].changes[level])
			}
		default:
			m.keepCounts(visits)
		}
	})
	for k := range visits {
		visits[k].pair.visited, visits[k].pair.lastVisit = true, int32(m.rounds)
	}
}

// keepCounts stores each pair's new counts with it.
func (m *Model) keepCounts(visits []visit) {
	for k := range visits {
		v := &visits[k]
		v.pair.own = append(v.pair.own[:0], v.cells...)
		for _, gain := range v.gain[source] {
			m.mass += int64(gain)
		}
	}
}

// applySide updates the items of one side, and the direction that has them as states.
func (m *Model) applySide(visits []visit, side int) {
	lexicon, order := &m.sides[side], &m.orders[side]
	for k := range visits {
		if k+1 < len(visits) {
			next := &visits[k+1]
			for _, level := range m.levels {
				kernel.PrefetchAt(lexicon.items[level], next.items[side][level])
			}
			if len(next.paths[side]) > 0 {
				order.prefetch(&next.items[side], &next.items[1-side])
			}
		}

		v := &visits[k]
		p, states, observed := v.pair, &v.items[side], &v.items[1-side]
		var firstSight int32
		if !p.visited {
			firstSight = 1
		}
		for _, level := range m.levels {
			items, gain := lexicon.items[level], v.gain[side]
			for position, number := range states[level] {
				items[number].mass += int64(gain[position])
				items[number].seen += firstSight
			}
		}
		if !slices.Equal(p.paths[side], v.paths[side]) {
			order.count(p.paths[side], states, observed, -1)
			order.count(v.paths[side], states, observed, 1)
			p.paths[side] = append(p.paths[side][:0], v.paths[side]...)
		}
	}
}
