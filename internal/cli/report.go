package cli

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/wordmap/wordmap"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/textio"
)

// A report is a command that loads its text into an engine, and writes what that finds.
type report struct {
	trainingText
	model                 modelFlags
	saved, format, output string
}

func (r *report) addFlags(command *cobra.Command) {
	flags := command.Flags()
	addSavedFlag(flags, &r.saved)
	addOutputFlag(flags, &r.output)
	flags.StringVar(&r.format, "format", "", "the output's `FORMAT`: text, or jsonl (default text; jsonl if -o ends so)")
	complete(command, "format", "text", "jsonl")
	r.trainingText.addFlags(flags)
	r.model.addFlags(command)
}

func (r *report) isJSON() bool {
	return r.format == "jsonl" || r.format == "" && textio.Extension(r.output) == ".jsonl"
}

// run writes what find returns.
func (r *report) run(ctx context.Context, paths []string, find func(*wordmap.Engine) ([]byte, error)) error {
	if r.format != "" && r.format != "text" && r.format != "jsonl" {
		return usagef("unknown --format %q; choose from text, jsonl", r.format)
	}
	if err := r.model.check(); err != nil {
		return err
	}
	return r.learn(paths, r.saved, r.output, func(c *corpus.Corpus, w io.Writer) error {
		engine, err := load(c, r.model.engineOptions())
		if err != nil {
			return err
		}
		if err := r.progress.train(ctx, engine); err != nil {
			return err
		}
		text, err := find(engine)
		if err == nil {
			r.progress.stop()
			_, err = w.Write(text)
		}
		return err
	})
}
