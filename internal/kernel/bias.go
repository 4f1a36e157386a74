package kernel

import "math"

// farJump is the width from which all jumps in one direction are of one kind.
const farJump = 3

// JumpKinds is the number of kinds of jump: far back, -2, -1, 0, 1, 2 and far ahead.
const JumpKinds = 2*farJump + 1

// JumpKind returns the kind of a jump of the given width.
func JumpKind(width int) int { return farJump + max(-farJump, min(width, farJump)) }

// A Bias holds a factor for each kind of jump. Its last lane is not used.
type Bias [Lanes]float32

// NoBias changes no weight.
var NoBias = Bias{1, 1, 1, 1, 1, 1, 1, 1}

// A JumpTally counts jumps by kind. Its last lane holds their sum.
type JumpTally [Lanes]int32

// Add counts a jump of the given kind n times.
func (t *JumpTally) Add(kind int, n int32) {
	t[kind] += n
	t[JumpKinds] += n
}

// A Habit is the jumps that were seen with the words of a sentence, at one level.
type Habit struct {
	Tallies []JumpTally // by item
	Items   []uint32    // by word; each is an index of Tallies, which is not checked
}

// Biases estimates, for each word k, how much more often than usual each kind of jump goes
// with it. own[k] is left out of its tallies. Starting from r = 1, each of coarse and fine
// gives
//
//	r = (count * rarity + prior * r) / (sum of counts + prior)
//
// and dst[k] is the square root of r.
func Biases(dst []Bias, coarse, fine Habit, own []JumpTally, rarity *Bias, prior float32) {
	coarse.Items, fine.Items, own = coarse.Items[:len(dst)], fine.Items[:len(dst)], own[:len(dst)]
	if useVector {
		biasesVector(dst, &coarse, &fine, own, rarity, prior)
		return
	}
	for k := range dst {
		r := NoBias
		for _, tally := range [2]*JumpTally{&coarse.Tallies[coarse.Items[k]], &fine.Tallies[fine.Items[k]]} {
			sum := float32(tally[JumpKinds]-own[k][JumpKinds]) + prior
			for kind := range r {
				r[kind] = (float32(float32(tally[kind]-own[k][kind])*rarity[kind]) + float32(prior*r[kind])) / sum
			}
		}
		for kind := range r {
			dst[k][kind] = float32(math.Sqrt(float64(r[kind])))
		}
	}
}
