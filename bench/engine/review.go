package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/wordmap/wordmap"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/goldset"
)

// A site is a gold pair with two groups in which a fault can be planted.
type site struct {
	pair          int
	groups        []wordmap.Group
	chosen, other int // among groups
	word          int // the position of the chosen group's content word
}

// findSites takes a content word to be a target word of at least 4 letters that makes up under a
// thousandth of its text, or occurs under 10 times.
func findSites(set *goldset.Set) []site {
	counts, tokens := map[string]int{}, 0
	for _, pair := range set.Pairs {
		for _, token := range pair.Target {
			counts[strings.ToLower(token.Text)]++
			tokens++
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	var sites []site
	for n, gold := range set.Gold {
		s := site{pair: n, groups: groupsOf(gold.Sure)}
		var candidates [][2]int
		for k, g := range s.groups {
			at := slices.IndexFunc(g.Target, func(j int) bool {
				word := strings.ToLower(set.Pairs[n].Target[j].Text)
				return utf8.RuneCountInString(word) >= 4 && counts[word] < max(tokens/1000, 10)
			})
			if at >= 0 {
				candidates = append(candidates, [2]int{k, g.Target[at]})
			}
		}
		if order := random.Perm(len(candidates)); len(order) >= 2 {
			s.chosen, s.word, s.other = candidates[order[0]][0], candidates[order[0]][1], candidates[order[1]][0]
			sites = append(sites, s)
		}
	}
	return sites
}

// review plants one fault in each gold pair. The alarms are the findings in those pairs as they were.
func review(set *goldset.Set) string {
	sites := findSites(set)
	omitted, swapped := slices.Clone(set.Pairs), slices.Clone(set.Pairs)
	for k, s := range sites {
		target, donor := set.Pairs[s.pair].Target, sites[(k+len(sites)/2)%len(sites)]
		omitted[s.pair].Target = nil
		for j, token := range target {
			if !slices.Contains(s.groups[s.chosen].Target, j) {
				omitted[s.pair].Target = append(omitted[s.pair].Target, token)
			}
		}
		swapped[s.pair].Target = slices.Clone(target)
		swapped[s.pair].Target[s.word] = set.Pairs[donor.pair].Target[donor.word]
	}
	inText := func(pairs []wordmap.Pair) (found, findings float64) {
		e, _ := load(set, pairs, len(pairs), false)
		return inspect(e, sites, wordmap.Untranslated, wordmap.Unusual)
	}
	inSaved := func(crossed bool) (found, findings float64) {
		e, _ := load(set, set.Pairs, len(set.Pairs), false)
		for _, s := range sites {
			groups := slices.Clone(s.groups)
			if crossed {
				groups[s.chosen].Target, groups[s.other].Target = groups[s.other].Target, groups[s.chosen].Target
			}
			check(e.Save(strconv.Itoa(s.pair), groups))
		}
		return inspect(e, sites, wordmap.Doubted)
	}
	omissions, _ := inText(omitted)
	swaps, _ := inText(swapped)
	_, alarms := inText(set.Pairs)
	crossings, _ := inSaved(true)
	_, doubts := inSaved(false)
	return fmt.Sprintf("%d\t%.0f%%\t%.0f%%\t%.0f%%\t%.2f\t%.2f", len(sites), 100*omissions, 100*swaps, 100*crossings, alarms, doubts)
}

// inspect returns the share of the sites with a finding at their chosen group, and the findings per site.
func inspect(e *wordmap.Engine, sites []site, kinds ...wordmap.FindingKind) (found, findings float64) {
	byPair := map[string][]wordmap.Finding{}
	for _, f := range must(e.Review(ctx, wordmap.ReviewOptions{Kinds: kinds})) {
		byPair[f.ID] = append(byPair[f.ID], f)
	}
	for _, s := range sites {
		here := byPair[strconv.Itoa(s.pair)]
		findings += float64(len(here))
		if slices.ContainsFunc(here, func(f wordmap.Finding) bool { return corpus.Overlap(f.Group.Source, s.groups[s.chosen].Source) }) {
			found++
		}
	}
	return found / float64(len(sites)), findings / float64(len(sites))
}
