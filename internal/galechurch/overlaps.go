package galechurch

import (
	"math/bits"
	"slices"
)

// overlaps finds which terms of a bead have a translation on its other side, a row of the trellis
// at a time.
type overlaps struct {
	translations   map[term][]term
	source, target []item
	postings       map[term][]posting
	rows           [longestRun]matchRow // of the latest source items
}

// A posting says that a term is in a target item, and which of its terms it is.
type posting struct {
	item int
	bit  uint64
}

// A matchRow compares one source item with the target items in a span.
type matchRow struct {
	item int
	span
	matches []match // by target item
}

// A match has a bit for each term of two items that the other one translates.
type match struct{ source, target uint64 }

func newOverlaps(d *dictionary, source, target []item) *overlaps {
	o := &overlaps{translations: d.translations, source: source, target: target, postings: map[term][]posting{}}
	for j, it := range target {
		for k, t := range it.terms {
			o.postings[t] = append(o.postings[t], posting{j, 1 << k})
		}
	}
	for k := range o.rows {
		o.rows[k] = matchRow{item: -1, matches: make([]match, len(target))}
	}
	return o
}

// load prepares for the beads that end in some columns of row i.
func (o *overlaps) load(i int, columns span) {
	needed := span{max(columns.first-longestRun, 0), columns.end - 1}
	for item := max(i-longestRun, 0); item < i; item++ {
		if row := &o.rows[item%longestRun]; row.item != item || row.first > needed.first || row.end < needed.end {
			// The margin usually covers the next rows too, as the band drifts.
			const margin = 4 * longestRun
			row.item, row.span = item, span{max(needed.first-margin, 0), min(needed.end+margin, len(o.target))}
			o.compare(row)
		}
	}
}

func (o *overlaps) compare(row *matchRow) {
	clear(row.matches[row.first:row.end])
	for k, t := range o.source[row.item].terms {
		for _, translation := range o.translations[t] {
			postings := o.postings[translation]
			skipped, _ := slices.BinarySearchFunc(postings, row.first, func(p posting, j int) int { return p.item - j })
			for _, p := range postings[skipped:] {
				if p.item >= row.end {
					break
				}
				row.matches[p.item].source |= 1 << k
				row.matches[p.item].target |= p.bit
			}
		}
	}
}

// discount multiplies the cost of each bead by 1 - weight × the translated share of its worst
// sentence. The share of the whole bead would only grow as neighbours merge, and reward that.
func (o *overlaps) discount(i int, e edge, weight float64) {
	var rows [longestRun][]match
	for n := range e.Source {
		rows[n] = o.rows[(i-1-n)%longestRun].matches
	}
	for k, c := range e.costs {
		var sourceMatches [longestRun]uint64
		worst := 1.0
		for j := e.first + k - e.Target; j < e.first+k; j++ {
			var targetMatches uint64
			for n, row := range rows[:e.Source] {
				sourceMatches[n] |= row[j].source
				targetMatches |= row[j].target
			}
			worst = min(worst, translatedShare(targetMatches, &o.target[j]))
		}
		if worst == 0 || c >= impossible {
			continue
		}
		for n, matches := range sourceMatches[:e.Source] {
			worst = min(worst, translatedShare(matches, &o.source[i-1-n]))
		}
		e.costs[k] -= cost(float64(c)*weight*worst) &^ typeMask
	}
}

// translatedShare adds 1 to the divisor, which makes many matches worth more than one, and leaves
// every bead some cost.
func translatedShare(matches uint64, sentence *item) float64 {
	return float64(bits.OnesCount64(matches)) / float64(len(sentence.terms)+1)
}
