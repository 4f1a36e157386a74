// Package ibm has the textbook models of word alignment, as docs/textbook.md gives them.
//
// Each model but Dice generates the words of one side from those of the other. Throughout, i is a
// position of the given sentence, counted from 1 with the null word at 0, and j is a position of
// the generated one, counted from 0.
package ibm

import "slices"

// The names of the models.
const (
	Dice     = "dice"
	IBM1     = "ibm1"
	IBM2     = "ibm2"
	Diagonal = "diagonal"
	HMM      = "hmm"
	IBM3     = "ibm3"
)

// Models lists the models from the simplest up.
var Models = []string{Dice, IBM1, IBM2, Diagonal, HMM, IBM3}

// Has reports whether a name is that of a textbook model.
func Has(model string) bool { return slices.Contains(Models, model) }

// The directions, named as fast_align and atools name them.
const (
	Forward = "forward" // each target word chooses a source word
	Reverse = "reverse" // each source word chooses a target word
	Both    = "both"
)

// A Config is a model with all its settings. [Configure] makes one.
type Config struct {
	Model      string
	Direction  string
	Symmetrize string // one of symmetry.Methods, for both directions

	Iterations int     // of each stage of training
	Converge   float64 // a stage ends early when the log-likelihood of a word changes by less
	LLRStart   bool
	Smoothing  float64 // added to each count
	Dirichlet  float64 // the prior of variational Bayes, or 0 for plain EM

	Null            bool
	NullWords       int     // of IBM1
	NullProbability float64 // of Diagonal and HMM
	Tension         float64
	FixedTension    bool
	ChunkReward     float64

	Posterior bool
	Threshold float64

	Threads int // or 0 for all cores
}

// defaults are those of the homework for IBM1, and those of fast_align -d -o -v for Diagonal.
func defaults(model string) Config {
	c := Config{Model: model, Direction: Reverse, Iterations: 5, Null: true, NullWords: 1, NullProbability: 0.2, ChunkReward: 4}
	switch model {
	case Dice:
		c.Null, c.Threshold = false, 0.5
	case IBM1:
		c.Null = false
	case Diagonal:
		// The last of fast_align's five iterations only decodes.
		c.Direction, c.Iterations, c.NullProbability, c.Tension, c.Dirichlet = Forward, 4, 0.08, 4, 0.01
	}
	return c
}

// nullShare is the chance of choosing the null word, where that is a constant.
func (c *Config) nullShare() float64 {
	if !c.Null {
		return 0
	}
	return c.NullProbability
}
