package cli

import (
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wordmap/wordmap/format/links"
	"github.com/wordmap/wordmap/format/plain"
	"github.com/wordmap/wordmap/internal/exchange"
)

// A linkSource is a file of links in any format that is read.
type linkSource struct {
	format    string
	numbering links.Numbering
}

func (s *linkSource) addFlags(command *cobra.Command) {
	command.Flags().StringVar(&s.format, "from", "", "the `FORMAT` of LINKS: "+strings.Join(exchange.Readable, ", ")+" (default by its content)")
	addNumberingFlags(command.Flags(), &s.numbering, "LINKS")
	complete(command, "from", exchange.Readable...)
}

func (s *linkSource) check() error {
	if s.format != "" && !slices.Contains(exchange.Readable, s.format) {
		return usagef("unknown --from %q; choose from %s", s.format, strings.Join(exchange.Readable, ", "))
	}
	return nil
}

func (s *linkSource) reader(file io.Reader, warn func(error)) (*exchange.Reader, error) {
	reader, err := exchange.NewReader(file, s.format, s.numbering, warn)
	if err == nil && s.numbering.OneBased && reader.Format != exchange.Pharaoh {
		return nil, usagef("--one-based is for pharaoh links, and these are %s, which fixes where positions start", reader.Format)
	}
	return reader, err
}

// eachRecord calls use for each pair of the text or, if that is nil, of the links.
func eachRecord(reader *exchange.Reader, text *plain.Reader, most *limit, use func(exchange.Record) error) error {
	next := reader.Read
	if text != nil {
		next = func() (exchange.Record, error) {
			pair, err := text.Read()
			if err != nil {
				return exchange.Record{}, err
			}
			return reader.ReadFor(pair)
		}
	}
	for n := 0; !most.reached(n); n++ {
		record, err := next()
		if err == io.EOF && text != nil {
			return reader.End()
		} else if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		if err := use(record); err != nil {
			return err
		}
	}
	return nil
}
