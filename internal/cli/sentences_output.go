package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
)

// A beadOutput is how beads are chosen and written.
type beadOutput struct {
	formatName      string
	minConfidence   float64
	skipGaps, words bool
	languages       languageFlags
	progress        *progress
}

// A beadFormat writes the beads of a job to its outputs.
type beadFormat struct {
	name, help string
	extensions []string
	hasText    bool
	write      func(o *beadOutput, j *job, w []io.Writer) error
}

const parallelFormat = "parallel"

var beadFormats = []*beadFormat{
	{"tsv", "source, target and confidence in columns (the default)", []string{".tsv"}, true, (*beadOutput).writeTSV},
	{"tmx", "a translation memory", []string{".tmx"}, true, (*beadOutput).writeTMX},
	{"html", "a page with the sentences side by side", []string{".html", ".htm"}, true, (*beadOutput).writePage},
	{"jsonl", "sentences, their numbers and the confidence", []string{".jsonl"}, true, (*beadOutput).writeJSON},
	{parallelFormat, "two files that pair line by line: -o NAME gives NAME.src and NAME.tgt", nil, true, (*beadOutput).writeParallel},
	{"beads", "[0, 1]:[2], which counts input lines from 0", []string{".beads"}, false, (*beadOutput).writeBeads},
	{"ladder", "hunalign's rungs", []string{".ladder"}, false, (*beadOutput).writeLadder},
}

func beadFormatHelp() string {
	var help strings.Builder
	for _, format := range beadFormats {
		fmt.Fprintf(&help, "\n  %-10s%-12s%s", format.name, strings.Join(format.extensions, " "), format.help)
	}
	return help.String()
}

func beadFormatNames() (names []string) {
	for _, format := range beadFormats {
		names = append(names, format.name)
	}
	return names
}

func (o *beadOutput) addFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&o.formatName, "format", "", "the output's `FORMAT` (default by the extension of -o, or tsv)")
	flags.BoolVar(&o.words, "words", false, "also align the words of each bead")
	flags.Float64Var(&o.minConfidence, "min-confidence", 0, "leave out beads with a confidence below `P`")
	flags.BoolVar(&o.skipGaps, "skip-gaps", false, "leave out sentences that have no translation")
	o.languages.addFlags(flags)
	complete(command, "format", beadFormatNames()...)
}

func (o *beadOutput) check() error {
	switch {
	case o.formatName != "" && !slices.Contains(beadFormatNames(), o.formatName):
		return usagef("unknown --format %s; choose from %s", textio.Quote(o.formatName), strings.Join(beadFormatNames(), ", "))
	case !(o.minConfidence >= 0 && o.minConfidence <= 1):
		return usagef("--min-confidence is %v; give a number from 0 to 1", o.minConfidence)
	}
	return o.languages.check()
}

// plan chooses a job's format and files.
func (o *beadOutput) plan(j *job) error {
	j.format, j.outputs = beadFormats[0], []string{j.output}
	for _, format := range beadFormats {
		if format.name == o.formatName || o.formatName == "" && slices.Contains(format.extensions, textio.Extension(j.output)) {
			j.format = format
		}
	}
	switch extension := textio.Extension(j.output); {
	case o.formatName == "" && slices.Contains([]string{".xlsx", ".xls", ".csv", ".docx", ".xlf", ".xliff", ".json", ".xml"}, extension):
		return usagef("%s files are not written; choose a --format, or one of its extensions for %s", extension, j.output)
	case o.words && !j.format.hasText:
		return usagef("the format %s has no room for --words; choose one with text", j.format.name)
	case o.skipGaps && j.format.name == "ladder":
		return usagef("a ladder holds every line, so it cannot have --skip-gaps")
	case j.format.name != parallelFormat:
		return nil
	case j.output == "" || j.output == "-":
		return usagef("the format %s writes several files; give their name with -o", parallelFormat)
	}
	if j.outputs = []string{j.output + ".src", j.output + ".tgt"}; o.words {
		j.outputs = append(j.outputs, j.output+".links")
	}
	return nil
}

func (o *beadOutput) write(j *job) error {
	return withOutputs(j.outputs, nil, func(w []io.Writer) error { return j.format.write(o, j, w) })
}

// withOutputs is withOutput for several files, none of which is replaced unless write succeeds.
func withOutputs(paths []string, open []io.Writer, write func([]io.Writer) error) error {
	if len(open) == len(paths) {
		return write(open)
	}
	return withOutput(paths[len(open)], func() {}, func(w io.Writer) error { return withOutputs(paths, append(open, w), write) })
}

func (o *beadOutput) keeps(bead bitext.Bead) bool {
	return bead.Confidence >= o.minConfidence && !(o.skipGaps && (len(bead.Source) == 0 || len(bead.Target) == 0))
}

// eachBead calls do for each bead that is kept, with its index in the job.
func (o *beadOutput) eachBead(j *job, do func(k int, bead bitext.Bead) error) error {
	for k, bead := range j.beads {
		if o.keeps(bead) {
			if err := do(k, bead); err != nil {
				return err
			}
		}
	}
	return nil
}
