package cli

import (
	"context"

	"github.com/spf13/pflag"
)

// streamFlags name the text to learn from, when that is not all of the text to align.
type streamFlags struct {
	train []string
}

func (s *streamFlags) addFlags(flags *pflag.FlagSet) {
	flags.StringArrayVar(&s.train, "train", nil, "learn from `CORPUS` alone, and stream the input in constant memory")
}

func (s *streamFlags) wanted() bool { return len(s.train) > 0 }

func (a *aligner) runStream(context.Context, []string) error {
	return usagef("--train is not available yet")
}
