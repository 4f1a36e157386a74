package ibm

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/wordmap/wordmap/internal/symmetry"
	"github.com/wordmap/wordmap/internal/textio"
)

// An Option is a setting that some of the models have. Its name is that of its flag.
type Option struct {
	Name, Help string
	Models     []string
	Choices    []string // or nil for a number
	set        func(c *Config, value string) error
}

// Switch is the choices of an option that is on or off.
var Switch = []string{"true", "false"}

// MaxTension keeps the powers of the diagonal prior within a float64.
const MaxTension = 100

// MaxPrior is the most that may be added to a count.
const MaxPrior = 1000

// mostIterations ends a search for convergence that has no other limit.
const mostIterations = 1000

var generative = Models[1:]

// Options lists all the options.
var Options = []Option{
	{"direction", "`WAY`: forward (a link for each target word), reverse (for each source word) or both", generative,
		[]string{Forward, Reverse, Both}, func(c *Config, v string) error { c.Direction = v; return nil }},
	{"symmetrize", "align both ways, and join the links by `METHOD`: " + strings.Join(symmetry.Methods, ", "), generative,
		symmetry.Methods, func(c *Config, v string) error { c.Symmetrize = v; return nil }},
	{"decode", "the `RULE` that chooses links: viterbi (default) or posterior", generative,
		[]string{"viterbi", "posterior"}, func(c *Config, v string) error { c.Posterior = v == "posterior"; return nil }},
	{"iterations", "train each stage `N` times (default 5; diagonal 4)", generative,
		nil, func(c *Config, v string) error { return parse(&c.Iterations, v, 1, 1_000_000) }},
	{"converge", "end a stage when the log-likelihood of a word changes by less than `DELTA`", generative,
		nil, func(c *Config, v string) error { return parse(&c.Converge, v, 1e-12, 1) }},
	{"start", "the first `TABLE`: uniform (default), or llr for Moore's log-likelihood ratios", generative,
		[]string{"uniform", "llr"}, func(c *Config, v string) error { c.LLRStart = v == "llr"; return nil }},
	{"smoothing", "add `N`, such as 0.01, to each count of two words, as Moore does", generative,
		nil, func(c *Config, v string) error { return parse(&c.Smoothing, v, 0, MaxPrior) }},
	{"dirichlet", "use variational Bayes with the prior `ALPHA`; 0 is plain EM (default 0; diagonal 0.01)", generative,
		nil, func(c *Config, v string) error { return parse(&c.Dirichlet, v, 0, MaxPrior) }},
	{"null", "let words go unlinked (default on, but off for ibm1); --null=false turns it off", []string{IBM1, IBM2, Diagonal, HMM},
		Switch, func(c *Config, v string) error { c.Null = v == "true"; return nil }},
	{"null-words", "give each sentence `N` null words", []string{IBM1},
		nil, func(c *Config, v string) error { c.Null = true; return parse(&c.NullWords, v, 1, 1000) }},
	{"null-probability", "the chance `P` of the null word (default 0.2; diagonal 0.08)", []string{Diagonal, HMM},
		nil, func(c *Config, v string) error { return parse(&c.NullProbability, v, 0, 0.99) }},
	{"tension", "the `PULL` towards the diagonal, at the start (default 4)", []string{Diagonal},
		nil, func(c *Config, v string) error { return parse(&c.Tension, v, 0, MaxTension) }},
	{"fixed-tension", "do not learn the tension", []string{Diagonal},
		Switch, func(c *Config, v string) error { c.FixedTension = v == "true"; return nil }},
	{"chunk-reward", "the `WEIGHT` of the reward for links that keep a chunk together (default 4)", generative,
		nil, func(c *Config, v string) error { return parse(&c.ChunkReward, v, 0, 1000) }},
}

func parse[T int | float64](dst *T, value string, least, most T) error {
	number, err := strconv.ParseFloat(value, 64)
	if err != nil || !(number >= float64(least) && number <= float64(most)) || float64(T(number)) != number {
		kind := "number"
		if _, whole := any(least).(int); whole {
			kind = "whole number"
		}
		return fmt.Errorf("%s cannot be used; give a %s from %v to %v", textio.Quote(value), kind, least, most)
	}
	*dst = T(number)
	return nil
}

// An OptionError names an option that cannot be used.
type OptionError struct{ Option, Problem string }

func (e *OptionError) Error() string { return e.Option + ": " + e.Problem }

// Configure applies options to the defaults of a model. A model that is not of this package has
// no options. A threshold of 0 means the default.
func Configure(model string, options map[string]string, threshold float64) (Config, *OptionError) {
	c := defaults(model)
	if threshold > 0 {
		c.Threshold = threshold
	}
	for _, name := range slices.Sorted(maps.Keys(options)) {
		if err := c.apply(name, options[name]); err != nil {
			return c, &OptionError{name, err.Error()}
		}
	}

	given := func(name string) bool { _, found := options[name]; return found }
	switch {
	case given("symmetrize") && given("direction") && c.Direction != Both:
		return c, &OptionError{"symmetrize", "it joins both directions; leave out the direction"}
	case given("smoothing") && given("dirichlet") && c.Smoothing > 0 && c.Dirichlet > 0:
		return c, &OptionError{"smoothing", "it cannot be used with a Dirichlet prior; give one of the two"}
	case options["null"] == "false" && (given("null-words") || given("null-probability")):
		return c, &OptionError{"null", "the null word is off, but has a setting; leave out one of the two"}
	}
	if c.Smoothing > 0 {
		c.Dirichlet = 0
	}
	if given("converge") && !given("iterations") {
		c.Iterations = mostIterations
	}
	if given("symmetrize") {
		c.Direction = Both
	} else if c.Direction == Both {
		c.Symmetrize = "intersect"
	}
	return c, nil
}

func (c *Config) apply(name, value string) error {
	at := slices.IndexFunc(Options, func(o Option) bool { return o.Name == name })
	if at < 0 {
		return fmt.Errorf("no model has this option; see docs/textbook.md")
	}
	option := Options[at]
	if !slices.Contains(option.Models, c.Model) {
		return fmt.Errorf("the %s model does not have this option; it is for %s", c.Model, strings.Join(option.Models, ", "))
	}
	if option.Choices != nil && !slices.Contains(option.Choices, value) {
		return fmt.Errorf("%s is unknown; choose from %s", textio.Quote(value), strings.Join(option.Choices, ", "))
	}
	return option.set(c, value)
}
