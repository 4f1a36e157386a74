package wordmap

import (
	"maps"

	"github.com/wordmap/wordmap/internal/classic"
	"github.com/wordmap/wordmap/internal/live"
)

// A Model chooses a way of aligning. The zero value is the default model, which is the most
// accurate and has no settings.
type Model struct {
	// Name is "default" or empty, or "classic" for the method of the wordMAP paper. [Align]
	// also has the textbook models "dice", "ibm1", "ibm2", "diagonal", "hmm" and "ibm3".
	Name string
	// Options are for the textbook models. They have the names and values of the flags in
	// docs/textbook.md, as in {"iterations": "10", "null": "true"}.
	Options map[string]string

	// The rest is for the classic model, as docs/classic.md describes it.

	// SourceNgram and TargetNgram are the lengths of the longest n-grams. 0 means 3.
	SourceNgram, TargetNgram int
	// Weights replaces the default weights of the scores that it names.
	Weights map[string]float64
}

func (m Model) settings(threads int, threshold float64, check func(live.Settings) *classic.SettingError) (live.Settings, error) {
	s := live.Settings{
		Model: m.Name, Threads: threads, Threshold: threshold, Textbook: m.Options,
		Classic: classic.Settings{SourceNgram: m.SourceNgram, TargetNgram: m.TargetNgram, Weights: maps.Clone(m.Weights)},
	}
	if fault := check(s); fault != nil {
		return s, &FieldError{Field: fault.Field, Problem: fault.Problem}
	}
	return s, nil
}
