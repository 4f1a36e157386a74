package cli

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/plain"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/textio"
)

type aligner struct {
	sourceLemmas, sourceTags, targetLemmas, targetTags string

	format, output   string
	tokenize, strict bool
	limit            limit
	options          agree.Options
	progress         *progress
}

func alignCommand() *cobra.Command {
	var a aligner
	command := &cobra.Command{
		Use:   "align {SOURCE TARGET | BITEXT}",
		Short: "Align the words of sentence pairs",
		Long: `Align the words of sentence pairs, learning from those pairs alone.

Give two files with a sentence a line, or one file of "source ||| target" or
tab-separated lines. A file may be - for standard input, and may be compressed
with gzip, xz or zstd. Words are split at spaces and tabs, unless --tokenize is set.

The formats of the output, each but grid with one line for each line of input:
` + linkFormatHelp(),
		Example: `  wordmap align text.fr text.en > links
  wordmap align corpus.tsv.gz --tokenize -o aligned.jsonl
  wordmap align corpus.txt -n 1000 --format words`,
		Args: wantArgs(1, 2, "a source and a target file, or one file with both"),
		RunE: running(func(command *cobra.Command, paths []string) error { return a.run(command.Context(), paths) }),
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVarP(&a.output, "output", "o", "", "write to `FILE`, which is replaced only when all is done")
	flags.StringVar(&a.format, "format", "", "the output's `FORMAT` (default pharaoh; jsonl or tsv if -o ends so)")
	flags.Float64Var(&a.options.Threshold, "threshold", agree.DefaultThreshold, "keep links with a confidence above `P`; raise it for precision")
	addTokenizeFlag(flags, &a.tokenize)
	a.limit.addFlag(flags)
	flags.StringVar(&a.sourceLemmas, "source-lemmas", "", "`FILE` with a lemma for each source token, line by line")
	flags.StringVar(&a.sourceTags, "source-tags", "", "`FILE` with a part-of-speech or morphology tag for each source token")
	flags.StringVar(&a.targetLemmas, "target-lemmas", "", "`FILE` with a lemma for each target token")
	flags.StringVar(&a.targetTags, "target-tags", "", "`FILE` with a tag for each target token")
	flags.BoolVar(&a.strict, "strict", false, fmt.Sprintf("fail on a pair with over %d tokens on a side, and not just warn", agree.MaxTokens))
	flags.IntVar(&a.options.Threads, "threads", 0, "use `N` threads (default all cores); the output is the same")
	_ = command.RegisterFlagCompletionFunc("format", func(*cobra.Command, []string, string) (names []string, _ cobra.ShellCompDirective) {
		for _, format := range linkFormats {
			names = append(names, cobra.CompletionWithDesc(format.name, format.help))
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	})
	return command
}

func (a *aligner) run(ctx context.Context, paths []string) error {
	format, err := chooseLinkFormat(a.format, a.output)
	switch {
	case err != nil:
		return err
	case !(a.options.Threshold > 0 && a.options.Threshold < 1):
		return usagef("--threshold is %v; give a number above 0 and below 1", a.options.Threshold)
	case a.options.Threads < 0:
		return usagef("--threads is %d; give a positive number, or 0 for all cores", a.options.Threads)
	}

	a.progress = newProgress()
	defer a.progress.stop()
	var in inputs
	defer in.close()
	reader, err := in.text(paths, plain.Input{
		SourceLemmas: in.optional(a.sourceLemmas), SourceTags: in.optional(a.sourceTags),
		TargetLemmas: in.optional(a.targetLemmas), TargetTags: in.optional(a.targetTags),
		Tokenize: a.tokenize,
		Warn:     func(warning *bitext.InputError) { a.progress.warn(warning) },
	})
	if err != nil {
		return err
	}
	if in.holds(a.output) {
		return usagef("%s is both an input and the output; give -o another name", a.output)
	}

	return withOutput(a.output, a.progress.stop, func(w io.Writer) error {
		c, err := a.read(reader, paths)
		if err != nil {
			return err
		}
		a.options.Progress = a.progress.aligning
		sharesScreen := (a.output == "" || a.output == "-") && isTerminal(os.Stdout)
		var line []byte
		return agree.Align(ctx, c, a.options, func(n int, alignment bitext.Alignment) error {
			if n == 0 && sharesScreen {
				a.progress.stop()
			}
			if line, err = format(line[:0], c, n, alignment); err != nil {
				return err
			}
			line = append(line, '\n')
			_, err = w.Write(line)
			return err
		})
	})
}

// read returns the corpus, and reports the pairs in it that are too long to align.
func (a *aligner) read(reader *plain.Reader, paths []string) (*corpus.Corpus, error) {
	c, tooLong := new(corpus.Corpus), 0
	for !a.limit.reached(len(c.Pairs)) {
		pair, err := reader.Read()
		if err == io.EOF {
			break
		} else if err != nil {
			return nil, err
		}
		c.Add(pair)
		if len(c.Pairs)%10_000 == 0 {
			a.progress.reading(len(c.Pairs))
		}

		side, path, length := "source", paths[0], len(pair.Source)
		if len(pair.Target) > length {
			side, path, length = "target", paths[len(paths)-1], len(pair.Target)
		}
		if length <= agree.MaxTokens {
			continue
		}
		fault := &bitext.InputError{
			File: displayName(path), Line: len(c.Pairs),
			Cause:  fmt.Sprintf("the %s has %d tokens, over the limit of %d", side, length, agree.MaxTokens),
			Remedy: "split the pair into sentences",
		}
		if a.strict {
			return nil, fault
		}
		if tooLong++; tooLong <= maxReports {
			fault.Cause += ", so the pair gets no links"
			a.progress.warn(fault)
		}
	}
	if tooLong > maxReports {
		a.progress.warn(fmt.Errorf("%s in all are too long and get no links", textio.Plural(tooLong, "pair")))
	}
	return c, nil
}
