package rpc

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/wordmap/wordmap"
)

// These types are the engine's, as JSON has them.

// A token is a string, or an object with more.
type token wordmap.Token

type tokenObject struct {
	Text   string `json:"text"`
	Lemma  string `json:"lemma,omitzero"`
	Tag    string `json:"tag,omitzero"`
	Strong string `json:"strong,omitzero"`
	Morph  string `json:"morph,omitzero"` // the name of a tag in USFM and translationCore
}

func (t *token) UnmarshalJSONFrom(in *jsontext.Decoder) error {
	switch in.PeekKind() {
	case '"':
		return json.UnmarshalDecode(in, &t.Text)
	case '{':
		// Callers' tokens carry all sorts of other things, such as occurrences.
		var o tokenObject
		err := json.UnmarshalDecode(in, &o, json.RejectUnknownMembers(false))
		*t = token{Text: o.Text, Lemma: o.Lemma, Tag: cmp.Or(o.Tag, o.Morph), Strong: o.Strong}
		return err
	}
	return advice(`give a token as a string, or as an object such as {"text": "word"}`)
}

func (t token) MarshalJSONTo(out *jsontext.Encoder) error {
	if t == (token{Text: t.Text}) {
		return out.WriteToken(jsontext.String(t.Text))
	}
	return json.MarshalEncode(out, tokenObject{Text: t.Text, Lemma: t.Lemma, Tag: t.Tag, Strong: t.Strong})
}

type pair struct {
	Source []token `json:"source"`
	Target []token `json:"target"`
}

type entry struct {
	ID string `json:"id"`
	pair
}

// A position is never null, which would otherwise be read as 0.
type position int

func (p *position) UnmarshalJSONFrom(in *jsontext.Decoder) error {
	value, err := in.ReadValue()
	if err != nil {
		return err
	}
	number, err := strconv.ParseFloat(string(value), 64)
	if err != nil || number != math.Trunc(number) || math.Abs(number) > math.MaxInt32 {
		return advice("give the position of a token, as a whole number counted from 0")
	}
	*p = position(number)
	return nil
}

// A fraction is written with the digits of a float32, which is all that a model has.
type fraction = float32

// A group may come back just as it was sent out. Only its positions are read.
type group struct {
	Source     []position          `json:"source"`
	Target     []position          `json:"target"`
	Confidence fraction            `json:"confidence"`
	Settled    *bool               `json:"settled,omitzero"`
	TimesSaved *int                `json:"timesSaved,omitzero"`
	Scores     map[string]fraction `json:"scores,omitzero"`
}

type link struct {
	Source     *position `json:"source"`
	Target     *position `json:"target"`
	Confidence *fraction `json:"confidence,omitzero"`
}

func convert[From, To any](list []From, f func(From) To) []To {
	converted := make([]To, len(list))
	for k, element := range list {
		converted[k] = f(element)
	}
	return converted
}

func tokensIn(tokens []token) []wordmap.Token {
	return convert(tokens, func(t token) wordmap.Token { return wordmap.Token(t) })
}

// in returns the pair. Its fields are named in errors after a prefix.
func (p pair) in(prefix string) (wordmap.Pair, error) {
	for side, tokens := range [2][]token{p.Source, p.Target} {
		field := prefix + [2]string{"source", "target"}[side]
		if tokens == nil {
			return wordmap.Pair{}, missing(field, "a list of tokens, which may be empty")
		}
		if k := slices.IndexFunc(tokens, func(t token) bool { return t.Text == "" }); k >= 0 {
			return wordmap.Pair{}, fieldError(fmt.Sprintf("%s[%d]", field, k), "the token has no text")
		}
	}
	return wordmap.Pair{Source: tokensIn(p.Source), Target: tokensIn(p.Target)}, nil
}

func missing(field, wanted string) error { return fieldError(field, "it is missing; give "+wanted) }

func pairOut(p wordmap.Pair) pair {
	out := func(t wordmap.Token) token { return token(t) }
	return pair{convert(p.Source, out), convert(p.Target, out)}
}

func groupsIn(groups []group) []wordmap.Group {
	in := func(p position) int { return int(p) }
	return convert(groups, func(g group) wordmap.Group {
		return wordmap.Group{Source: convert(g.Source, in), Target: convert(g.Target, in)}
	})
}

func groupOut(g wordmap.Group) group {
	out := func(p int) position { return position(p) }
	return group{Source: convert(g.Source, out), Target: convert(g.Target, out), Confidence: fraction(g.Confidence)}
}

func predictionOut(p wordmap.Prediction) group {
	g := groupOut(p.Group)
	g.Settled, g.TimesSaved = &p.Settled, &p.TimesSaved
	if p.Scores != nil {
		g.Scores = map[string]fraction{}
		for name, score := range p.Scores {
			g.Scores[name] = fraction(score)
		}
	}
	return g
}

func linksIn(field string, links []link) ([]wordmap.Link, error) {
	if k := slices.IndexFunc(links, func(l link) bool { return l.Source == nil || l.Target == nil }); k >= 0 {
		return nil, fieldError(fmt.Sprintf("%s[%d]", field, k), "give both a source and a target position")
	}
	return convert(links, func(l link) wordmap.Link { return wordmap.Link{Source: int(*l.Source), Target: int(*l.Target)} }), nil
}

func linkOut(l wordmap.Link) link {
	return link{Source: new(position(l.Source)), Target: new(position(l.Target))}
}
