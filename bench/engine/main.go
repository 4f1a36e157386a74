// Command engine measures the live engine on benchmark folders.
//
//	go run ./bench/engine EXPERIMENT FOLDER...
//
// The experiments:
//
//	curve       the error rate by the number of saved pairs, and with those as phrase pairs only
//	growth      the error rate after single adds and saves, beside that of a fresh engine
//	confidence  how many of the links in sure groups are right
//	review      how many planted faults the review finds
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"strconv"
	"text/tabwriter"

	"github.com/wordmap/wordmap"
	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/goldset"
)

var experiments = map[string]struct {
	header string
	run    func(*goldset.Set) string
}{
	"curve":      {"0\t3\t6\t10\t30\t100\tall\tphrases", curve},
	"growth":     {"pairs\tsaved\tfresh\tone by one", growth},
	"confidence": {"sure links\tright", confidence},
	"review":     {"planted\tomissions\tswaps\tcrossed saves\talarms per pair\tdoubts per pair", review},
}

func main() {
	log.SetFlags(0)
	if len(os.Args) < 3 || experiments[os.Args[1]].run == nil {
		log.Fatal("usage: engine {curve | growth | confidence | review} FOLDER...")
	}
	experiment, table := experiments[os.Args[1]], tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "set\t"+experiment.header)
	for _, folder := range os.Args[2:] {
		set := must(goldset.Load(folder))
		fmt.Fprintln(table, set.Name+"\t"+experiment.run(set))
	}
	check(table.Flush())
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

var ctx = context.Background()

func groupsOf(links []bitext.Link) []wordmap.Group { return wordmap.Alignment{Links: links}.Groups() }

// load returns an engine with some pairs, numbered from 0, and the first so many saved alignments
// of a set. If eager, it trains after each pair.
func load(set *goldset.Set, pairs []wordmap.Pair, most int, eager bool) (e *wordmap.Engine, saved int) {
	e = must(wordmap.NewEngine(wordmap.EngineOptions{}))
	for n, pair := range pairs {
		must(e.Add(wordmap.Entry{ID: strconv.Itoa(n), Pair: pair}))
		if n < len(set.Saved) && len(set.Saved[n].Sure) > 0 && saved < most {
			check(e.Save(strconv.Itoa(n), groupsOf(set.Saved[n].Sure)))
			saved++
		}
		if eager {
			check(e.Train(ctx))
		}
	}
	return e, saved
}
