package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/links"
	"github.com/wordmap/wordmap/internal/symmetry"
)

type symmetrizer struct {
	method, output    string
	forward, backward linkFile
}

func symmetrizeCommand() *cobra.Command {
	var s symmetrizer
	command := &cobra.Command{
		Use:   "symmetrize FORWARD BACKWARD",
		Short: "Join the links of two directions",
		Long: `Join two files of Pharaoh links, line by line. Both have the source position
first, as fast_align writes them with and without -r.

Each method keeps the links that both files have, and adds some that one has:

  intersect            none
  union                all
  grow                 those beside a kept link, if either word is unlinked
  grow-diag            the same, also at the corners of a kept link
  grow-diag-final      grow-diag, then any with either word unlinked
  grow-diag-final-and  grow-diag, then any with both words unlinked
  refined              those with both words unlinked, or that lengthen a straight run`,
		Example: `  wordmap symmetrize forward.links backward.links > links
  wordmap symmetrize fr-en.links en-fr.links --reverse --method intersect`,
		Args: wantArgs(2, 2, "two files of links"),
		RunE: running(func(_ *cobra.Command, paths []string) error { return s.run(paths[0], paths[1]) }),
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&s.method, "method", "grow-diag-final-and", "the `METHOD`")
	flags.BoolVar(&s.backward.numbering.Reverse, "reverse", false, "BACKWARD has the target position first")
	addOutputFlag(flags, &s.output)
	complete(command, "method", symmetry.Methods...)
	return command
}

func (s *symmetrizer) run(forwardPath, backwardPath string) error {
	if !slices.Contains(symmetry.Methods, s.method) {
		return usagef("unknown --method %q; choose from %s", s.method, strings.Join(symmetry.Methods, ", "))
	}
	var in inputs
	defer in.close()
	s.forward.open(&in, forwardPath)
	s.backward.open(&in, backwardPath)
	if in.err != nil {
		return in.err
	} else if err := in.mayWrite(s.output); err != nil {
		return err
	}
	return withOutput(s.output, func() {}, func(w io.Writer) error {
		var line []byte
		var shared orientations
		err := eachLineOf([]*linkFile{&s.forward, &s.backward}, func(lists [][]bitext.Link) error {
			shared.add(lists[0], lists[1])
			line = append(links.AppendPharaoh(line[:0], symmetry.Join(s.method, lists[0], lists[1])), '\n')
			_, err := w.Write(line)
			return err
		})
		if err == nil && shared.swapped > 2*shared.asRead {
			warn(fmt.Errorf("the first lines share %d links, but would share %d with the sides of %s swapped; use --reverse if, and only if, it has the target first",
				shared.asRead, shared.swapped, s.backward.name))
		}
		return err
	})
}

// orientations count the links that two files share, as they are and with one turned round.
type orientations struct{ lines, asRead, swapped int }

func (o *orientations) add(forward, backward []bitext.Link) {
	const enough = 1000
	if o.lines++; o.lines > enough {
		return
	}
	o.asRead += sharedLinks(forward, backward)
	o.swapped += sharedLinks(forward, invertLinks(backward))
}
