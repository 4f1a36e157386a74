// Package counts is a table of integer counts, indexed by a source item and a target item.
//
// Its layout keeps a sentence pair's look-ups within few cache lines, provided that frequent
// items have low numbers. The counts between the commonest items form a dense square. Every
// other count is in the hash table of an item that is not common, and such tables are small.
package counts

import "github.com/wordmap/wordmap/internal/kernel"

// A Table allows concurrent look-ups, and concurrent additions to different shards.
type Table struct {
	common   uint32  // items below this number are in the square
	square   []int32 // by source and then target
	bySource []row   // for a source that is not common: its counts with any target
	byTarget []row   // for a target that is not common: its counts with common sources
}

// New returns a table whose square has the given side, which is at least 1.
func New(common int) *Table {
	return &Table{common: uint32(common), square: make([]int32, common*common)}
}

// Grow makes room for the items below the given numbers.
func (t *Table) Grow(sources, targets int) {
	for len(t.bySource) < sources {
		t.bySource = append(t.bySource, row{buckets: noCounts})
	}
	for len(t.byTarget) < targets {
		t.byTarget = append(t.byTarget, row{buckets: noCounts})
	}
}

// A Change adds Delta to one count.
type Change struct {
	Source, Target uint32
	Delta          int32
}

// An Adder applies changes to one shard of a table. Adders of different shards may work at
// the same time.
type Adder struct {
	Shard, Shards uint32

	cells   []uint32 // of the square
	deltas  []int32
	pending []rowChange
}

type rowChange struct {
	row   *row
	key   uint32
	delta int32
}

// Add applies those changes that fall in the adder's shard. It takes them in stages, each of
// which prefetches for the next.
func (a *Adder) Add(t *Table, changes []Change) {
	a.cells, a.deltas, a.pending = a.cells[:0], a.deltas[:0], a.pending[:0]
	for _, c := range changes {
		rows, owner, partner := t.bySource, c.Source, c.Target
		if owner < t.common && partner >= t.common {
			rows, owner, partner = t.byTarget, partner, owner
		}
		switch {
		case a.Shards > 1 && owner%a.Shards != a.Shard:
		case owner < t.common:
			a.cells, a.deltas = append(a.cells, owner*t.common+partner), append(a.deltas, c.Delta)
		default:
			kernel.Prefetch(&rows[owner])
			a.pending = append(a.pending, rowChange{&rows[owner], keyOf(partner), c.Delta})
		}
	}
	kernel.PrefetchAt(t.square, a.cells)
	for _, c := range a.pending {
		kernel.Prefetch(&c.row.buckets[c.key&uint32(len(c.row.buckets)-1)])
	}
	for k, cell := range a.cells {
		t.square[cell] += a.deltas[k]
	}
	for _, c := range a.pending {
		c.row.add(c.key, c.delta)
	}
}
