package cli

import (
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/wordmap/wordmap"
	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/plain"
	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/textio"
)

// A trainingText is the pairs that a command learns from, and how it is to read them.
type trainingText struct {
	source, target   annotations
	tokenize, strict bool
	limit            limit
	languages        languageFlags
	progress         *progress
	room             *room
}

// annotations name the files that go with one text.
type annotations struct{ lemmas, tags, strongs, chunks string }

func (a *annotations) addFlags(flags *pflag.FlagSet, text string) {
	flags.StringVar(&a.lemmas, text+"-lemmas", "", "`FILE` with a lemma for each "+text+" token, line by line")
	flags.StringVar(&a.tags, text+"-tags", "", "`FILE` with a part-of-speech or morphology tag for each "+text+" token")
	flags.StringVar(&a.strongs, text+"-strongs", "", "`FILE` with a Strong's number for each "+text+" token")
	flags.StringVar(&a.chunks, text+"-chunks", "", "ibm1 to ibm3: `FILE` with a chunk label (B-NP, I-NP, O) for each "+text+" token")
}

// addFlags adds the flags of a command with a source and a target.
func (t *trainingText) addFlags(flags *pflag.FlagSet) {
	t.addReadingFlags(flags)
	t.languages.addFlags(flags)
	t.source.addFlags(flags, "source")
	t.target.addFlags(flags, "target")
}

func (t *trainingText) addReadingFlags(flags *pflag.FlagSet) {
	addTokenizeFlag(flags, &t.tokenize)
	t.limit.addFlag(flags)
	flags.BoolVar(&t.strict, "strict", false, fmt.Sprintf("fail on a pair with over %d tokens on a side, and not just warn", agree.MaxTokens))
}

func addSavedFlag(flags *pflag.FlagSet, path *string) {
	flags.StringVar(path, "saved", "", "learn from the links in `FILE`, line by line; an empty line is not saved")
}

func addOutputFlag(flags *pflag.FlagSet, path *string) {
	flags.StringVarP(path, "output", "o", "", "write to `FILE`, which is replaced only when all is done")
}

const wantedText = "a source and a target file, or one file with both"

// learn opens the text and the saved links, and calls use with their corpus and the output.
func (t *trainingText) learn(paths []string, savedPath, output string, use func(*corpus.Corpus, io.Writer) error) error {
	t.progress = newProgress()
	defer t.progress.stop()
	in := inputs{languages: t.languages}
	defer in.close()
	saved := openSaved(&in, savedPath)
	reader, err := t.open(&in, paths, t.source, t.target)
	if err != nil {
		return err
	}
	if err := in.mayWrite(output); err != nil {
		return err
	}
	return withOutput(output, t.progress.stop, func(w io.Writer) error {
		c, err := t.read(reader, paths)
		if err == nil {
			err = t.readSaved(saved, c)
		}
		if err != nil {
			return err
		}
		return use(c, w)
	})
}

func (t *trainingText) open(in *inputs, paths []string, source, target annotations) (*plain.Reader, error) {
	return in.text(paths, plain.Input{
		SourceLemmas: in.optional(source.lemmas), SourceTags: in.optional(source.tags), SourceStrongs: in.optional(source.strongs),
		TargetLemmas: in.optional(target.lemmas), TargetTags: in.optional(target.tags), TargetStrongs: in.optional(target.strongs),
		SourceChunks: in.optional(source.chunks), TargetChunks: in.optional(target.chunks),
		Tokenize: t.tokenize,
		Warn:     func(warning *bitext.InputError) { t.progress.warn(warning) },
	})
}

// read returns the corpus, and reports the pairs in it that are too long to align.
func (t *trainingText) read(reader *plain.Reader, paths []string) (*corpus.Corpus, error) {
	c, tooLong := new(corpus.Corpus), 0
	for !t.limit.reached(len(c.Pairs)) {
		pair, err := t.room.admit(reader.Read())
		if err == io.EOF {
			break
		} else if err != nil {
			return nil, err
		}
		c.Add(pair)
		if len(c.Pairs)%10_000 == 0 {
			t.progress.reading(len(c.Pairs))
		}

		side, path, length := "source", paths[0], len(pair.Source)
		if len(pair.Target) > length {
			side, path, length = "target", paths[len(paths)-1], len(pair.Target)
		}
		if length <= agree.MaxTokens {
			continue
		}
		fault := &bitext.InputError{
			File: displayName(path), Line: len(c.Pairs),
			Cause:  fmt.Sprintf("the %s has %d tokens, over the limit of %d", side, length, agree.MaxTokens),
			Remedy: "split the pair into sentences",
		}
		if t.strict {
			return nil, fault
		}
		if tooLong++; tooLong <= maxReports {
			fault.Cause += ", so the pair gets no links"
			t.progress.warn(fault)
		}
	}
	if tooLong > maxReports {
		t.progress.warn(fmt.Errorf("%s in all are too long and get no links", textio.Plural(tooLong, "pair")))
	}
	return c, nil
}

// openSaved returns nil if there is no path.
func openSaved(in *inputs, path string) *linkFile {
	if path == "" {
		return nil
	}
	f := new(linkFile)
	f.open(in, path)
	return f
}

// readSaved gives a corpus the verdicts of a file, which may be nil. Editors drop empty lines at
// the end, so the file may be shorter than the text.
func (t *trainingText) readSaved(f *linkFile, c *corpus.Corpus) error {
	for n := 0; f != nil && !t.limit.reached(n); n++ {
		line, err := f.next()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		links := line.All()
		if len(links) == 0 {
			continue
		} else if n >= len(c.Pairs) {
			return f.fault("the saved links must pair with the text line by line", "there are links here, but the text has only %s", textio.Plural(len(c.Pairs), "line"))
		}
		pair := c.Text(n)
		if err := f.outside(line, pair, "count positions from 0, source first, and check that the lines pair with the text"); err != nil {
			return err
		}
		c.Save(n, corpus.WholeVerdict(len(pair.Source), len(pair.Target), links))
	}
	return nil
}

// load returns an engine with the pairs of a corpus, whose ids are their line numbers.
func load(c *corpus.Corpus, options wordmap.EngineOptions) (*wordmap.Engine, error) {
	engine, err := wordmap.NewEngine(options)
	for n := 0; err == nil && n < len(c.Pairs); n++ {
		id := strconv.Itoa(n + 1)
		if _, err = engine.Add(wordmap.Entry{ID: id, Pair: c.Text(n)}); errors.Is(err, wordmap.ErrTooLong) {
			err = nil // it has been reported
		} else if v := c.Saved[n]; err == nil && v != nil {
			err = engine.Save(id, v.Given())
		}
	}
	return engine, err
}
