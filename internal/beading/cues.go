package beading

import (
	"cmp"
	"slices"
)

// cues stand in for the lexicon where it would cost too much, or does not exist yet. For each
// source word, they list a few target words to expect in its translation.
type cues [][]cue

type cue struct {
	word   int32
	hit    int32 // the score for each target sentence of a bead that has the word
	chance int32 // what a sentence taken at random gets, on average
	miss   int32 // the score for the bead in any case
}

const (
	cueShare  = 0.4 // of the beads with a source word that have one of its cues
	cueCommon = 0.8 // a word in more of the sentences than this says nothing
	maxCues   = 4   // for one word
)

// weighCues makes cues of the likeliest hints for each source word.
func (a *aligner) weighCues(pairs hints) cues {
	shares := [2][]float32{a.texts[source].sentenceShares(), a.texts[target].sentenceShares()}
	all := make(cues, len(pairs))
	for e, list := range pairs {
		// A rarer word can translate only some of the occurrences.
		promise := func(h hint) float32 { return float32(h.weight * min(1, shares[target][h.word]/shares[source][e])) }
		if len(list) > maxCues {
			list = slices.SortedStableFunc(slices.Values(list), func(x, y hint) int { return cmp.Compare(promise(y), promise(x)) })[:maxCues]
		}
		total := 0.0
		for _, h := range list {
			total += float64(h.weight)
		}
		for _, h := range list {
			if there := float64(shares[target][h.word]); there < cueCommon {
				kept := cueShare * float64(promise(h)) / max(total, 1)
				hit := log(1 + kept/((1-kept)*there))
				all[e] = append(all[e], cue{h.word, int32(toScore(hit)), int32(toScore(hit * there)), int32(toScore(log(1 - kept)))})
			}
		}
	}
	return all
}

// sentenceShares returns, for each word, the share of the sentences that have it.
func (t *text) sentenceShares() []float32 {
	shares := make([]float32, len(t.counts))
	for word := range shares {
		count, last := 0, int32(-1)
		for _, o := range t.occurrencesOf(int32(word)) {
			if o.sentence != last {
				count, last = count+1, o.sentence
			}
		}
		shares[word] = float32(count) / float32(len(t.sentences))
	}
	return shares
}

// A tally scores one source sentence by its cues. For the target sentences from j up to k, the score is
// base + sums[k-first] - sums[j-first].
type tally struct {
	first int
	base  int32
	sums  []int32 // these may wrap round, which their differences survive
}

func (l *lattice) tallyOf(i int) *tally { return &l.tallies[i%len(l.tallies)] }

// countCues fills in the tally of a source sentence, for every bead that can hold it.
func (l *lattice) countCues(i int) {
	t := l.tallyOf(i)
	lo, hi := l.rows[max(i+1-maxRun, 0)].lo, l.rows[min(i+maxRun, len(l.rows)-1)].hi
	t.first, t.base, t.sums = lo, 0, filled(t.sums, hi-lo+1, 0)
	origin, chance := l.from[target]+lo, int32(0)
	tokens := l.texts[source].run(l.from[source]+i, l.from[source]+i+1)
	for position, e := range tokens {
		if len(l.model.cues[e]) == 0 || slices.Contains(tokens[:position], e) {
			continue
		}
		for _, c := range l.model.cues[e] {
			t.base, chance = t.base+c.miss+c.chance, chance+c.chance
			last := int32(-1)
			for _, o := range l.texts[target].occurrencesIn(c.word, origin, l.from[target]+hi) {
				if o.sentence != last {
					t.sums[int(o.sentence)-origin+1] += c.hit
				}
				last = o.sentence
			}
		}
	}
	for j := 1; j < len(t.sums); j++ {
		t.sums[j] += t.sums[j-1] - chance
	}
}

// scoreCues sets scores[x] to the evidence of the cues for the bead that ends at (i, j+x).
func (l *lattice) scoreCues(scores []int32, i, j int, size point) {
	clear(scores)
	for k := i - size[source]; k < i && l.model.cues != nil; k++ {
		t := l.tallyOf(k)
		ends, starts, base := t.sums[j-t.first:][:len(scores)], t.sums[j-size[target]-t.first:][:len(scores)], t.base
		for x := range scores {
			scores[x] += base + ends[x] - starts[x]
		}
	}
}
