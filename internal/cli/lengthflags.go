package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/document"
	"github.com/wordmap/wordmap/internal/galechurch"
	"github.com/wordmap/wordmap/internal/textio"
)

// calculate is the value of a parameter that is to be taken from the texts or the gold.
const calculate = "calculate"

// lengthFlags set the parameters of the Gale-Church model.
type lengthFlags struct {
	unit, ratio, variance, gold string
	priors                      []string
	extraTypes                  bool
	dictionaryWeight            float64
	flags                       *pflag.FlagSet

	// texts are the source and target of a batch of one, as read. With them, the line numbers of
	// --gold can be followed past paragraph marks.
	texts []document.Text
}

func (f *lengthFlags) addFlags(command *cobra.Command) {
	f.flags = pflag.NewFlagSet("gale-church", pflag.ContinueOnError)
	f.flags.SortFlags = false
	f.flags.StringVar(&f.unit, "unit", "characters", "gale-church: the `UNIT` of length: characters, nonspace (characters but spaces) or words")
	f.flags.StringVar(&f.ratio, "ratio", "1", "gale-church: c, target length over source length: a `NUMBER`, or calculate")
	f.flags.StringVar(&f.variance, "variance", "6.8", "gale-church: s², the variance of that ratio: a `NUMBER`, or calculate")
	f.flags.StringSliceVar(&f.priors, "priors", nil, "gale-church: the `PRIORS` of bead types, as in 1:1=0.7,1:2=0.2, or calculate")
	f.flags.BoolVar(&f.extraTypes, "extra-types", false, "gale-church: also allow 1:3, 1:4, 3:1 and 4:1 beads")
	f.flags.StringVar(&f.gold, "gold", "", "gale-church: calculate from a `FILE` of gold beads for these texts, or a list as for tune --batch")
	f.flags.Float64Var(&f.dictionaryWeight, "dictionary-weight", galechurch.DefaultDictionaryWeight,
		"gale-church: the `SHARE` of a bead's cost that --dictionary can take off")
	command.Flags().AddFlagSet(f.flags)
	complete(command, "unit", galechurch.UnitNames...)
	for _, flag := range []string{"ratio", "variance", "priors"} {
		complete(command, flag, calculate)
	}
}

// changed returns the name, without dashes, of the first of these flags that was set, or "".
func (f *lengthFlags) changed() (name string) {
	f.flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Changed && name == "" {
			name = flag.Name
		}
	})
	return name
}

// options returns the model for a batch. Parameters that come from --gold are already calculated.
func (f *lengthFlags) options(batch []bitext.DocumentPair) (galechurch.Options, error) {
	o, err := f.parse()
	if err != nil || !f.flags.Changed("gold") {
		return o, err
	}
	gold, err := f.readGold(batch)
	if err != nil {
		return o, err
	}
	o, err = galechurch.Estimate(gold.batch, gold.beads, o)
	return o, unusableGold(f.gold, err)
}

// parse checks the flags without reading any file.
func (f *lengthFlags) parse() (o galechurch.Options, err error) {
	o.ExtraTypes, o.DictionaryWeight = f.extraTypes, f.dictionaryWeight
	if o.Unit, err = parseUnit(f.unit); err != nil {
		return o, err
	}
	if o.Ratio, o.Calculate.Ratio, err = parseParameter("ratio", f.ratio); err != nil {
		return o, err
	}
	if o.Variance, o.Calculate.Variance, err = parseParameter("variance", f.variance); err != nil {
		return o, err
	}
	if o.Priors, o.Calculate.Priors, err = parsePriors(f.priors); err != nil {
		return o, err
	}
	if f.dictionaryWeight == 0 {
		return o, usagef("--dictionary-weight is 0; give a number above 0 and up to 1, or leave the dictionary out")
	}
	if f.flags.Changed("gold") && o.Calculate == (galechurch.Parameters{}) {
		return o, usagef("--gold has nothing to do; set --ratio, --variance or --priors to %s", calculate)
	}
	var fault *galechurch.OptionError
	if errors.As(o.Check(), &fault) {
		return o, usagef("--%s: %s", strings.ToLower(strings.Replace(fault.Field, "Weight", "-weight", 1)), fault.Problem)
	}
	return o, nil
}

func (f *lengthFlags) readGold(batch []bitext.DocumentPair) (*goldTexts, error) {
	var in inputs
	defer in.close()
	file := in.open(f.gold)
	if in.err != nil {
		return nil, in.err
	}
	first, file, err := firstLine(file, displayName(f.gold))
	gold := new(goldTexts)
	switch {
	case err != nil:
		return nil, err
	case first != "" && !isBeads(first):
		return gold, gold.addList(file)
	case len(batch) != 1:
		return nil, usagef("--gold has the beads of one pair of texts, but there are %d; give it a list of SOURCE<tab>TARGET<tab>GOLD lines", len(batch))
	case len(f.texts) == 2:
		return gold, gold.add(f.texts[0], f.texts[1], file)
	case len(batch[0].Source.Paragraphs)+len(batch[0].Target.Paragraphs) > 0:
		return nil, usagef("--gold counts lines, and these texts have paragraph marks; give it a list of SOURCE<tab>TARGET<tab>GOLD lines")
	}
	return gold, gold.add(sentenceALine(batch[0].Source), sentenceALine(batch[0].Target), file)
}

func sentenceALine(d bitext.Document) document.Text {
	text := document.Text{Document: d, LineCount: len(d.Sentences)}
	for line := range d.Sentences {
		text.Lines = append(text.Lines, line)
	}
	return text
}

func parseUnit(name string) (galechurch.Unit, error) {
	unit := slices.Index(galechurch.UnitNames, name)
	if unit < 0 {
		return 0, usagef("unknown --unit %s; choose from %s", textio.Quote(name), strings.Join(galechurch.UnitNames, ", "))
	}
	return galechurch.Unit(unit), nil
}

func parseParameter(flag, text string) (value float64, calculated bool, err error) {
	if text == calculate {
		return 0, true, nil
	}
	if value, err = strconv.ParseFloat(text, 64); err != nil || value <= 0 {
		return 0, false, usagef("--%s is %s; give a number above 0, or %s", flag, textio.Quote(text), calculate)
	}
	return value, false, nil
}

func parsePriors(settings []string) (priors map[galechurch.Shape]float64, calculated bool, err error) {
	for _, setting := range settings {
		if setting = strings.TrimSpace(setting); setting == calculate {
			calculated = true
			continue
		}
		var shape galechurch.Shape
		name, number, _ := strings.Cut(setting, "=")
		_, _ = fmt.Sscanf(name, "%d:%d", &shape.Source, &shape.Target) // checked by writing it back
		prior, err := strconv.ParseFloat(number, 64)
		if err != nil || shape.String() != name {
			return nil, false, usagef("--priors has %s; give bead types and probabilities, as in 1:1=0.7,1:2=0.2, or %s", textio.Quote(setting), calculate)
		}
		if priors == nil {
			priors = map[galechurch.Shape]float64{}
		}
		priors[shape] = prior
	}
	return priors, calculated, nil
}
