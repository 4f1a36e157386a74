package wordmap_test

import (
	"errors"
	"testing"

	"github.com/wordmap/wordmap"
	"github.com/wordmap/wordmap/format/links"
)

func TestTextbookModelsAreForAlignAlone(t *testing.T) {
	pairs := []wordmap.Pair{wordmap.NewPair("la maison", "the house"), wordmap.NewPair("la", "the the")}
	model := wordmap.Model{Name: "ibm1", Options: map[string]string{"direction": "forward"}}
	alignments, err := wordmap.Align(t.Context(), pairs, wordmap.Options{Model: model})
	if err != nil || string(links.AppendPharaoh(nil, alignments[1].Links)) != "0-0 0-1" {
		t.Errorf("got %v, %v", alignments, err)
	}

	_, engine := wordmap.NewEngine(wordmap.EngineOptions{Model: model})
	_, saved := wordmap.Align(t.Context(), pairs, wordmap.Options{Model: model, Saved: [][]wordmap.Link{{{}}}})
	_, misplaced := wordmap.Align(t.Context(), pairs, wordmap.Options{Model: wordmap.Model{Options: model.Options}})
	_, unknown := wordmap.Align(t.Context(), pairs, wordmap.Options{Model: wordmap.Model{Name: "hmm", Options: map[string]string{"nul": "true"}}})
	for field, err := range map[string]error{"model": engine, "saved": saved, "options.direction": misplaced, "options.nul": unknown} {
		if fault, ok := errors.AsType[*wordmap.FieldError](err); !ok || fault.Field != field {
			t.Errorf("%s: got %v", field, err)
		}
	}
}
