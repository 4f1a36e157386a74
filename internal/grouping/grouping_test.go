package grouping

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/wordmap/wordmap/bitext"
)

func shapes(groups []bitext.Group) (text string) {
	for _, g := range groups {
		text += fmt.Sprint(g.Source, g.Target, "; ")
	}
	return text
}

func TestAGroupMustBeWorthAllItsLinks(t *testing.T) {
	for corner, want := range map[float32]string{
		0.4:    "[0 1] [0 1]; [2] []; ",
		0:      "[0] [0]; [1] [1]; [2] []; ",
		Closed: "[0] [0]; [1] [1]; [2] []; ",
	} {
		g := Grid{Rows: [][]float32{{0.9, 0.8}, {corner, 0.9}, {0.25, 0}}, Cols: 2, Threshold: 0.5}
		groups := g.Best()
		if got := shapes(groups); got != want || groups[len(groups)-1].Confidence != 0.75 {
			t.Errorf("with %v: got %v, want %s", corner, groups, want)
		}
	}
}

func TestVariantsChangeTheMostDoubtfulLinksFirst(t *testing.T) {
	g := Grid{Rows: [][]float32{{0.99, 0, 0}, {0, 0.6, 0}, {0, 0, 0.3}}, Cols: 3, Threshold: 0.5}
	best := g.Best()
	variants := g.Variants(best, 2)
	if got := shapes(best) + "| " + shapes(variants[0]) + "| " + shapes(variants[1]); len(variants) != 2 ||
		got != "[0] [0]; [1] [1]; [2] []; | [0] [0]; [1] []; [2] []; | [0] [0]; [1] [1]; [2] [2]; " {
		t.Error(got)
	}
	if a, b := g.Sureness(best, 0), g.Sureness(variants[0], 0); a <= b || g.Sureness(best, 10) <= a {
		t.Errorf("the sureness is %v, and %v for a variant", a, b)
	}
}

// exhaustive tries every way to put the words of a 3 by 3 grid in groups.
func exhaustive(g *Grid) (best float64) {
	for code := range 1 << 12 {
		var worth float64
		for i := range 3 {
			for j := range 3 {
				if group := code >> (2 * i) & 3; group > 0 && group == code>>(6+2*j)&3 {
					worth += float64(g.Rows[i][j] - g.Threshold)
				}
			}
		}
		best = max(best, worth)
	}
	return best
}

func TestTheSearchIsNearlyExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var found, possible float64
	for range 300 {
		g := &Grid{Rows: make([][]float32, 3), Cols: 3, Threshold: 0.45}
		for i := range g.Rows {
			for range g.Cols {
				x := random.Float32()
				g.Rows[i] = append(g.Rows[i], x*x)
			}
		}
		found, possible = found+g.total(g.Best()), possible+exhaustive(g)
	}
	if found < 0.98*possible || found > possible+1e-3 {
		t.Errorf("found groups worth %.1f of %.1f", found, possible)
	}
}
