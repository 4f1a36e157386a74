package cli

import (
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/tokenize"
)

// beadWords are the word links of a bead.
type beadWords struct {
	corpus *corpus.Corpus
	number int
	bitext.Alignment
}

func (b beadWords) tokens() bitext.Pair { return b.corpus.Text(b.number) }

// alignWords gives the beads of all jobs word links, which it learns from all of them.
func alignWords(ctx context.Context, jobs []*job, threads int, p *progress) error {
	c := new(corpus.Corpus)
	var all []*beadWords
	for _, j := range jobs {
		j.words = make([]beadWords, len(j.beads))
		for k, bead := range j.beads {
			text := j.textOf(bead)
			j.words[k], all = beadWords{corpus: c, number: len(c.Pairs)}, append(all, &j.words[k])
			c.Add(bitext.Pair{Source: tokenize.Words(nil, text[0]), Target: tokenize.Words(nil, text[1])})
		}
	}
	return agree.Align(ctx, c, agree.Options{Threads: threads, Progress: p.aligningWords}, func(n int, a bitext.Alignment) error {
		all[n].Alignment = bitext.Alignment{Links: slices.Clone(a.Links), Score: a.Score}
		return nil
	})
}

// textOf returns the sentences of each side of a bead as one text.
func (j *job) textOf(bead bitext.Bead) (texts [2]string) {
	for side, numbers := range [2][]int{bead.Source, bead.Target} {
		var text strings.Builder
		for k, sentence := range corpus.Pick(j.texts[side].Sentences, numbers) {
			last, _ := utf8.DecodeLastRuneInString(text.String())
			if k > 0 && !takesNoSpace(last) {
				text.WriteByte(' ')
			}
			text.WriteString(sentence)
		}
		texts[side] = text.String()
	}
	return texts
}

// takesNoSpace reports whether a character is a space, or a wide mark of Chinese or Japanese.
func takesNoSpace(r rune) bool {
	return unicode.IsSpace(r) || unicode.IsPunct(r) && (0x3000 <= r && r <= 0x303f || 0xff00 <= r && r <= 0xff65)
}
