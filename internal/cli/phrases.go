package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/wordmap/wordmap/internal/memlimit"
	"github.com/wordmap/wordmap/internal/phrases"
)

func phrasesCommand() *cobra.Command {
	var t tally
	var maxLength int
	command := &cobra.Command{
		Use:   "phrases {SOURCE TARGET | BITEXT}",
		Short: "Write the consistent phrase pairs as a Moses phrase table",
		Long: `Write each pair of phrases that have a link between them and none to a word
outside them, as a sorted Moses phrase table. With f the source and e the target:

  f ||| e ||| p(f|e) lex(f|e) p(e|f) lex(e|f) ||| links ||| count(e) count(f) count(f,e)` + tallyHelp,
		Example: `  wordmap phrases text.fr text.en -o phrase-table.gz
  wordmap phrases text.fr text.en --links links --max-length 3 --min-count 2`,
		Args: wantArgs(1, 2, wantedText),
		RunE: running(func(command *cobra.Command, paths []string) error {
			if maxLength < 1 || maxLength > phrases.MaxLength {
				return usagef("--max-length is %d; give a number from 1 to %d", maxLength, phrases.MaxLength)
			} else if err := t.check(); err != nil {
				return err
			}
			table := phrases.New(t.mosesSpelling(), memlimit.Machine())
			return t.run(command.Context(), paths, table.Add, func(w io.Writer) error { return table.Write(w, maxLength, t.minCount) })
		}),
	}
	command.Flags().SortFlags = false
	command.Flags().IntVar(&maxLength, "max-length", 7, "phrases have up to `N` words on each side")
	t.addFlags(command)
	return command
}
