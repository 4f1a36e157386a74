package live

import (
	"slices"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/phrasebook"
)

// A judgement is a model's view of one pair. Its suggestions link no settled word and make no
// rejected link, and they put every open source word in one group.
type judgement interface {
	// suggest returns from 1 to most suggestions, best first.
	suggest(most int) []Suggestion
	alternatives(i int) []bitext.Group
	// Explain returns the named scores of any group.
	Explain(g bitext.Group) map[string]float64
	// Support is the confidence of the likeliest link within a group.
	Support(g bitext.Group) float64
	// Score is that of [bitext.Alignment].
	Score() float64
	// links returns the links of a group with their own confidences.
	links(g bitext.Group) []bitext.Link
}

// A Suggestion has each source word in one group, in order of the groups' first source words.
type Suggestion struct {
	Groups     []bitext.Group
	Confidence float64
}

// An Outcome joins a model's judgement of a pair to what a person has settled.
type Outcome struct {
	judgement
	Sources int // the length of the source

	memory *memory
	query  Query
	words  *phrasebook.Words
}

// IsSettled reports whether a person has decided on source word i.
func (o *Outcome) IsSettled(i int) bool {
	return o.query.Verdict != nil && o.query.Verdict.Settled[source][i]
}

// Suggest returns from 1 to most distinct suggestions, best first.
func (o *Outcome) Suggest(most int) []Suggestion {
	suggestions := o.suggest(most)
	for k := range suggestions {
		suggestions[k].Groups = Overlay(suggestions[k].Groups, o.query.Verdict)
	}
	return suggestions
}

// Overlay returns some groups, with those of the source words that a verdict settles replaced by
// its own. v may be nil.
func Overlay(groups []bitext.Group, v *corpus.Verdict) []bitext.Group {
	if v == nil {
		return groups
	}
	groups = slices.DeleteFunc(slices.Clone(groups), func(g bitext.Group) bool { return v.Settled[source][g.Source[0]] })
	for _, g := range v.Groups() {
		if len(g.Source) > 0 {
			groups = append(groups, g)
		}
	}
	slices.SortFunc(groups, func(a, b bitext.Group) int { return a.Source[0] - b.Source[0] })
	return groups
}

// Alternatives returns the best groups that hold source word i, best first.
func (o *Outcome) Alternatives(i int) []bitext.Group {
	if o.IsSettled(i) {
		return []bitext.Group{groupOf(o.query.Verdict.Groups(), i)}
	}
	return o.alternatives(i)
}

func groupOf(groups []bitext.Group, i int) bitext.Group {
	return groups[slices.IndexFunc(groups, func(g bitext.Group) bool { return slices.Contains(g.Source, i) })]
}

// TimesSaved returns how often the words of a group are saved as a phrase pair.
func (o *Outcome) TimesSaved(g bitext.Group) int {
	if o.words == nil {
		o.words = new(o.memory.wordsFor(o.query))
	}
	return o.memory.book.Count(phrasebook.PhraseAt(*o.words, corpus.Sides(g)).Words)
}

// Alignment returns the settled links and those of the best suggestion.
func (o *Outcome) Alignment() bitext.Alignment {
	var a bitext.Alignment
	if o.query.Verdict != nil {
		a = o.query.Verdict.Alignment()
	}
	for _, g := range o.suggest(1)[0].Groups {
		if !o.IsSettled(g.Source[0]) {
			a.Links = append(a.Links, o.links(g)...)
		}
	}
	slices.SortStableFunc(a.Links, func(a, b bitext.Link) int { return a.Source - b.Source })
	a.Score = o.Score()
	return a
}

// unaligned is the judgement of a pair that takes no part, and holds its number of source words.
type unaligned int

func (u unaligned) suggest(int) []Suggestion {
	s := Suggestion{Confidence: 1}
	for i := range int(u) {
		s.Groups = append(s.Groups, u.alternatives(i)...)
	}
	return []Suggestion{s}
}

func (unaligned) alternatives(i int) []bitext.Group {
	return []bitext.Group{{Source: []int{i}, Confidence: 1}}
}

func (unaligned) Explain(bitext.Group) map[string]float64 { return map[string]float64{} }
func (unaligned) Support(bitext.Group) float64            { return 0 }
func (unaligned) Score() float64                          { return 0 }
func (unaligned) links(bitext.Group) []bitext.Link        { return nil }
