package main

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/links"
	"github.com/wordmap/wordmap/format/plain"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/textio"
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
	c, err := readCorpus(folder)
	if err != nil {
		return nil, nil, err
	}
	gold, err := readGold(folder)
	if err != nil {
		return nil, nil, err
	}
	if len(gold) > len(c.Pairs) {
		return nil, nil, errors.New(folder + ": the gold is longer than the text")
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

func readCorpus(folder string) (*corpus.Corpus, error) {
	var in plain.Input
	for name, reader := range map[string]*io.Reader{
		"src.txt": &in.Source, "tgt.txt": &in.Target, "lemma.txt": &in.SourceLemmas, "morph.txt": &in.SourceTags,
	} {
		file, err := os.Open(filepath.Join(folder, name))
		if errors.Is(err, fs.ErrNotExist) && (name == "lemma.txt" || name == "morph.txt") {
			continue
		} else if err != nil {
			return nil, err
		}
		defer file.Close()
		*reader = file
	}
	reader, err := plain.NewReader(in)
	if err != nil {
		return nil, err
	}
	for c := new(corpus.Corpus); ; {
		pair, err := reader.Read()
		if err == io.EOF {
			return c, nil
		} else if err != nil {
			return nil, err
		}
		c.Add(pair)
	}
}

func readGold(folder string) (gold []links.Line, err error) {
	file, err := textio.Open(filepath.Join(folder, "gold.txt"))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	for reader := links.NewReader(file, links.Numbering{}); ; {
		line, err := reader.Read()
		if err == io.EOF {
			return gold, nil
		} else if err != nil {
			return nil, err
		}
		gold = append(gold, line)
	}
}
