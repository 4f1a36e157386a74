package kernel

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// A trial makes the inputs of one kernel for a shape. The function that it returns runs the
// kernel, and returns a view of its result.
type trial func(random *rand.Rand, rows, cols int) func() any

// rowsTrial tries a kernel that combines the overlapping rows of a convolution.
func rowsTrial(combine func(dst, weights, table []float64, first, step int)) trial {
	return func(random *rand.Rand, rows, cols int) func() any {
		dst, values := make([]float64, Padded(cols)), make([]float64, 2*rows+Padded(cols))
		for k := range values {
			values[k] = random.Float64()
		}
		return func() any { combine(dst, values[:rows], values[rows:], rows, -1); return &dst }
	}
}

var trials = map[string]trial{
	"Blend": rowsTrial(Blend),
	"Peak":  rowsTrial(Peak),
	"Outer": func(random *rand.Rand, rows, cols int) func() any {
		dst, row, col := dirtyMatrix(rows, cols), randomVector(random, rows), randomVector(random, cols)
		return func() any { Outer(dst, row, col); return dst }
	},
	"AddScaled": func(random *rand.Rand, rows, cols int) func() any {
		dst, row, col := randomMatrix(random, rows, cols), randomVector(random, rows), randomVector(random, cols)
		counts := make([]int32, rows*dst.Stride)
		for k := range counts {
			counts[k] = random.Int32()
		}
		return func() any { AddScaled(dst, counts, row, col); return dst }
	},
	"Transpose": func(random *rand.Rand, rows, cols int) func() any {
		dst, src := dirtyMatrix(cols, rows), randomMatrix(random, rows, cols)
		return func() any { Transpose(dst, src); return dst }
	},
	"ColumnSums": func(random *rand.Rand, rows, cols int) func() any {
		m, sums := randomMatrix(random, rows, cols), randomVector(random, cols)
		return func() any { sums = ColumnSums(sums, m); return &sums }
	},
	"Couple": func(random *rand.Rand, rows, cols int) func() any {
		dst := dirtyMatrix(rows, cols)
		emit, own, other := randomMatrix(random, rows, cols), randomMatrix(random, rows, cols), randomMatrix(random, rows, cols)
		return func() any { Couple(dst, emit, own, other, 0.01, 3); return dst }
	},
	"Sample": func(random *rand.Rand, rows, cols int) func() any {
		a, b := randomMatrix(random, rows, cols), randomMatrix(random, rows, cols)
		result := &struct {
			Sampler
			cells []Cell
		}{Sampler: Sampler{Product: 0.9, Sum: 0.05, Least: 0.05, Unit: MaxCount, Carry: [Lanes]float32{0.01, 0.04}}}
		return func() any { result.cells = result.Sample(result.cells, a, b); return result }
	},
	"Above": func(random *rand.Rand, rows, cols int) func() any {
		a, b := randomMatrix(random, rows, cols), randomMatrix(random, rows, cols)
		var cells []Cell
		return func() any { cells = Above(cells, a, b, 0.8); return &cells }
	},
	"Diagonal": func(random *rand.Rand, rows, cols int) func() any {
		l := randomLattice(random, rows, cols)
		return func() any { l.Diagonal(8); return &l.Post }
	},
	"ForwardBackward": func(random *rand.Rand, rows, cols int) func() any {
		l, t := randomLattice(random, rows, cols), testTransitions(cols, 0.001)
		return func() any { l.ForwardBackward(t); return l }
	},
	"Biases": func(random *rand.Rand, words, items int) func() any {
		coarse, fine := Habit{Tallies: make([]JumpTally, items)}, Habit{Tallies: make([]JumpTally, items)}
		dst, own, rarity := make([]Bias, words), make([]JumpTally, words), randomBiases(random, 1)
		for k := range own {
			kind := random.IntN(JumpKinds)
			own[k].Add(kind, 1)
			for _, habit := range []*Habit{&coarse, &fine} {
				habit.Items = append(habit.Items, random.Uint32N(uint32(items)))
				habit.Tallies[habit.Items[k]].Add(kind, 1)
				habit.Tallies[habit.Items[k]].Add(random.IntN(JumpKinds), random.Int32N(100))
			}
		}
		return func() any { Biases(dst, coarse, fine, own, &rarity[0], 20); return &dst }
	},
	"BackOff": func(random *rand.Rand, _, n int) func() any {
		result := &struct {
			Estimate
			Level
		}{
			Estimate{Present: Vector(nil, n), Unaligned: randomVector(random, n)},
			Level{Linked: randomVector(random, n), Seen: randomVector(random, n)},
		}
		for k := range n {
			result.Present[k] = 1
		}
		return func() any { result.BackOff(&result.Level, 6, 0.3, 4); return result }
	},
	"Lookup": func(random *rand.Rand, rows, cols int) func() any {
		counts, queries := make([]int32, rows*cols), make([]Query, rows)
		keys, places := make([]uint32, cols), make([]int32, cols)
		for k := range keys {
			keys[k], places[k] = 1+random.Uint32N(200), int32(k)
		}
		for r := range queries {
			queries[r] = Query{make([]Bucket, 1<<random.IntN(5)), r * cols}
			for range 7 * len(queries[r].Table) { // so full that some buckets overflow
				key := 1 + random.Uint32N(200)
				bucket, slot := Find(queries[r].Table, key)
				bucket.Keys[slot], bucket.Counts[slot] = key, random.Int32()
			}
		}
		return func() any { PrefetchTables(queries); Lookup(counts, queries, keys, places); return &counts }
	},
	"Gather": func(random *rand.Rand, rows, cols int) func() any {
		const side = 50
		counts, square := make([]int32, rows*cols), make([]int32, side*side)
		starts, places, columns := make([]uint32, rows), make([]int32, rows), make([]uint32, cols)
		for k := range square {
			square[k] = random.Int32()
		}
		for r := range starts {
			starts[r], places[r] = side*random.Uint32N(side), int32(r*cols)
		}
		for c := range columns {
			columns[c] = random.Uint32N(side)
		}
		return func() any { Gather(counts, square, starts, places, columns); return &counts }
	},
	"SumRows": func(random *rand.Rand, rows, count int) func() any {
		table, terms, sums := randomRows(random, rows), randomTerms(random, count-1, rows), randomRows(random, 2)
		return func() any { SumRows(&sums[0], &sums[0], &sums[1], table, terms); return &sums }
	},
	"SpreadRow": func(random *rand.Rand, rows, count int) func() any {
		table, terms, row := randomRows(random, rows), randomTerms(random, count-1, rows), randomRows(random, 1)
		return func() any { SpreadRow(table, terms, &row[0]); return &table }
	},
	"Activate": func(random *rand.Rand, _, _ int) func() any {
		rows := randomRows(random, 3)
		return func() any { rows[0] = rows[1]; rows[1][0] = Activate(&rows[0], &rows[2], 0.1); return &rows }
	},
	"Descend": func(random *rand.Rand, _, _ int) func() any {
		rows := randomRows(random, 3)
		rows[2][0] = 0.5
		return func() any { Descend(&rows[0], &rows[1], &rows[2][0], 0.1); return &rows }
	},
}

// hasVector is whether this CPU and build can run the assembly.
var hasVector = useVector

func withVector(on bool, run func()) {
	defer func() { useVector = hasVector }()
	useVector = on
	run()
}

// eachTwin runs a test on the Go kernels and, where it can run, on the assembly.
func eachTwin(t *testing.T, test func(t *testing.T)) {
	withVector(false, func() { t.Run("go", test) })
	if hasVector {
		t.Run("avx2", test)
	}
}

func TestTwinsGiveTheSameBits(t *testing.T) {
	if !hasVector {
		t.Skip("no assembly here")
	}
	sizes := []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 15, 16, 17, 24, 25, 31, 32, 33, 40, 64, 65, 131}
	for name, trial := range trials {
		t.Run(name, func(t *testing.T) {
			for _, rows := range sizes {
				for _, cols := range sizes {
					var results [2]any
					for k := range results {
						withVector(k == 1, func() {
							run := trial(rand.New(rand.NewPCG(uint64(rows), uint64(cols))), rows, cols)
							run() // the second run meets used buffers
							results[k] = defined(run())
						})
					}
					if !reflect.DeepEqual(results[0], results[1]) {
						t.Fatalf("%d x %d:\n  go: %v\navx2: %v", rows, cols, results[0], results[1])
					}
				}
			}
		})
	}
}

// defined leaves out the parts of a result that may hold anything.
func defined(result any) any {
	switch r := result.(type) {
	case *Matrix:
		return r.Cells[:r.Rows*r.Stride]
	case *Lattice:
		return []any{defined(&r.Post), r.Best, r.Likelihood()}
	}
	return result
}

func BenchmarkKernels(b *testing.B) {
	var names []string
	for name := range trials {
		names = append(names, name)
	}
	slices.Sort(names)
	for _, name := range names {
		for _, vector := range slices.Compact([]bool{false, hasVector}) {
			withVector(vector, func() {
				b.Run(name+"/"+Name(), func(b *testing.B) {
					// Many inputs of usual sizes, so that the CPU cannot learn their branches.
					random, runs := rand.New(rand.NewPCG(1, 1)), make([]func() any, 64)
					for k := range runs {
						runs[k] = trials[name](random, 10+random.IntN(30), 10+random.IntN(30))
					}
					for k := 0; b.Loop(); k++ {
						runs[k%len(runs)]()
					}
				})
			})
		}
	}
}

func dirtyMatrix(rows, cols int) *Matrix {
	m := new(Matrix)
	m.Resize(rows, cols)
	for k := range m.Cells {
		m.Cells[k] = 7
	}
	return m
}

// randomVector has a few values near 1 and many near 0, as posteriors do.
func randomVector(random *rand.Rand, n int) []float32 {
	v := Vector(nil, n)
	for k := range n {
		x := random.Float32()
		x *= x * x * x
		v[k] = x*x*x*x + 1e-4
	}
	return v
}

func randomMatrix(random *rand.Rand, rows, cols int) *Matrix {
	m := dirtyMatrix(rows, cols)
	for r := range rows {
		copy(m.Row(r), randomVector(random, cols))
	}
	return m
}

func randomRows(random *rand.Rand, n int) []Row {
	rows := make([]Row, n)
	for k := range rows {
		for unit := range rows[k] {
			rows[k][unit] = random.Float32() - 0.5
		}
	}
	return rows
}

func randomTerms(random *rand.Rand, n, rows int) []Term {
	terms := make([]Term, n)
	for k := range terms {
		terms[k] = Term{random.Uint32N(uint32(rows)), random.Float32() - 0.5}
	}
	return terms
}

func randomBiases(random *rand.Rand, n int) []Bias {
	biases := make([]Bias, n)
	for k := range biases {
		for kind := range biases[k] {
			biases[k][kind] = 0.3 + 2*random.Float32()
		}
	}
	return biases
}

func randomLattice(random *rand.Rand, rows, states int) *Lattice {
	l := &Lattice{
		Emit: *randomMatrix(random, rows, states), Null: randomVector(random, rows), Post: *dirtyMatrix(rows, states),
		From: randomBiases(random, states), Into: randomBiases(random, rows), After: randomBiases(random, rows),
	}
	for j := range l.Null {
		l.Null[j] /= 20
	}
	return l
}

const testEndFloor = 0.01

func testWeight(width int) float32 { return 1 / float32(1+(width-1)*(width-1)) }

func testTransitions(states int, beam float32) *Transitions {
	t := new(Transitions)
	t.Set(states, testWeight, testEndFloor, beam)
	return t
}
