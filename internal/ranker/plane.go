package ranker

import (
	"math"

	"github.com/wordmap/wordmap/internal/kernel"
)

// margin is how far a cell looks round itself.
const margin = 4

// A plane holds a probability for each cell of a pair, with a margin of zeros.
type plane struct {
	cells              []float32
	rows, cols, stride int
}

func (p *plane) reset(rows, cols int) {
	p.rows, p.cols, p.stride = rows, cols, cols+margin
	p.cells = kernel.Resized(p.cells, (rows+2*margin)*p.stride+2*margin)
	clear(p.cells)
}

func (p *plane) index(i, j int) int  { return (i+margin)*p.stride + j + margin }
func (p *plane) row(i int) []float32 { return p.cells[p.index(i, 0):][:p.cols] }

// A standing sums up one word's cells in a plane.
type standing struct {
	sum, top float32
	partner  float32 // the mean position of its partners
	best     int     // the position of the likeliest
}

// standings fills a list for each side, with a blank element before the first word and after
// the last.
func (p *plane) standings(lists *[2][]standing) {
	for side, length := range [2]int{p.rows, p.cols} {
		lists[side] = kernel.Resized(lists[side], length+2)
		clear(lists[side])
	}
	note := func(s *standing, x float32, partner int) {
		s.sum += x
		s.partner += float32(x * float32(partner))
		if x > s.top {
			s.top, s.best = x, partner
		}
	}
	for i := range p.rows {
		for j, x := range p.row(i) {
			if x > 0 {
				note(&lists[source][i+1], x, j)
				note(&lists[target][j+1], x, i)
			}
		}
	}
	for _, list := range lists {
		for k := range list {
			list[k].partner /= list[k].sum + 1e-6
		}
	}
}

// nearness is high if the word is surely linked, and to partners near a position.
func (s *standing) nearness(position int) float32 {
	return s.top / (1 + float32(abs(float32(position)-s.partner)*0.5))
}

// beyond is high if the word's likeliest partner is over a step from a position, in a direction
// of 1 or -1.
func (s *standing) beyond(position, direction int) float32 {
	var mask uint32
	if (s.best-position)*direction > 1 {
		mask = 1<<32 - 1
	}
	return math.Float32frombits(math.Float32bits(s.top) & mask)
}
