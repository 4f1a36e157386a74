package beading

import (
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

// result turns a document's paths into beads, and puts back the anchors with an empty side.
func (a *aligner) result(d *document, pair bitext.DocumentPair) Result {
	out, beads := assembly{anchors: pair.Anchors, breaks: pair.Breaks}, len(pair.Anchors)
	for range d.steps {
		beads++
	}
	out.beads = slices.Grow(out.beads, beads)
	for r := range d.regions {
		r := &d.regions[r]
		for _, s := range r.path {
			var sides [2][]int
			for side := range sides {
				for _, sentence := range a.texts[side].sentences[s.from[side]:s.to[side]] {
					sides[side] = append(sides[side], int(sentence.number))
				}
			}
			out.add(sides, confidence(r, s))
		}
	}
	out.catchUp(func(int) bool { return true })
	return Result{Beads: out.beads, Unrelated: d.unrelated}
}

// An assembly is a list of beads in the making.
type assembly struct {
	beads   []bitext.Bead
	anchors []bitext.Bead
	breaks  []bitext.Break // those that no bead has passed yet
	placed  point          // how many sentences are in beads
	cursors [2]int         // for each side, the first anchor that may still be waiting
}

func (o *assembly) add(sides [2][]int, confidence float64) {
	for ; len(o.breaks) > 0; o.breaks = o.breaks[1:] {
		at := point{o.breaks[0].Source, o.breaks[0].Target}
		passes := func(side int) bool { return len(sides[side]) > 0 && sides[side][0] >= at[side] }
		if !passes(source) && !passes(target) {
			break
		}
		o.catchUp(func(side int) bool { return o.placed[side] < at[side] })
	}
	o.catchUp(func(side int) bool { return len(sides[side]) > 0 })
	o.place(sides, confidence)
}

func (o *assembly) place(sides [2][]int, confidence float64) {
	o.beads = append(o.beads, bitext.Bead{Source: sides[source], Target: sides[target], Confidence: confidence})
	o.placed[source] += len(sides[source])
	o.placed[target] += len(sides[target])
}

// catchUp places one-sided anchors, in their own order, until none is next on a side that is needed.
func (o *assembly) catchUp(needed func(side int) bool) {
	for {
		due := [2]bool{o.isDue(source), o.isDue(target)}
		if !(due[source] && needed(source) || due[target] && needed(target)) {
			return
		}
		side := source
		if !due[source] || due[target] && o.cursors[target] < o.cursors[source] {
			side = target
		}
		anchor := o.anchors[o.cursors[side]]
		o.place([2][]int{slices.Clone(anchor.Source), slices.Clone(anchor.Target)}, 1)
		o.cursors[side]++
	}
}

// isDue reports whether the next sentence of a side belongs to a one-sided anchor.
func (o *assembly) isDue(side int) bool {
	for ; o.cursors[side] < len(o.anchors); o.cursors[side]++ {
		if sides := sidesOf(o.anchors[o.cursors[side]]); len(sides[side]) > 0 && len(sides[1-side]) == 0 {
			return sides[side][0] == o.placed[side]
		}
	}
	return false
}
