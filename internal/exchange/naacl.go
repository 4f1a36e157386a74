package exchange

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/wordmap/wordmap/internal/textio"
)

// A naaclReader holds the whole file, since its lines may be in any order.
type naaclReader struct {
	lines       *textio.Lines
	links       map[int][]Link // by the number of the pair
	given, last int
}

func (r *naaclReader) next() (Record, error) {
	if r.links == nil {
		r.links = map[int][]Link{}
		if err := r.load(); err != nil {
			return Record{}, err
		}
	}
	if r.given == r.last {
		return Record{}, io.EOF
	}
	r.given++
	record := Record{Links: r.links[r.given]}
	delete(r.links, r.given)
	if len(record.Links) > 0 {
		record.line = int(record.Links[0].line)
	}
	return record, nil
}

func (r *naaclReader) load() error {
	for {
		line, err := nextWithText(r.lines)
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		fields := strings.Fields(line)
		link, ok := parseNAACL(fields[1:], r.lines.Number)
		if !ok {
			return r.lines.Fault("write a sentence number and two positions, then perhaps S or P and a confidence from 0 to 1",
				"%s is not a NAACL link", textio.Quote(line))
		}
		pair, err := pairNumber(r.lines, fields[0])
		if err != nil {
			return err
		}
		r.last = max(r.last, pair)
		if toNull := link.Source < 0 || link.Target < 0; !toNull {
			r.links[pair] = append(r.links[pair], link)
		}
	}
}

func parseNAACL(fields []string, line int) (link Link, ok bool) {
	if len(fields) < 2 {
		return link, false
	}
	source, sourceErr := strconv.ParseUint(fields[0], 10, 31)
	target, targetErr := strconv.ParseUint(fields[1], 10, 31)
	link, rest := newLink(int(source)-1, int(target)-1, 1, false, line), fields[2:]
	if len(rest) > 0 && (strings.EqualFold(rest[0], "S") || strings.EqualFold(rest[0], "P")) {
		link.Possible, rest = strings.EqualFold(rest[0], "P"), rest[1:]
	}
	var confidenceErr error
	if len(rest) > 0 {
		link.Confidence, confidenceErr = strconv.ParseFloat(rest[0], 64)
	}
	return link, sourceErr == nil && targetErr == nil && confidenceErr == nil && len(rest) <= 1 && isConfidence(link.Confidence)
}

func isConfidence(value float64) bool { return value >= 0 && value <= 1 }

// nextWithText skips blank lines.
func nextWithText(lines *textio.Lines) (string, error) {
	for {
		if line, err := lines.Next(); err != nil || strings.TrimSpace(line) != "" {
			return line, err
		}
	}
}

func appendNAACL(out []byte, record Record, pair, digits int) []byte {
	for _, link := range record.Links {
		kind := 'S'
		if link.Possible {
			kind = 'P'
		}
		out = fmt.Appendf(out, "%0*d %d %d %c", digits, pair, link.Source+1, link.Target+1, kind)
		if link.Confidence != 1 {
			out = strconv.AppendFloat(append(out, ' '), link.Confidence, 'f', -1, 64) // the task's checker takes no exponent
		}
		out = append(out, '\n')
	}
	return out
}
