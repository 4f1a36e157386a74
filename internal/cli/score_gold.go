package cli

import (
	"io"
	"slices"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/beads"
	"github.com/wordmap/wordmap/format/document"
	"github.com/wordmap/wordmap/internal/textio"
)

// goldTexts are documents with their gold beads, renumbered from lines to sentences.
type goldTexts struct {
	batch []bitext.DocumentPair
	beads [][]bitext.Bead
}

// addList reads the files of each SOURCE<tab>TARGET<tab>GOLD line. None may be among the outputs.
func (g *goldTexts) addList(list io.Reader, outputs ...string) error {
	const remedy = "write SOURCE<tab>TARGET<tab>GOLD on each line"
	return eachListed(list, remedy, 3, func(paths []string, fault error) error {
		if fault != nil {
			return fault
		}
		return g.addFiles(paths, outputs...)
	})
}

// addFiles reads a source, a target and their gold. None may be among the outputs.
func (g *goldTexts) addFiles(paths []string, outputs ...string) error {
	var in inputs
	defer in.close()
	sourceFile, targetFile, goldFile := in.open(paths[0]), in.open(paths[1]), in.open(paths[2])
	if err := overwritesNone(&in, outputs); err != nil {
		return err
	}
	source, err := document.Read(sourceFile, document.Options{})
	if err != nil {
		return err
	}
	target, err := document.Read(targetFile, document.Options{})
	if err != nil {
		return err
	}
	return g.add(source, target, goldFile)
}

// overwritesNone returns the error of opening the inputs, or one for an output that is among them.
func overwritesNone(in *inputs, outputs []string) error {
	if k := slices.IndexFunc(outputs, in.holds); k >= 0 {
		return usagef("%s is both an input and an output; give the output another name", outputs[k])
	}
	return in.err
}

func (g *goldTexts) add(source, target document.Text, goldFile io.Reader) error {
	byLine, err := beads.Read(goldFile)
	if err != nil {
		return err
	}
	var bySentence []bitext.Bead
	for _, bead := range byLine {
		var sentences [2][]int
		for side, lines := range [2][]int{bead.Source, bead.Target} {
			text := [2]document.Text{source, target}[side]
			for _, line := range lines {
				if line >= text.LineCount {
					return &bitext.InputError{
						File: textio.NewLines(goldFile).Name,
						Cause: "the bead " + textio.Quote(string(beads.Append(nil, bead))) + " points past the " +
							[2]string{"source", "target"}[side] + ", which has " + textio.Plural(text.LineCount, "line"),
						Remedy: "count lines from 0, and give the source first",
					}
				}
				if sentence, isSentence := slices.BinarySearch(text.Lines, line); isSentence {
					sentences[side] = append(sentences[side], sentence)
				}
			}
		}
		if len(sentences[0])+len(sentences[1]) > 0 {
			bySentence = append(bySentence, bitext.Bead{Source: sentences[0], Target: sentences[1]})
		}
	}
	if len(bySentence) == 0 && len(source.Sentences)+len(target.Sentences) > 0 {
		return &bitext.InputError{File: textio.NewLines(goldFile).Name, Cause: "the gold has no beads", Remedy: "give a bead a line, as in [0, 1]:[2]"}
	}
	g.batch = append(g.batch, bitext.DocumentPair{Source: source.Document, Target: target.Document})
	g.beads = append(g.beads, bySentence)
	return nil
}

// unusableGold names the file of gold from which no parameters could be calculated.
func unusableGold(path string, err error) error {
	if err == nil {
		return nil
	}
	return &bitext.InputError{File: displayName(path), Cause: err.Error(), Remedy: "give gold that pairs some sentences, as in [0]:[0]"}
}
