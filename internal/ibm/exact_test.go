package ibm

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// A trial is a tiny pair with a random table.
type trial struct {
	*rapid.T
	*visit
	worker worker
	random *rand.Rand
}

func newTrial(t *rapid.T) *trial {
	rows, columns := rapid.IntRange(2, 5).Draw(t, "rows"), rapid.IntRange(1, 5).Draw(t, "columns")
	x := &trial{T: t, random: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))}
	x.visit = &visit{rows: rows, columns: columns, posteriors: x.chances(rows * columns)}
	for i := range rows {
		x.given.words = append(x.given.words, uint32(i))
	}
	x.worker.emit = x.chances(rows * columns)
	return x
}

func (x *trial) chances(n int) []float64 {
	values := make([]float64, n)
	for k := range values {
		values[k] = math.Exp(-5 * x.random.Float64())
	}
	return values
}

func (x *trial) near(what string, got, want float64) {
	if !(math.Abs(got-want) < 1e-8) {
		x.Fatalf("%s is %v, want %v", what, got, want)
	}
}

// joint returns P(f, a | e), given the part of it that is not t(f|e).
func (x *trial) joint(path []int, prior func(path []int) float64) float64 {
	chance := prior(path)
	for j, i := range path {
		chance *= x.worker.emit[i*x.columns+j]
	}
	return chance
}

// enumerate calls do with every alignment and its chance.
func (x *trial) enumerate(prior func(path []int) float64, do func(path []int, chance float64)) {
	path := make([]int, x.columns)
	for code := range int(math.Pow(float64(x.rows), float64(x.columns))) {
		for j := range path {
			path[j], code = code%x.rows, code/x.rows
		}
		do(path, x.joint(path, prior))
	}
}

// check compares a stage with the sum over all alignments, and returns that sum.
func (x *trial) check(s stage, prior func(path []int) float64) (total float64) {
	s.infer(&x.worker, x.visit)
	posteriors, greatest := make([]float64, len(x.posteriors)), 0.0
	x.enumerate(prior, func(path []int, chance float64) {
		total, greatest = total+chance, max(greatest, chance)
		for j, i := range path {
			posteriors[i*x.columns+j] += chance
		}
	})
	x.near("the log-likelihood", x.logLikelihood, math.Log(total))
	for cell, mass := range posteriors {
		x.near("a posterior", x.posteriors[cell], mass/total)
	}
	x.near("the chance of the best alignment, over the greatest", x.joint(s.best(&x.worker, x.visit), prior)/greatest, 1)
	return total
}

func eachAlone(chance func(i, j int) float64) func([]int) float64 {
	return func(path []int) float64 {
		product := 1.0
		for j, i := range path {
			product *= chance(i, j)
		}
		return product
	}
}

func TestIBM1AgainstEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, nulls := newTrial(t), float64(rapid.IntRange(0, 3).Draw(t, "null words"))
		x.check(&ibm1{nullWords: nulls}, eachAlone(func(i, _ int) float64 {
			return []float64{nulls, 1}[min(i, 1)] / (float64(x.rows-1) + nulls)
		}))
	})
}

func TestIBM2AgainstEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := newTrial(t)
		table := x.chances(x.rows * x.columns)
		x.check(&ibm2{&ibm1{}, places{{x.rows, x.columns}: {values: table}}}, eachAlone(func(i, j int) float64 { return table[i*x.columns+j] }))
	})
}

func TestDiagonalAgainstEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := newTrial(t)
		m := &diagonal{null: rapid.SampledFrom([]float64{0, 0.08}).Draw(t, "null"), tension: 14 * x.random.Float64()}
		weight := func(i, j int) float64 {
			return math.Exp(-m.tension * math.Abs(float64(i)/float64(x.rows-1)-float64(j+1)/float64(x.columns)))
		}
		x.check(m, eachAlone(func(i, j int) float64 {
			if i == 0 {
				return m.null
			}
			norm := 0.0
			for k := 1; k < x.rows; k++ {
				norm += weight(k, j)
			}
			return (1 - m.null) * weight(i, j) / norm
		}))
	})
}

func TestHMMAgainstEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, m := newTrial(t), newHMM(rapid.SampledFrom([]float64{0, 0.2}).Draw(t, "null"))
		for k, weight := range x.chances(11) {
			m.jumps[noJump+k-5], m.mirrored[noJump-k+5] = weight, weight
		}
		prior := func(path []int) float64 {
			chance, at := 1.0, 0
			for _, i := range path {
				if i == 0 {
					chance *= m.null
				} else {
					chance, at = chance*(1-m.null)*m.jumps[noJump+i-at]/sum(m.jumps[noJump+1-at:][:x.rows-1]), i
				}
			}
			return chance
		}
		total, words := x.check(m, prior), x.rows-1
		jumps := make([]float64, 2*words)
		x.enumerate(prior, func(path []int, chance float64) {
			at := 0
			for _, i := range path {
				if i > 0 {
					jumps[i-at+words-1], at = jumps[i-at+words-1]+chance/total, i
				}
			}
		})
		for d, count := range jumps {
			x.near("the count of a jump", x.tally[d], count)
		}
	})
}

func fertilitiesOf(path []int, rows int) []int {
	counts := make([]int, rows)
	for _, i := range path {
		counts[i]++
	}
	return counts
}

// areNeighbours reports whether two alignments differ by at most a move or a swap.
func areNeighbours(a, b []int) bool {
	var differ []int
	for j := range a {
		if a[j] != b[j] {
			differ = append(differ, j)
		}
	}
	return len(differ) < 2 || len(differ) == 2 && a[differ[0]] == b[differ[1]] && a[differ[1]] == b[differ[0]]
}

// The check of the best alignment shows that no neighbour beats the peak.
func TestIBM3AgainstEnumerationOfTheNeighbours(t *testing.T) {
	factorial := func(n int) float64 { return math.Gamma(float64(n + 1)) }
	rapid.Check(t, func(t *rapid.T) {
		x := newTrial(t)
		m, distortions := newIBM3(newHMM(0.2), x.rows), x.chances(x.rows*x.columns)
		m.spurious, m.distortions[shape{x.rows, x.columns}] = 0.01+0.4*x.random.Float64(), &place{values: distortions}
		for word := range m.fertility {
			copy(m.fertility[word][:], x.chances(fertilities))
		}
		m.infer(&x.worker, x.visit)
		peak := slices.Clone(m.best(&x.worker, x.visit))
		prior := func(path []int) float64 {
			φ := fertilitiesOf(path, x.rows)
			free := x.columns - 2*φ[0]
			if free < 0 || !areNeighbours(path, peak) {
				return 0
			}
			chance := factorial(x.columns-φ[0]) / factorial(φ[0]) / factorial(free) * math.Pow(1-m.spurious, float64(free)) * math.Pow(m.spurious, float64(φ[0]))
			for i := 1; i < x.rows; i++ {
				chance *= factorial(φ[i]) * m.fertility[i][φ[i]]
			}
			return chance * eachAlone(func(i, j int) float64 { return []float64{1, distortions[i*x.columns+j]}[min(i, 1)] })(path)
		}
		total, tally := x.check(m, prior), make([]float64, len(x.tally))
		x.enumerate(prior, func(path []int, chance float64) {
			for i, φ := range fertilitiesOf(path, x.rows) {
				tally[i*fertilities+φ] += chance / total
			}
		})
		for k, count := range tally {
			x.near("the count of a fertility", x.tally[k], count)
		}
	})
}

func TestExpDigamma(t *testing.T) {
	const euler = 0.5772156649015329
	for x, digamma := range map[float64]float64{1: -euler, 0.5: -euler - 2*math.Ln2, 7: 2.45 - euler} {
		if got := math.Log(expDigamma(x)); math.Abs(got-digamma) > 1e-7 {
			t.Errorf("ψ(%v) is %v, want %v", x, got, digamma)
		}
	}
}

func TestCombAgainstAPlainSum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		length, of := rapid.IntRange(1, 30).Draw(t, "length"), rapid.IntRange(1, 30).Draw(t, "of")
		k, tension := rapid.IntRange(1, of).Draw(t, "k"), rapid.Float64Range(0.1, 14).Draw(t, "tension")
		weight, moment := newComb(length, tension).around(k, of)
		for i := 1; i <= length; i++ {
			distance := math.Abs(float64(i)/float64(length) - float64(k)/float64(of))
			weight, moment = weight-math.Exp(-tension*distance), moment-distance*math.Exp(-tension*distance)
		}
		if math.Abs(weight)+math.Abs(moment) > 1e-4 {
			t.Fatalf("the weight is off by %v and the moment by %v", weight, moment)
		}
	})
}
