package main

import (
	"context"
	"runtime"
	"slices"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/links"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/goldset"
)

// A goldSet holds the model's evidence for the labelled pairs of one folder.
type goldSet struct {
	folder string
	tiny   bool // each pair was aligned by itself
	sure   int  // all sure links, weighed or not
	cells  []cell
}

type cell struct {
	evidence       agree.Evidence
	sure, possible bool
}

// cellWeight gives each corpus the same say, and single pairs a small one.
func (g *goldSet) cellWeight() float64 {
	if g.tiny {
		return 0.1 / float64(g.sure)
	}
	return 1 / float64(g.sure)
}

// load returns the evidence of a folder's corpus as a whole, and that of its pairs one by one.
func load(folder string) (whole, tiny *goldSet, err error) {
	set, err := goldset.Load(folder)
	if err != nil {
		return nil, nil, err
	}
	c, gold := new(corpus.Corpus), set.Gold
	for _, pair := range set.Pairs {
		c.Add(pair)
	}
	whole, tiny = &goldSet{folder: folder}, &goldSet{folder: folder, tiny: true}
	err = whole.add(c, gold)
	for n := 0; err == nil && n < len(gold); n++ {
		var single corpus.Corpus
		single.Add(c.Text(n))
		err = tiny.add(&single, gold[n:n+1])
	}
	return whole, tiny, err
}

func (g *goldSet) add(c *corpus.Corpus, gold []links.Line) error {
	model := agree.New(c, runtime.GOMAXPROCS(0))
	if err := model.Train(context.Background(), func(float64) {}); err != nil {
		return err
	}
	for n, line := range gold {
		g.sure += len(line.Sure)
		model.Weigh(n, func(i, j int, e agree.Evidence) {
			here := func(link bitext.Link) bool { return link.Source == i && link.Target == j }
			g.cells = append(g.cells, cell{e, slices.ContainsFunc(line.Sure, here), slices.ContainsFunc(line.Possible, here)})
		})
	}
	return nil
}
