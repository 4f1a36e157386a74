package exchange

import (
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
	"github.com/wordmap/wordmap/tokenize"
)

const a3Title = "# Sentence pair (%d) source length %d target length %d alignment score : %g\n"

var a3TitlePattern = regexp.MustCompile(`^# Sentence pair \((\d+)\) source length (\d+) target length (\d+) alignment score : (\S+)$`)

type a3Reader struct {
	lines *textio.Lines
	warn  func(error) // nil once it has been used

	ahead         Record // read, but not yet given
	number, given int    // of that pair, and of the last one given
}

func (r *a3Reader) next() (Record, error) {
	if r.number == r.given {
		if err := r.readAhead(); err != nil {
			return Record{}, err
		}
	}
	if r.given++; r.given < r.number {
		return Record{}, nil
	}
	return r.ahead, nil
}

func (r *a3Reader) readAhead() error {
	line, err := nextWithText(r.lines)
	if err != nil {
		return err
	}
	title := a3TitlePattern.FindStringSubmatch(strings.Join(strings.Fields(line), " "))
	if title == nil {
		return r.lines.Fault(`each pair takes three lines, of which the first starts "# Sentence pair"`, "%s is not the title of an A3 pair", textio.Quote(line))
	}
	if err := r.setNumber(title[1]); err != nil {
		return err
	}
	r.ahead = Record{Text: new(bitext.Pair), line: r.lines.Number}
	if r.ahead.Score, err = strconv.ParseFloat(title[4], 64); err != nil || math.IsNaN(r.ahead.Score) || math.IsInf(r.ahead.Score, 0) {
		return r.lines.Fault("write 0 if there is none", "the score %s is not a number", textio.Quote(title[4]))
	}

	text := r.ahead.Text
	if text.Target, err = r.fields(); err != nil {
		return err
	} else if err := r.checkLength("target", text.Target, title[3]); err != nil {
		return err
	}
	fields, err := r.fields()
	if err != nil {
		return err
	} else if err := r.parseSource(fields); err != nil {
		return err
	}
	return r.checkLength("source", text.Source, title[2])
}

func (r *a3Reader) setNumber(field string) (err error) {
	if r.number, err = pairNumber(r.lines, field); err != nil {
		return err
	} else if r.number <= r.given {
		return r.lines.Fault("put the pairs in order, as merge_alignment.py does for the parts of MGIZA", "pair %d comes after pair %d", r.number, r.given)
	}
	if r.number > r.given+1 && r.warn != nil {
		r.warn(r.lines.Fault("if this is one part of an MGIZA run, merge the parts first", "pair %d is missing, and missing pairs get no links", r.given+1))
		r.warn = nil
	}
	return nil
}

func (r *a3Reader) fields() ([]bitext.Token, error) {
	line, err := r.lines.Next()
	if err == io.EOF {
		return nil, r.lines.Fault("see whether it was cut short", "the file ends within pair %d", r.number)
	}
	return tokenize.Fields(nil, line), err
}

func (r *a3Reader) checkLength(side string, tokens []bitext.Token, stated string) error {
	if length, err := strconv.Atoi(stated); err != nil || length != len(tokens) {
		return r.lines.Fault("look for a lost line or word", "the %s has %s, but the title says %s", side, textio.Plural(len(tokens), "token"), stated)
	}
	return nil
}

// parseSource goes by position alone, so a word may be NULL or look like a bracket.
func (r *a3Reader) parseSource(fields []bitext.Token) error {
	const remedy = "write NULL and then each source word, with its target positions as in ({ 1 2 })"
	if len(fields) == 0 || fields[0].Text != "NULL" {
		return r.lines.Fault(remedy, "the line does not start with NULL")
	}
	for source := -1; len(fields) > 0; source++ {
		word, length := fields[0], -1
		if len(fields) > 1 && fields[1].Text == "({" {
			length = slices.Index(fields[2:], bitext.Token{Text: "})"})
		}
		if length < 0 {
			return r.lines.Fault(remedy, "%s has no list of positions", textio.Quote(word.Text))
		}
		for _, field := range fields[2 : 2+length] {
			target, err := strconv.Atoi(field.Text)
			if most := len(r.ahead.Text.Target); err != nil || target < 1 || target > most {
				return r.lines.Fault("count the target's words from 1", "%s is not a position in a target of %s", textio.Quote(field.Text), textio.Plural(most, "token"))
			} else if source >= 0 {
				r.ahead.Links = append(r.ahead.Links, newLink(source, target-1, 1, false, r.lines.Number))
			}
		}
		if fields = fields[3+length:]; source >= 0 {
			r.ahead.Text.Source = append(r.ahead.Text.Source, word)
		}
	}
	return nil
}

// appendA3 also returns how many target words have more than one link, which none has in GIZA++.
func appendA3(out []byte, record Record, pair int) (_ []byte, shared int) {
	text, links := record.Text, record.Links
	out = fmt.Appendf(out, a3Title, pair, len(text.Source), len(text.Target), record.Score)
	if len(text.Target) > 0 && strings.HasPrefix(text.Target[0].Text, "\ufeff") {
		out = append(out, ' ') // or it would be read as a byte-order mark
	}
	for _, token := range text.Target {
		out = append(append(out, token.Text...), ' ')
	}

	linksTo := make([]int, len(text.Target))
	for _, link := range links {
		linksTo[link.Target]++
	}
	out = append(out, "\nNULL ({ "...)
	for target, count := range linksTo {
		if count == 0 {
			out = fmt.Appendf(out, "%d ", target+1)
		} else if count > 1 {
			shared++
		}
	}
	for source, token := range text.Source {
		out = fmt.Appendf(out, "}) %s ({ ", token.Text)
		for ; len(links) > 0 && links[0].Source == source; links = links[1:] {
			out = fmt.Appendf(out, "%d ", links[0].Target+1)
		}
	}
	return append(out, "}) \n"...), shared
}
