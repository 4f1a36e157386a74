package main

import (
	"math"

	"github.com/wordmap/wordmap/internal/agree"
)

const signs = len(agree.Evidence{})

type weights [signs]float64

func (w *weights) probability(e *agree.Evidence) float64 {
	var logOdds float64
	for sign, x := range e {
		logOdds += w[sign] * float64(x)
	}
	return 1 / (1 + math.Exp(-logOdds))
}

// fit runs logistic regression by Newton's method. Cells that the gold calls only possible
// are left out.
func fit(sets []*goldSet) (w weights) {
	const steps, ridge = 8, 1e-5
	for range steps {
		var system [signs][signs + 1]float64 // the Hessian, then the gradient
		for sign := range system {
			system[sign][sign], system[sign][signs] = ridge, ridge*w[sign]
		}
		for _, set := range sets {
			for k := range set.cells {
				c := &set.cells[k]
				if c.possible && !c.sure {
					continue
				}
				p := w.probability(&c.evidence)
				miss, curvature := p*set.cellWeight(), p*(1-p)*set.cellWeight()
				if c.sure {
					miss -= set.cellWeight()
				}
				for a, x := range c.evidence {
					for b, y := range c.evidence {
						system[a][b] += curvature * float64(x*y)
					}
					system[a][signs] += miss * float64(x)
				}
			}
		}
		for sign, step := range solve(&system) {
			w[sign] -= step
		}
	}
	return w
}

// solve is Gauss-Jordan elimination, which needs no pivoting on a positive definite matrix.
func solve(system *[signs][signs + 1]float64) (solution weights) {
	for pivot := range system {
		for row := range system {
			if row != pivot {
				factor := system[row][pivot] / system[pivot][pivot]
				for col := range system[row] {
					system[row][col] -= factor * system[pivot][col]
				}
			}
		}
	}
	for sign := range solution {
		solution[sign] = system[sign][signs] / system[sign][sign]
	}
	return solution
}
