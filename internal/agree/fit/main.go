// Command fit derives the weights with which the default model turns evidence into a
// confidence. Run it after a change to the model, and copy its last line to evidence.go.
//
//	go run ./internal/agree/fit FOLDER...
//
// Each folder has src.txt, tgt.txt and gold.txt, and perhaps lemma.txt and morph.txt for the
// source. It prints each folder's error rate with weights fitted on all folders, with weights
// fitted on the others alone, and with each pair aligned by itself.
package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/score"
)

func main() {
	log.SetFlags(0)
	folders := os.Args[1:]
	if len(folders) < 2 {
		log.Fatal("usage: fit FOLDER FOLDER...")
	}
	var sets []*goldSet
	for _, folder := range folders {
		whole, tiny, err := load(folder)
		if err != nil {
			log.Fatal(err)
		}
		sets = append(sets, whole, tiny)
	}

	all := fit(sets)
	fmt.Printf("%-14s %6s %9s %7s\n", "AER, %", "fitted", "held out", "singly")
	for pair := range slices.Chunk(sets, 2) {
		whole, tiny := pair[0], pair[1]
		others := fit(slices.DeleteFunc(slices.Clone(sets), func(g *goldSet) bool { return g.folder == whole.folder }))
		fmt.Printf("%-14s %6.1f %9.1f %7.1f\n", filepath.Base(whole.folder), whole.errorRate(&all), whole.errorRate(&others), tiny.errorRate(&all))
	}
	fmt.Printf("var weights = Evidence{%s}\n", strings.Join(strings.Fields(strings.Trim(fmt.Sprintf("%.2f", all), "[]")), ", "))
}

func (g *goldSet) errorRate(w *weights) float64 {
	totals := score.Words{Sure: g.sure}
	for _, c := range g.cells {
		if w.probability(&c.evidence) > agree.DefaultThreshold {
			totals.Guessed++
			if c.sure {
				totals.GuessedSure++
			}
			if c.sure || c.possible {
				totals.GuessedPossible++
			}
		}
	}
	return 100 * totals.AER()
}
