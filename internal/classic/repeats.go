package classic

import "slices"

// uncross sorts the chosen alignments by source word, and hands out the targets of those with
// the same text from left to right. It leaves a set alone if that would make a rejected link.
func (r *Ranking) uncross(chosen []candidate) {
	slices.SortFunc(chosen, compareWords)
	repeats := map[[2]string][]*candidate{}
	for k := range chosen {
		if c := &chosen[k]; !c.target.isEmpty() {
			texts := [2]string{c.source.saved[byText].key, c.target.saved[byText].key}
			repeats[texts] = append(repeats[texts], c)
		}
	}
	for _, set := range repeats { // the sets are disjoint, so their order has no effect
		targets := make([]*phrase, len(set))
		for k, c := range set {
			targets[k] = c.target
		}
		slices.SortFunc(targets, func(a, b *phrase) int { return a.first() - b.first() })
		allowed := true
		for k, c := range set {
			allowed = allowed && !r.isRejected(c.source, targets[k])
		}
		for k, c := range set {
			if allowed && c.target != targets[k] {
				*c = r.judge(c.source, targets[k])
			}
		}
	}
}
