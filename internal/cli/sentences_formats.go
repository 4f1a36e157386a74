package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/beads"
	"github.com/wordmap/wordmap/format/links"
	"github.com/wordmap/wordmap/format/tmx"
	"github.com/wordmap/wordmap/internal/beadpage"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/ladder"
	"github.com/wordmap/wordmap/internal/textio"
)

// columns returns the source tokens, the target tokens and the links, as text.
func (b beadWords) columns() []string {
	pair := b.tokens()
	spaced := func(tokens []bitext.Token) string {
		return textio.OneLine(strings.TrimSuffix(string(appendColumn(nil, tokens)), "\t"))
	}
	return []string{spaced(pair.Source), spaced(pair.Target), string(links.AppendPharaoh(nil, b.Links))}
}

func confidenceOf(bead bitext.Bead) string { return fmt.Sprintf("%.3f", bead.Confidence) }

func (o *beadOutput) writeTSV(j *job, w []io.Writer) error {
	return o.eachBead(j, func(k int, bead bitext.Bead) error {
		text := j.textOf(bead)
		columns := []string{textio.OneLine(text[0]), textio.OneLine(text[1]), confidenceOf(bead)}
		if o.words {
			columns = append(columns, j.words[k].columns()...)
		}
		_, err := fmt.Fprintln(w[0], strings.Join(columns, "\t"))
		return err
	})
}

func (o *beadOutput) writeParallel(j *job, w []io.Writer) error {
	return o.eachBead(j, func(k int, bead bitext.Bead) error {
		text := j.textOf(bead)
		lines := text[:]
		if o.words {
			lines = j.words[k].columns()
		}
		for file, line := range lines {
			if _, err := fmt.Fprintln(w[file], textio.OneLine(line)); err != nil {
				return err
			}
		}
		return nil
	})
}

func (o *beadOutput) writeTMX(j *job, w []io.Writer) error {
	memory, err := o.languages.newWriter(w[0], j.paths[0], j.paths[1], o.progress.warn)
	if err != nil {
		return err
	}
	err = o.eachBead(j, func(k int, bead bitext.Bead) error {
		text := j.textOf(bead)
		unit := tmx.Unit{Source: text[0], Target: text[1], Props: []tmx.Prop{{Type: "x-confidence", Value: confidenceOf(bead)}}}
		if o.words && len(j.words[k].Links) > 0 {
			for column, value := range j.words[k].columns() {
				unit.Props = append(unit.Props, tmx.Prop{Type: [...]string{"x-source-tokens", "x-target-tokens", "x-links"}[column], Value: value})
			}
		}
		return memory.Write(unit)
	})
	if err != nil {
		return err
	}
	return memory.Close()
}

func (o *beadOutput) writeJSON(j *job, w []io.Writer) error {
	encoder := json.NewEncoder(w[0])
	encoder.SetEscapeHTML(false)
	return o.eachBead(j, func(k int, bead bitext.Bead) (err error) {
		line := struct {
			Source      []string        `json:"source"`
			Target      []string        `json:"target"`
			SourceLines []int           `json:"sourceLines"`
			TargetLines []int           `json:"targetLines"`
			Confidence  json.Number     `json:"confidence"`
			Words       json.RawMessage `json:"words,omitempty"`
		}{
			corpus.Pick(j.texts[0].Sentences, bead.Source), corpus.Pick(j.texts[1].Sentences, bead.Target),
			corpus.Pick(j.texts[0].Lines, bead.Source), corpus.Pick(j.texts[1].Lines, bead.Target),
			json.Number(confidenceOf(bead)), nil,
		}
		if o.words {
			if line.Words, err = links.AppendJSON(nil, j.words[k].tokens(), j.words[k].Alignment); err != nil {
				return err
			}
		}
		return encoder.Encode(line)
	})
}

func (o *beadOutput) writePage(j *job, w []io.Writer) error {
	languages := o.languages.ofDocuments(j.paths[0], j.paths[1])
	page := beadpage.Page{
		Source: beadpage.Heading{Title: filepath.Base(displayName(j.paths[0])), Language: languages.Source},
		Target: beadpage.Heading{Title: filepath.Base(displayName(j.paths[1])), Language: languages.Target},
	}
	sideOf := func(side int, sentences []int) beadpage.Side {
		s := beadpage.Side{Sentences: corpus.Pick(j.texts[side].Sentences, sentences)}
		for _, sentence := range sentences {
			s.Numbers = append(s.Numbers, j.texts[side].Lines[sentence]+1) // as an editor counts
		}
		return s
	}
	for k, bead := range j.beads {
		if o.keeps(bead) {
			row := beadpage.Row{Source: sideOf(0, bead.Source), Target: sideOf(1, bead.Target), Confidence: bead.Confidence}
			if o.words {
				pair := j.words[k].tokens()
				row.Source.Tokens, row.Target.Tokens, row.Links = pair.Source, pair.Target, j.words[k].Links
			}
			page.Rows = append(page.Rows, row)
		}
	}
	return beadpage.Write(w[0], page)
}

func (o *beadOutput) writeBeads(j *job, w []io.Writer) error {
	var text []byte
	for _, step := range ladder.ByLine(j.beads, j.texts) {
		if o.keeps(step.Bead) {
			text = append(beads.Append(text, step.Bead), '\n')
		}
	}
	_, err := w[0].Write(text)
	return err
}

// writeLadder cannot leave a bead out, so it unpairs its sentences.
func (o *beadOutput) writeLadder(j *job, w []io.Writer) error {
	var kept []bitext.Bead
	for _, bead := range j.beads {
		if o.keeps(bead) {
			kept = append(kept, bead)
		} else {
			kept = append(kept, ladder.Unpair(bead)...)
		}
	}
	var text []byte
	rungs := ladder.New(ladder.ByLine(kept, j.texts))
	for k := range rungs {
		text = rungs.AppendRung(text, k)
	}
	_, err := w[0].Write(text)
	return err
}
