package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// enumerate sums over every path through a lattice.
func enumerate(l *Lattice) (posteriors [][]float64, total float64) {
	rows, states := l.Emit.Rows, l.Emit.Cols
	posteriors = make([][]float64, rows)
	for j := range posteriors {
		posteriors[j] = make([]float64, states)
	}
	var extend func(j, at int, weight float64) float64
	extend = func(j, at int, weight float64) float64 {
		if j == rows {
			return weight * float64(testWeight(states-at)+testEndFloor)
		}
		var reachable float64
		for i := range states {
			reachable += float64(testWeight(i - at))
		}
		sum := extend(j+1, at, weight*float64(l.Null[j]))
		for i := range states {
			kind := JumpKind(i - at)
			step := float64(testWeight(i-at)*l.Into[j][kind]*l.Emit.At(j, i)) / reachable
			if j > 0 {
				step *= float64(l.After[j-1][kind])
			}
			if at >= 0 {
				step *= float64(l.From[at][kind])
			}
			through := extend(j+1, i, weight*step)
			posteriors[j][i] += through
			sum += through
		}
		return sum
	}
	total = extend(0, -1, 1)
	return posteriors, total
}

func TestForwardBackwardSumsOverAllPaths(t *testing.T) {
	eachTwin(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(1, 2))
		for rows := 1; rows <= 4; rows++ {
			for states := 1; states <= 11; states++ {
				l := randomLattice(random, rows, states)
				l.ForwardBackward(testTransitions(states, 0))
				want, total := enumerate(l)
				if got := l.Likelihood(); math.Abs(got-math.Log(total)) > 2e-3 {
					t.Errorf("%d x %d: likelihood %v, want %v", rows, states, got, math.Log(total))
				}
				for j, row := range want {
					for i, weight := range row {
						if got := l.Post.At(j, i); math.Abs(float64(got)-weight/total) > 2e-3 {
							t.Errorf("%d x %d: Post[%d][%d] = %v, want %v", rows, states, j, i, got, weight/total)
						}
					}
					if post := l.Post.Row(j); int(l.Best[j]) != slices.Index(post, slices.Max(post)) {
						t.Errorf("%d x %d: Best[%d] = %d in %v", rows, states, j, l.Best[j], post)
					}
				}
			}
		}
	})
}

// Each state of so long a row has less than the beam's share, yet none may be lost.
func TestForwardBackwardKeepsALongFlatRow(t *testing.T) {
	eachTwin(t, func(t *testing.T) {
		const rows, states = 3, 2000
		l := randomLattice(rand.New(rand.NewPCG(1, 2)), rows, states)
		clear(l.Null)
		for j := range rows {
			for i := range states {
				l.Emit.Row(j)[i] = 1
			}
		}
		var flat Transitions
		flat.Set(states, func(int) float32 { return 1 }, 0, 0.001)
		l.ForwardBackward(&flat)
		for j := range rows {
			var sum float32
			for _, p := range l.Post.Row(j) {
				sum += p
			}
			if !(sum > 0.99 && sum < 1.01) {
				t.Errorf("row %d sums to %v", j, sum)
			}
		}
	})
}

func matrixOf(rows ...[]float32) *Matrix {
	m := new(Matrix)
	m.Resize(len(rows), len(rows[0]))
	for r, row := range rows {
		copy(m.Row(r), row)
	}
	return m
}

func wantNear(t *testing.T, got []float32, want ...float32) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float32) bool { return math.Abs(float64(a-b)) < 1e-5 }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDiagonal(t *testing.T) {
	eachTwin(t, func(t *testing.T) {
		l := Lattice{Emit: *matrixOf([]float32{2, 3}, []float32{1, 1}), Null: []float32{1, 0}}
		l.Diagonal(8) // the prior is 1 on the diagonal and 1/3 off it
		wantNear(t, l.Post.Row(0)[:2], 6.0/13, 3.0/13)
		wantNear(t, l.Post.Row(1)[:2], 0.25, 0.75)
	})
}

func TestCouple(t *testing.T) {
	eachTwin(t, func(t *testing.T) {
		var dst Matrix
		Couple(&dst, matrixOf([]float32{3}, []float32{4}), matrixOf([]float32{1}, []float32{0.5}), matrixOf([]float32{0.9}, []float32{0}), 0.1, 2)
		wantNear(t, []float32{dst.At(0, 0), dst.At(1, 0)}, 3*2*1/1.5, 4*2*0.1/2)
	})
}

func TestBiases(t *testing.T) {
	eachTwin(t, func(t *testing.T) {
		var coarse, fine, own JumpTally
		coarse.Add(0, 3)
		fine.Add(0, 1)
		fine.Add(1, 2)
		own.Add(0, 1)
		dst := make([]Bias, 1)
		Biases(dst, Habit{[]JumpTally{coarse}, []uint32{0}}, Habit{[]JumpTally{{}, fine}, []uint32{1}}, []JumpTally{own}, &Bias{15, 7.5, 1}, 2)
		// The coarse level gives 8, 1/2 and 1/2, and the fine one 4, 4 and 1/4.
		wantNear(t, dst[0][:3], 2, 2, 0.5)
	})
}

func TestSampleKeepsSmallCountsRightOnAverage(t *testing.T) {
	eachTwin(t, func(t *testing.T) {
		small := []float32{0.125, 0}
		m := matrixOf([]float32{0.125, 1}, small, small, small, []float32{0, 0.5})
		s := Sampler{Sum: 0.5, Least: 0.25, Unit: 1024}
		want := []Cell{NewCell(0, 1, 1024), NewCell(1, 0, 256), NewCell(3, 0, 256), NewCell(4, 1, 512)}
		if got := s.Sample(nil, m, m); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func TestCellHoldsItsLimits(t *testing.T) {
	if c := NewCell(MaxSide-1, MaxSide-2, MaxCount); c.Row() != MaxSide-1 || c.Col() != MaxSide-2 || c.Count() != MaxCount {
		t.Errorf("got %d, %d, %d", c.Row(), c.Col(), c.Count())
	}
}
