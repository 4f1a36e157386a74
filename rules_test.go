package wordmap_test

import (
	"context"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wordmap/wordmap"
	"github.com/wordmap/wordmap/bitext"
)

func drawPair(t *rapid.T) wordmap.Pair {
	side := func(words string) string {
		return strings.Join(rapid.SliceOfN(rapid.SampledFrom(strings.Fields(words)), 0, 7).Draw(t, "words"), " ")
	}
	return wordmap.NewPair(side("kai logos theos ho Paulos de , 12"), side("and word God the Paul but of , 12"))
}

// drawGroups returns valid groups of any shape, in order of their first source word.
func drawGroups(t *rapid.T, pair wordmap.Pair) []wordmap.Group {
	all := make([]wordmap.Group, 4)
	for i := range pair.Source {
		if k := rapid.IntRange(0, 6).Draw(t, "group"); k < len(all) {
			all[k].Source = append(all[k].Source, i)
		}
	}
	for j := range pair.Target {
		if k := rapid.IntRange(0, 6).Draw(t, "group"); k < len(all) {
			all[k].Target = append(all[k].Target, j)
		}
	}
	return slices.DeleteFunc(all, func(g wordmap.Group) bool { return g.Source == nil && g.Target == nil })
}

func drawLinks(t *rapid.T, pair wordmap.Pair) []wordmap.Link {
	links := bitext.Links(drawGroups(t, pair))
	return links[:min(len(links), 3)]
}

// checkRules checks some advice against what was settled and rejected.
func checkRules(t *rapid.T, advice wordmap.Advice, pair wordmap.Pair, most int, settled []wordmap.Group, rejected []wordmap.Link) {
	checkGroup := func(p wordmap.Prediction) {
		if !(p.Confidence >= 0 && p.Confidence <= 1) || !slices.IsSorted(p.Source) || !slices.IsSorted(p.Target) || len(p.Source) == 0 {
			t.Fatalf("a bad group: %+v", p)
		}
		for _, link := range rejected {
			if !p.Settled && slices.Contains(p.Source, link.Source) && slices.Contains(p.Target, link.Target) {
				t.Fatalf("%+v has the rejected link %v", p, link)
			}
		}
		for _, g := range settled {
			shares := slices.ContainsFunc(p.Source, func(i int) bool { return slices.Contains(g.Source, i) }) ||
				slices.ContainsFunc(p.Target, func(j int) bool { return slices.Contains(g.Target, j) })
			if shares && (!p.Settled || p.Confidence != 1 || show([]wordmap.Group{p.Group}) != show([]wordmap.Group{g})) {
				t.Fatalf("%+v changes the settled group %v", p, g)
			}
		}
		for name, score := range p.Scores {
			if score != score {
				t.Fatalf("%s is not a number", name)
			}
		}
	}

	seen, confidence := map[string]bool{}, 1.0
	for _, s := range advice.Suggestions {
		var sources, firsts, targets []int
		for _, p := range s.Groups {
			checkGroup(p)
			sources, firsts, targets = append(sources, p.Source...), append(firsts, p.Source[0]), append(targets, p.Target...)
		}
		slices.Sort(sources)
		slices.Sort(targets)
		text := show(groupsIn(s))
		if len(sources) != len(pair.Source) || len(slices.Compact(sources)) != len(pair.Source) || !slices.IsSorted(firsts) ||
			len(slices.Compact(targets)) != len(targets) || seen[text] || !(s.Confidence >= 0 && s.Confidence <= confidence+1e-9) {
			t.Fatalf("the suggestion %s breaks a rule: %+v", text, advice.Suggestions)
		}
		seen[text], confidence = true, s.Confidence
	}
	if len(seen) < 1 || len(seen) > most || len(advice.Alternatives) != len(pair.Source) {
		t.Fatalf("%d suggestions for a max of %d, and alternatives for %d words", len(seen), most, len(advice.Alternatives))
	}
	for i, alternatives := range advice.Alternatives {
		for k, p := range alternatives {
			if checkGroup(p); !slices.Contains(p.Source, i) || k > 0 && p.Confidence > alternatives[k-1].Confidence {
				t.Fatalf("the alternatives for word %d are %+v", i, alternatives)
			}
		}
	}
}

func TestSuggestionsKeepTheRulesWhateverHappens(t *testing.T) {
	eachModel(t, func(t *testing.T, options wordmap.EngineOptions) {
		rapid.Check(t, func(t *rapid.T) {
			e, ctx := engineWith(t, options), context.Background()
			pairs := map[string]wordmap.Pair{}
			drawID := func() string {
				if len(pairs) == 0 {
					t.Skip()
				}
				return rapid.SampledFrom(slices.Sorted(maps.Keys(pairs))).Draw(t, "id")
			}
			drawOptions := func() wordmap.SuggestOptions {
				return wordmap.SuggestOptions{Max: rapid.IntRange(1, 4).Draw(t, "max"), Alternatives: true, Explain: true, NoWait: rapid.Bool().Draw(t, "noWait")}
			}
			t.Repeat(map[string]func(*rapid.T){
				"add or replace": func(t *rapid.T) {
					id := rapid.StringMatching("[a-f]").Draw(t, "id")
					pairs[id] = drawPair(t)
					add(t, e, id, pairs[id])
				},
				"remove": func(t *rapid.T) {
					id := drawID()
					delete(pairs, id)
					ok(t, e.Remove(id))
				},
				"save": func(t *rapid.T) {
					id := drawID()
					saved := drawGroups(t, pairs[id])
					ok(t, e.Save(id, saved))
					advice, err := e.Suggest(ctx, id, wordmap.SuggestOptions{Max: 3, NoWait: true})
					ok(t, err)
					if got := bitext.Links(groups(show(groupsIn(advice.Suggestions[0])))); len(advice.Suggestions) != 1 || !slices.Equal(got, bitext.Links(saved)) {
						t.Fatalf("saved %s, got %+v", show(saved), advice)
					}
				},
				"save part": func(t *rapid.T) { id := drawID(); ok(t, e.SavePart(id, drawGroups(t, pairs[id]))) },
				"unsave":    func(t *rapid.T) { ok(t, e.Unsave(drawID())) },
				"phrase": func(t *rapid.T) {
					if phrase := drawPair(t); len(phrase.Source) > 0 {
						ok(t, e.SavePhrases(phrase, phrase))
						ok(t, e.UnsavePhrases(phrase))
					}
				},
				"reject": func(t *rapid.T) { id := drawID(); _ = e.Reject(id, drawLinks(t, pairs[id])...) }, // unless they are saved
				"train":  func(t *rapid.T) { ok(t, e.TrainFor(ctx, 0)) },
				"review": func(t *rapid.T) {
					_, err := e.Review(ctx, wordmap.ReviewOptions{})
					ok(t, err)
				},
				"suggest": func(t *rapid.T) {
					id, options := drawID(), drawOptions()
					record, err := e.Get(id)
					ok(t, err)
					settled := record.Groups
					if rapid.Bool().Draw(t, "fixed") {
						if options.Fixed = drawGroups(t, pairs[id]); len(options.Fixed) > 0 {
							settled = options.Fixed
						}
					}
					advice, err := e.Suggest(ctx, id, options)
					ok(t, err)
					checkRules(t, advice, pairs[id], options.Max, settled, record.Rejected)
				},
				"suggest a new pair": func(t *rapid.T) {
					pair, options := drawPair(t), drawOptions()
					options.Fixed, options.Rejected = drawGroups(t, pair), drawLinks(t, pair)
					advice, err := e.SuggestPair(ctx, pair, options)
					ok(t, err)
					checkRules(t, advice, pair, options.Max, options.Fixed, options.Rejected)
				},
			})
		})
	})
}

func TestUnsavingInASmallCorpusLeavesExactlyNothing(t *testing.T) {
	eachModel(t, func(t *testing.T, options wordmap.EngineOptions) {
		rapid.Check(t, func(t *rapid.T) {
			pairs := rapid.SliceOfN(rapid.Custom(drawPair), 5, 8).Draw(t, "pairs")
			e := engineWith(t, options, pairs...)
			for _, id := range []string{"1", "2", "3"}[:rapid.IntRange(0, 3).Draw(t, "saved")] {
				ok(t, e.Save(id, drawGroups(t, pairs[id[0]-'0'])))
			}
			answers := func() (all []wordmap.Advice) {
				for _, id := range e.IDs() {
					advice, err := e.Suggest(context.Background(), id, wordmap.SuggestOptions{Max: 2, Explain: true})
					ok(t, err)
					all = append(all, advice)
				}
				return all
			}
			before := answers()
			for range 2 {
				ok(t, e.Save("0", drawGroups(t, pairs[0])))
				answers()
			}
			ok(t, e.Unsave("0"))
			if after := answers(); !reflect.DeepEqual(before, after) {
				t.Fatalf("before: %+v\nafter: %+v", before, after)
			}
		})
	})
}
