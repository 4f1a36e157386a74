package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/links"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/ibm"
)

func runFastAlign(args []string) int {
	var f fastAlign
	err := f.parse(args)
	if errors.Is(err, pflag.ErrHelp) {
		fmt.Print(fastAlignHelp)
		return exitDone
	} else if err != nil {
		fmt.Fprintf(os.Stderr, "fast_align: %v\nRun 'fast_align --help' for usage.\n", err)
		return exitUsage
	}
	if err := f.run(); err != nil {
		fmt.Fprintln(os.Stderr, "fast_align:", err)
		return exitFailure
	}
	return exitDone
}

func (f *fastAlign) run() error {
	var text trainingText
	config := f.config()
	return text.learn([]string{f.input}, "", "", func(c *corpus.Corpus, w io.Writer) error {
		ratio := f.lengthRatio(c)
		var line []byte
		return ibm.Align(context.Background(), c, config, text.progress.aligning, func(n int, a bitext.Alignment) error {
			if n == 0 && isTerminal(os.Stdout) {
				text.progress.stop()
			}
			line = links.AppendPharaoh(line[:0], f.inWordOrder(a.Links))
			if f.scores {
				line = strconv.AppendFloat(append(line, " ||| "...), f.logProbability(c.Pairs[n], a, ratio), 'g', 6, 64)
			}
			line = append(line, '\n')
			_, err := w.Write(line)
			return err
		})
	})
}

// inWordOrder sorts links by the word that chose them, as fast_align prints them.
func (f *fastAlign) inWordOrder(all []bitext.Link) []bitext.Link {
	if !f.reverse {
		slices.SortFunc(all, func(a, b bitext.Link) int { return a.Target - b.Target })
	}
	return all
}

func (f *fastAlign) lengths(p corpus.Pair) (given, generated float64) {
	if f.reverse {
		return float64(len(p[corpus.Target])), float64(len(p[corpus.Source]))
	}
	return float64(len(p[corpus.Source])), float64(len(p[corpus.Target]))
}

func (f *fastAlign) lengthRatio(c *corpus.Corpus) float64 {
	total, pairs := 0.0, 0.0
	for _, p := range c.Pairs {
		if agree.Usable(p) {
			given, generated := f.lengths(p)
			total, pairs = total+generated/given, pairs+1
		}
	}
	return total / max(pairs, 1)
}

// logProbability adds a Poisson law of length to the model's chance of the words.
func (f *fastAlign) logProbability(p corpus.Pair, a bitext.Alignment, ratio float64) float64 {
	const untrained = 1e-9 // fast_align's chance of a word about which it knows nothing
	given, generated := f.lengths(p)
	mean, perWord := 0.05+float64(given*ratio), a.Score
	if !agree.Usable(p) || f.passes == 1 {
		perWord = untrained
	}
	if f.diagonal && f.noNull {
		perWord *= 1 - f.nullProbability // fast_align keeps the null word's share even so
	}
	logFactorial, _ := math.Lgamma(generated + 1)
	return float64(generated*math.Log(mean*perWord)) - logFactorial - mean
}
