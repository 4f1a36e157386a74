// Package goldset reads a benchmark folder, as docs/benchmarks.md describes it.
package goldset

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/links"
	"github.com/wordmap/wordmap/format/plain"
)

// A Set is a corpus whose first pairs have gold links.
type Set struct {
	Name        string
	Pairs       []bitext.Pair
	Gold, Saved []links.Line // a line of Saved without links is not saved
}

// Load reads a folder. Its files of lemmas, tags and saved links are optional.
func Load(folder string) (*Set, error) {
	files := map[string]io.Reader{}
	for _, name := range []string{"src", "tgt", "gold", "lemma", "morph", "saved"} {
		file, err := os.Open(filepath.Join(folder, name+".txt"))
		if errors.Is(err, fs.ErrNotExist) && slices.Contains([]string{"lemma", "morph", "saved"}, name) {
			continue
		} else if err != nil {
			return nil, err
		}
		defer file.Close()
		files[name] = file
	}
	text, err := plain.NewReader(plain.Input{Source: files["src"], Target: files["tgt"], SourceLemmas: files["lemma"], SourceTags: files["morph"]})
	if err != nil {
		return nil, err
	}

	s := &Set{Name: filepath.Base(folder)}
	s.Pairs, err = readAll(func() (bitext.Pair, error) {
		pair, err := text.Read()
		return bitext.Pair{Source: slices.Clone(pair.Source), Target: slices.Clone(pair.Target)}, err
	})
	if err == nil {
		s.Gold, err = readAll(links.NewReader(files["gold"], links.Numbering{}).Read)
	}
	if err == nil && files["saved"] != nil {
		s.Saved, err = readAll(links.NewReader(files["saved"], links.Numbering{}).Read)
	}
	if err == nil && len(s.Gold) > len(s.Pairs) {
		err = errors.New(folder + ": the gold is longer than the text")
	}
	return s, err
}

func readAll[T any](read func() (T, error)) ([]T, error) {
	var all []T
	for {
		next, err := read()
		if err == io.EOF {
			return all, nil
		} else if err != nil {
			return nil, err
		}
		all = append(all, next)
	}
}
