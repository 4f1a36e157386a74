package ranker

import (
	"slices"

	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/counts"
	"github.com/wordmap/wordmap/internal/kernel"
)

// The levels at which precedents are counted.
const (
	byWord = iota
	byStem
	levelCount
)

// The tallies of a precedent.
const (
	met    = iota // saved pairs that hold both items, with one of them settled
	linked        // those that link them
	tallyCount
)

// precedents count how often people linked two items that they could have linked.
type precedents struct {
	tables [levelCount][tallyCount]*counts.Table
	// For each side, level and item, the saved pairs that hold it.
	holders [2][levelCount][]int32
}

func newPrecedents(tokens int64) *precedents {
	p := new(precedents)
	for level := range p.tables {
		for tally := range p.tables[level] {
			p.tables[level][tally] = counts.New(agree.CommonItems(tokens))
		}
	}
	return p
}

func itemsAt(items *agree.Items, level int) []uint32 {
	return [levelCount][]uint32{items.WordItems, items.StemItems}[level]
}

// grow makes room for the items of a pair.
func (p *precedents) grow(items *[2]agree.Items) {
	for level := range p.tables {
		for side := range p.holders {
			if lacking := int(slices.Max(itemsAt(&items[side], level))) + 1 - len(p.holders[side][level]); lacking > 0 {
				p.holders[side][level] = append(p.holders[side][level], make([]int32, lacking)...)
			}
		}
		for _, table := range p.tables[level] {
			table.Grow(len(p.holders[source][level]), len(p.holders[target][level]))
		}
	}
}

// A share is what one saved pair adds to the precedents of one level.
type share struct {
	firsts [2][]int32 // for each token, the first with the same item
	marks  []uint8    // by cell, a bit for each tally; set only at first tokens
	cols   int
}

func (s *share) find(items *[2]agree.Items, level int, v *corpus.Verdict) {
	for side := range s.firsts {
		numbers := itemsAt(&items[side], level)
		s.firsts[side] = s.firsts[side][:0]
		for _, number := range numbers {
			s.firsts[side] = append(s.firsts[side], int32(slices.Index(numbers, number)))
		}
	}
	s.cols = len(s.firsts[target])
	s.marks = kernel.Resized(s.marks, len(s.firsts[source])*s.cols)
	clear(s.marks)
	for i := range s.firsts[source] {
		for j := range s.cols {
			if v.Settles(i, j) {
				*s.at(i, j) = 1 << met
			}
		}
	}
	for _, link := range v.Links {
		*s.at(int(link[source]), int(link[target])) |= 1 << linked
	}
}

func (s *share) at(i, j int) *uint8 {
	return &s.marks[int(s.firsts[source][i])*s.cols+int(s.firsts[target][j])]
}

// A tallier adds saved pairs to the precedents.
type tallier struct {
	share
	adder   counts.Adder
	changes []counts.Change
}

// add counts a saved pair n times at one level.
func (t *tallier) add(p *precedents, items *[2]agree.Items, level int, v *corpus.Verdict, n int32) {
	t.find(items, level, v)
	sources, targets := itemsAt(&items[source], level), itemsAt(&items[target], level)
	for tally, table := range p.tables[level] {
		t.changes = t.changes[:0]
		for i, s := range sources {
			for j, mark := range t.marks[i*t.cols:][:t.cols] {
				if mark>>tally&1 == 1 {
					t.changes = append(t.changes, counts.Change{Source: s, Target: targets[j], Delta: n})
				}
			}
		}
		t.adder.Add(table, t.changes)
	}
	for side, firsts := range t.firsts {
		for k, number := range itemsAt(&items[side], level) {
			if int(firsts[k]) == k {
				p.holders[side][level][number] += n
			}
		}
	}
}

// A record holds the precedents for each cell of one pair, without that pair's own share.
type record struct {
	tallies [levelCount][tallyCount][]int32
	holders [2][levelCount][]float32
	stride  int

	share   share
	finders [levelCount][tallyCount]counts.Finder
}

// read fills the record. own is the verdict under which the pair was counted, or nil.
func (r *record) read(p *precedents, items *[2]agree.Items, own *corpus.Verdict) {
	rows, cols := len(items[source].WordItems), len(items[target].WordItems)
	r.stride = kernel.Padded(cols)
	for level := range p.tables {
		for tally, table := range p.tables[level] {
			r.finders[level][tally].Start(table, itemsAt(&items[source], level), itemsAt(&items[target], level), r.stride)
		}
	}
	for level := range p.tables {
		for tally := range p.tables[level] {
			r.finders[level][tally].Locate()
		}
	}
	for level := range p.tables {
		for side := range r.holders {
			holders := r.holders[side][level][:0]
			for _, number := range itemsAt(&items[side], level) {
				holders = append(holders, float32(p.holders[side][level][number])-flag(own != nil))
			}
			r.holders[side][level] = holders
		}
		grids := &r.tallies[level]
		for tally := range grids {
			grids[tally] = kernel.Resized(grids[tally], rows*r.stride)
			r.finders[level][tally].Fill(grids[tally])
		}
		if own == nil {
			continue
		}
		r.share.find(items, level, own)
		for i := range rows {
			for j := range cols {
				mark := int32(*r.share.at(i, j))
				grids[met][i*r.stride+j] -= mark >> met & 1
				grids[linked][i*r.stride+j] -= mark >> linked & 1
			}
		}
	}
}

// at returns the share of the chances to link a cell that were taken, and their number. It
// assumes one more chance, which was not.
func (r *record) at(level, cell int) (share, chances float32) {
	chances = float32(r.tallies[level][met][cell]) + 1
	return float32(r.tallies[level][linked][cell]) / chances, chances
}
