package counts

import (
	"testing"

	"pgregory.net/rapid"
)

func TestTableAgreesWithAMap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const items = 70
		table, want := New(rapid.IntRange(1, items+5).Draw(t, "common")), map[[2]uint32]int32{}
		table.Grow(items, items)
		sentence := rapid.SliceOfN(rapid.Uint32Range(0, items-1), 1, 40)
		shards := rapid.Uint32Range(1, 3).Draw(t, "shards")
		var finder Finder
		for range 5 {
			// Add to some counts and take others back to zero, as visits do.
			var changes []Change
			for _, source := range sentence.Draw(t, "sources")[:1] {
				for _, target := range sentence.Draw(t, "targets") {
					for _, cell := range [][2]uint32{{source, target}, {target, source}} {
						delta := int32(target) + 1
						if want[cell] != 0 && target%2 == 0 {
							delta = -want[cell]
						}
						want[cell] += delta
						changes = append(changes, Change{cell[0], cell[1], delta})
					}
				}
			}
			for shard := range shards {
				(&Adder{Shard: shard, Shards: shards}).Add(table, changes)
			}
		}

		all := make([]uint32, items+3) // with repeats
		for k := range all {
			all[k] = uint32(k*11) % items
		}
		for _, sources := range [][]uint32{all, sentence.Draw(t, "asked")} {
			stride := len(all) + 2
			grid := make([]int32, len(sources)*stride)
			finder.Start(table, sources, all, stride)
			finder.Locate()
			finder.Fill(grid)
			for i, source := range sources {
				for j, target := range all {
					if got := grid[i*stride+j]; got != want[[2]uint32{source, target}] {
						t.Fatalf("count of %d with %d is %d, want %d", source, target, got, want[[2]uint32{source, target}])
					}
				}
			}
		}
	})
}

func TestRowDoesNotGrowWithCountsThatWereTakenBack(t *testing.T) {
	r := row{buckets: noCounts}
	for item := range uint32(10_000) {
		r.add(keyOf(item), 1)
		r.add(keyOf(item), -1)
	}
	if len(r.buckets) != 1 {
		t.Errorf("an empty row has %d buckets", len(r.buckets))
	}
}
