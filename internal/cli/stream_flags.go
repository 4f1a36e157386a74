package cli

import (
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/wordmap/wordmap/internal/memlimit"
	"github.com/wordmap/wordmap/internal/textio"
)

// streamFlags name the text to learn from, when that is not all of the text to align.
type streamFlags struct {
	train          []string
	source, target annotations // of train
	sample         int
	maxMemory      memlimit.Bytes
	flags          *pflag.FlagSet
}

func (s *streamFlags) addFlags(flags *pflag.FlagSet) {
	s.flags = flags
	flags.StringArrayVar(&s.train, "train", nil, "learn from `CORPUS` alone and stream the input; give it twice for a source and a target file")
	flags.IntVar(&s.sample, "sample", 0, "learn from `N` pairs of the input, or of --train, and stream all of the input")
	flags.Var(&s.maxMemory, "max-memory", "stop with a message if more than `SIZE` is needed, such as 4G (default the machine's)")
	s.source.addFlags(flags, "train-source")
	s.target.addFlags(flags, "train-target")
}

func (s *streamFlags) wanted() bool {
	return len(s.train) > 0 || s.flags.Changed("sample") || s.source != annotations{} || s.target != annotations{}
}

// annotationFlags names the flags of the input that have a twin for --train.
func (s *streamFlags) annotationFlags() (names []string) {
	s.flags.VisitAll(func(flag *pflag.Flag) {
		if name, isTwin := strings.CutPrefix(flag.Name, "train-"); isTwin {
			names = append(names, name)
		}
	})
	return names
}

func (a *aligner) checkStream(paths []string) error {
	s := &a.stream
	if s.flags.Changed("sample") && s.sample < 1 {
		return usagef("--sample is %d; give the number of pairs to learn from, such as 100000", s.sample)
	} else if len(s.train) > 2 {
		return usagef("--train is given %d times; it takes %s", len(s.train), wantedText)
	}
	files := slices.Clone(paths)
	for _, flag := range s.annotationFlags() {
		ofInput, ofCorpus := s.flags.Lookup(flag).Value.String(), s.flags.Lookup("train-"+flag).Value.String()
		if len(s.train) == 0 && ofCorpus != "" {
			return usagef("--train-%s goes with --train; for the input, give --%s", flag, flag)
		}
		if has := ofInput != "" || carries(paths, flag); len(s.train) > 0 && has != (ofCorpus != "" || carries(s.train, flag)) {
			lacking := flag
			if has {
				lacking = "train-" + flag
			}
			return usagef("only one of the two texts has %s, so their words would not match; give --%s too", strings.ReplaceAll(flag, "-", " "), lacking)
		}
		files = append(files, ofInput)
	}
	if at := slices.IndexFunc(files, isReadOnce); at >= 0 && len(s.train) == 0 {
		return usagef("--sample reads its input twice, but %s can be read only once; give a file, which may be compressed, or learn from one with --train", displayName(files[at]))
	}
	return nil
}

// carries reports whether a text has the annotation of a flag within it, as CoNLL-U does.
func carries(paths []string, flag string) bool {
	side, kind, _ := strings.Cut(flag, "-")
	path := paths[0]
	if side == "target" {
		path = paths[len(paths)-1]
	}
	return (kind == "lemmas" || kind == "tags") && slices.Contains([]string{".conllu", ".conll"}, textio.Extension(path))
}

// isReadOnce leaves a missing file or a folder for the opening to report.
func isReadOnce(path string) bool {
	info, err := os.Stat(path)
	return path == "-" || err == nil && info.Mode()&(os.ModeNamedPipe|os.ModeSocket|os.ModeCharDevice) != 0
}
