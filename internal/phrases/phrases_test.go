package phrases

import (
	"flag"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/lexicon"
	"github.com/wordmap/wordmap/internal/memlimit"
	"github.com/wordmap/wordmap/tokenize"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // a default, which the command line overrides
	m.Run()
}

type aligned struct {
	words [2][]string
	links [][2]int
}

var alignedPair = rapid.Custom(func(t *rapid.T) (a aligned) {
	// These sort on either side of the space and of the separator.
	word := rapid.SampledFrom([]string{"a", "a", "a\x01", "ab", "é", "NULL"})
	a.words = [2][]string{rapid.SliceOfN(word, 0, 6).Draw(t, "source"), rapid.SliceOfN(word, 0, 6).Draw(t, "target")}
	for i := range a.words[source] {
		for j := range a.words[target] {
			if rapid.IntRange(0, 5).Draw(t, "link") == 3 {
				a.links = append(a.links, [2]int{i, j})
			}
		}
	}
	return a
})

func tableOf(memory memlimit.Bytes, pairs ...aligned) *Table {
	table := New(lexicon.Escape, memory)
	for _, a := range pairs {
		var links []bitext.Link
		for _, link := range a.links {
			links = append(links, bitext.Link{Source: link[source], Target: link[target]})
		}
		split := func(side int) []bitext.Token { return tokenize.Fields(nil, strings.Join(a.words[side], " ")) }
		table.Add(bitext.Pair{Source: split(source), Target: split(target)}, links)
	}
	return table
}

// consistent tries every box of a pair against the definition.
func (a aligned) consistent(maxLength int) (found []aligned) {
	var spans [2][][2]int
	for side, words := range a.words {
		for start := range words {
			for end := start + 1; end <= min(len(words), start+maxLength); end++ {
				spans[side] = append(spans[side], [2]int{start, end})
			}
		}
	}
	for _, s := range spans[source] {
		for _, t := range spans[target] {
			box, leaks := aligned{words: [2][]string{a.words[source][s[0]:s[1]], a.words[target][t[0]:t[1]]}}, false
			for _, link := range a.links {
				inSource, inTarget := s[0] <= link[0] && link[0] < s[1], t[0] <= link[1] && link[1] < t[1]
				if leaks = leaks || inSource != inTarget; inSource && inTarget {
					box.links = append(box.links, [2]int{link[0] - s[0], link[1] - t[0]})
				}
			}
			if !leaks && len(box.links) > 0 {
				found = append(found, box)
			}
		}
	}
	return found
}

// partners lists, for each word on one side, the positions that it is linked to.
func (a aligned) partners(side int) [][]int {
	partners := make([][]int, len(a.words[side]))
	for _, link := range a.links {
		partners[link[side]] = append(partners[link[side]], link[1-side])
	}
	return partners
}

// given lists the words that one word is linked to, or the null word.
func (a aligned) given(side, position int) (words []string) {
	for _, other := range a.partners(side)[position] {
		words = append(words, a.words[1-side][other])
	}
	if words == nil {
		return []string{""}
	}
	return words
}

func plainWeight(pairs []aligned, side int, phrase aligned) float64 {
	counts, totals := map[[2]string]float64{}, map[string]float64{}
	for _, a := range pairs {
		for k, word := range a.words[side] {
			for _, given := range a.given(side, k) {
				counts[[2]string{word, given}]++
				totals[given]++
			}
		}
		for k, partners := range a.partners(1 - side) {
			if partners == nil {
				totals[a.words[1-side][k]]++
			}
		}
	}
	weight := 1.0
	for k, word := range phrase.words[side] {
		sum := 0.0
		for _, given := range phrase.given(side, k) {
			sum += counts[[2]string{word, given}] / totals[given]
		}
		weight *= sum / float64(len(phrase.given(side, k)))
	}
	return weight
}

func commonest(side int, same []aligned) aligned {
	times := map[string]int{}
	for _, a := range same {
		times[fmt.Sprint(a.links)]++
	}
	return slices.MaxFunc(same, func(a, b aligned) int {
		if more := times[fmt.Sprint(a.links)] - times[fmt.Sprint(b.links)]; more != 0 {
			return more
		}
		return slices.CompareFunc(a.partners(side), b.partners(side), slices.Compare)
	})
}

func TestTableIsThatOfTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pairs := rapid.SliceOfN(alignedPair, 0, 12).Draw(t, "pairs")
		maxLength, minCount := rapid.IntRange(1, 7).Draw(t, "maxLength"), rapid.IntRange(1, 2).Draw(t, "minCount")
		want, totals := map[[2]string][]aligned{}, [2]map[string]int{{}, {}}
		for _, a := range pairs {
			for _, box := range a.consistent(maxLength) {
				key := [2]string{strings.Join(box.words[source], " "), strings.Join(box.words[target], " ")}
				want[key] = append(want[key], box)
				totals[source][key[source]]++
				totals[target][key[target]]++
			}
		}

		var out strings.Builder
		if err := tableOf(memlimit.Unlimited, pairs...).Write(&out, maxLength, minCount); err != nil {
			t.Fatal(err)
		}
		lines := slices.Collect(strings.Lines(out.String()))
		if !slices.IsSorted(lines) {
			t.Fatalf("not sorted:\n%s", &out)
		}
		for _, line := range lines {
			fields := strings.Split(line, " ||| ")
			key := [2]string(fields)
			same := want[key]
			if delete(want, key); len(same) < minCount {
				t.Fatalf("%q should not be there", line)
			}
			var links []string
			for j, partners := range commonest(target, same).partners(target) {
				for _, i := range partners {
					links = append(links, fmt.Sprintf("%d-%d", i, j))
				}
			}
			counts := fmt.Sprintln(totals[target][key[target]], totals[source][key[source]], len(same))
			if fields[3] != strings.Join(links, " ") || fields[4] != counts {
				t.Fatalf("%q should have links %v and counts %s", line, links, counts)
			}
			for k, field := range strings.Fields(fields[2]) {
				side := k / 2
				score := float64(len(same)) / float64(totals[1-side][key[1-side]])
				if k%2 == 1 {
					score = plainWeight(pairs, side, commonest(side, same))
				}
				if got, _ := strconv.ParseFloat(field, 64); !(math.Abs(got/score-1) < 1e-5) {
					t.Fatalf("score %d of %q should be %g", k, line, score)
				}
			}
		}
		for key, same := range want {
			if len(same) >= minCount {
				t.Fatalf("%q is missing", key)
			}
		}
	})
}

func TestTableThatCannotFitIsRefused(t *testing.T) {
	pair := aligned{[2][]string{{"a", "b"}, {"c"}}, [][2]int{{0, 0}}}
	if err := tableOf(32, pair).Write(io.Discard, 7, 1); err != nil {
		t.Error(err)
	}
	if err := tableOf(31, pair).Write(io.Discard, 7, 1); err == nil || !strings.Contains(err.Error(), "the 2 phrase pairs need") {
		t.Errorf("got %v", err)
	}
}
