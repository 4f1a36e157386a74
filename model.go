package wordmap

import (
	"maps"

	"github.com/wordmap/wordmap/internal/classic"
	"github.com/wordmap/wordmap/internal/live"
)

// A Model chooses a way of aligning. The zero value is the default model, which is the most
// accurate and has no settings.
type Model struct {
	// Name is "default" or empty, or "classic" for the method of the wordMAP paper.
	Name string

	// The rest is for the classic model, as docs/classic.md describes it.

	// SourceNgram and TargetNgram are the lengths of the longest n-grams. 0 means 3.
	SourceNgram, TargetNgram int
	// Weights replaces the default weights of the scores that it names.
	Weights map[string]float64
}

func (m Model) settings(threads int, threshold float64) (live.Settings, error) {
	s := live.Settings{
		Model: m.Name, Threads: threads, Threshold: threshold,
		Classic: classic.Settings{SourceNgram: m.SourceNgram, TargetNgram: m.TargetNgram, Weights: maps.Clone(m.Weights)},
	}
	if fault := s.Check(); fault != nil {
		return s, &FieldError{Field: fault.Field, Problem: fault.Problem}
	}
	return s, nil
}
