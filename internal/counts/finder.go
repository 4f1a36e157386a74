package counts

import "github.com/wordmap/wordmap/internal/kernel"

// A Finder looks up all the counts of one sentence pair. It takes three steps, between which
// the caller does other work while memory is on its way. Its zero value is ready for use.
type Finder struct {
	table   *Table
	stride  int
	sources sentence
	targets sentence

	squareRows, columns        []uint32
	sourceKeys, targetKeys     []uint32 // of the common sources and of all targets
	sourcePlaces, targetPlaces []int32
	queries                    []kernel.Query
}

// A sentence lists the positions and the numbers of its items that are not common.
type sentence struct {
	positions []int32
	items     []uint32
}

// Start sorts the items into common ones and others. The grid will have rows of the given stride.
func (f *Finder) Start(t *Table, sources, targets []uint32, stride int) {
	f.table, f.stride = t, stride
	f.sources.pick(sources, t.common)
	f.targets.pick(targets, t.common)
	kernel.PrefetchAt(t.bySource, f.sources.items)
	kernel.PrefetchAt(t.byTarget, f.targets.items)

	n := len(sources)
	rows, keys, places := kernel.Resized(f.squareRows, n), kernel.Resized(f.sourceKeys, n), kernel.Resized(f.sourcePlaces, n)
	found := 0
	for i, source := range sources {
		rows[found], keys[found], places[found] = source*t.common, keyOf(source), int32(i*stride)
		found += count(source < t.common)
	}
	f.squareRows, f.sourceKeys, f.sourcePlaces = rows[:found], keys[:found], places[:found]

	n = len(targets)
	columns, keys, places := kernel.Resized(f.columns, n), kernel.Resized(f.targetKeys, n), kernel.Resized(f.targetPlaces, n)
	for j, target := range targets {
		// Column 0 stands in for a target that is not common, whose query overwrites it.
		columns[j], keys[j], places[j] = target*uint32(count(target < t.common)), keyOf(target), int32(j)
	}
	f.columns, f.targetKeys, f.targetPlaces = columns, keys, places
}

// pick always writes and only sometimes advances, since a branch here would be a coin toss.
func (s *sentence) pick(all []uint32, common uint32) {
	positions, items, found := kernel.Resized(s.positions, len(all)), kernel.Resized(s.items, len(all)), 0
	for k, item := range all {
		positions[found], items[found] = int32(k), item
		found += count(item >= common)
	}
	s.positions, s.items = positions[:found], items[:found]
}

func count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// Locate finds the hash tables of the items that are not common.
func (f *Finder) Locate() {
	f.queries = f.queries[:0]
	for k, source := range f.sources.items {
		f.queries = append(f.queries, kernel.Query{Table: f.table.bySource[source].buckets, Place: int(f.sources.positions[k]) * f.stride})
	}
	for k, target := range f.targets.items {
		f.queries = append(f.queries, kernel.Query{Table: f.table.byTarget[target].buckets, Place: int(f.targets.positions[k])})
	}
	kernel.PrefetchTables(f.queries)
}

// Fill sets grid[i*stride+j] to the count of sources[i] with targets[j].
func (f *Finder) Fill(grid []int32) {
	rareSources := len(f.sources.items)
	grid = grid[:(len(f.squareRows)+rareSources)*f.stride]
	kernel.Gather(grid, f.table.square, f.squareRows, f.sourcePlaces, f.columns)
	kernel.Lookup(grid, f.queries[:rareSources], f.targetKeys, f.targetPlaces)
	kernel.Lookup(grid, f.queries[rareSources:], f.sourceKeys, f.sourcePlaces)
}
