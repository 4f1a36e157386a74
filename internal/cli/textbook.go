package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/wordmap/wordmap/internal/ibm"
	"github.com/wordmap/wordmap/internal/live"
)

// addBatchFlags is addFlags for a command that aligns a whole text, and so has the textbook models.
func (m *modelFlags) addBatchFlags(command *cobra.Command) {
	flags := command.Flags()
	m.addFlagsFor(command, append([]string{live.DefaultModel, live.ClassicModel}, ibm.Models...),
		"the `MODEL`: default, classic (the wordMAP paper), or a textbook one: "+strings.Join(ibm.Models, ", "))
	m.batch = true
	for _, option := range ibm.Options {
		owners := strings.Join(option.Models, ", ")
		if len(option.Models) == len(ibm.Models)-1 {
			owners = option.Models[0] + " to " + option.Models[len(option.Models)-1]
		}
		if slices.Equal(option.Choices, ibm.Switch) {
			flags.Bool(option.Name, false, owners+": "+option.Help)
		} else {
			flags.String(option.Name, "", owners+": "+option.Help)
			complete(command, option.Name, option.Choices...)
		}
	}
}

// readTextbookFlags takes the options that were given.
func (m *modelFlags) readTextbookFlags() {
	m.Textbook = map[string]string{}
	for _, option := range ibm.Options {
		if flag := m.flags.Lookup(option.Name); flag.Changed {
			m.Textbook[option.Name] = flag.Value.String()
		}
	}
}

// checkFiles refuses files that the model would not use.
func (m *modelFlags) checkFiles() (err error) {
	chunked := false
	m.flags.Visit(func(flag *pflag.Flag) {
		isChunks := strings.HasSuffix(flag.Name, "-chunks")
		chunked = chunked || isChunks
		switch {
		case isChunks && (!ibm.Has(m.Model) || m.Model == ibm.Dice):
			err = usagef("--%s: the %s model does not use chunks; they are for %s", flag.Name, m.Model, strings.Join(ibm.Models[1:], ", "))
		case ibm.Has(m.Model) && (strings.HasPrefix(flag.Name, "saved") || strings.HasSuffix(flag.Name, "-strongs")):
			err = usagef("--%s: the %s model does not have this option; it is for default, classic", flag.Name, m.Model)
		}
	})
	if _, rewarded := m.Textbook["chunk-reward"]; err == nil && rewarded && !chunked {
		return usagef("--chunk-reward needs chunks; give --source-chunks or --target-chunks")
	}
	return err
}
