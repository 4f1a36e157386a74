package main

import (
	"fmt"
	"strconv"

	"github.com/wordmap/wordmap"
	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/goldset"
	"github.com/wordmap/wordmap/score"
)

// rate scores the suggested groups of at least some confidence against the gold, and counts their links.
func rate(set *goldset.Set, least float64, suggest func(n int) (wordmap.Advice, error)) (total score.Words, links int) {
	for n, gold := range set.Gold {
		var groups []wordmap.Group
		for _, p := range must(suggest(n)).Suggestions[0].Groups {
			if p.Confidence >= least {
				groups = append(groups, p.Group)
			}
		}
		found := bitext.Links(groups)
		total.Add(found, gold.Sure, gold.Possible)
		links += len(found)
	}
	return total, links
}

func byID(e *wordmap.Engine) func(int) (wordmap.Advice, error) {
	return func(n int) (wordmap.Advice, error) { return e.Suggest(ctx, strconv.Itoa(n), wordmap.SuggestOptions{}) }
}

func errorRate(set *goldset.Set, suggest func(int) (wordmap.Advice, error)) string {
	total, _ := rate(set, 0, suggest)
	return fmt.Sprintf("%.1f", 100*total.AER())
}

func curve(set *goldset.Set) (row string) {
	for _, saved := range []int{0, 3, 6, 10, 30, 100, len(set.Pairs)} {
		e, _ := load(set, set.Pairs, saved, false)
		row += errorRate(set, byID(e)) + "\t"
	}
	e, _ := load(set, nil, 0, false)
	for n, line := range set.Saved {
		for _, g := range groupsOf(line.Sure) {
			check(e.SavePhrases(wordmap.Pair{Source: corpus.Pick(set.Pairs[n].Source, g.Source), Target: corpus.Pick(set.Pairs[n].Target, g.Target)}))
		}
	}
	return row + errorRate(set, func(n int) (wordmap.Advice, error) { return e.SuggestPair(ctx, set.Pairs[n], wordmap.SuggestOptions{}) })
}

func growth(set *goldset.Set) string {
	const mostPairs = 1200
	pairs := set.Pairs[:min(len(set.Pairs), mostPairs)]
	fresh, saved := load(set, pairs, mostPairs, false)
	grown, _ := load(set, pairs, mostPairs, true)
	return fmt.Sprintf("%d\t%d\t%s\t%s", len(pairs), saved, errorRate(set, byID(fresh)), errorRate(set, byID(grown)))
}

func confidence(set *goldset.Set) string {
	const sure = 0.9
	e, _ := load(set, set.Pairs, len(set.Pairs), false)
	_, all := rate(set, 0, byID(e))
	total, links := rate(set, sure, byID(e))
	return fmt.Sprintf("%.1f%%\t%.1f%%", 100*float64(links)/float64(all), 100*total.Precision())
}
