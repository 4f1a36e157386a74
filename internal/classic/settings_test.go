package classic

import (
	"errors"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
)

func TestFaultySettings(t *testing.T) {
	for _, c := range []struct {
		settings      Settings
		field, remedy string
	}{
		{Settings{SourceNgram: -1}, "sourceNgram", "use 1 to 8"},
		{Settings{TargetNgram: 9}, "targetNgram", "use 1 to 8"},
		{Settings{Weights: map[string]float64{"positon": 1, "zeal": 1}}, "weights.positon", "occurrences, position, "},
		{Settings{Weights: map[string]float64{"position": -1}}, "weights.position", "use 0 to 1000000"},
		{Settings{Weights: map[string]float64{"position": math.NaN()}}, "weights.position", "use 0 to"},
		{Settings{Weights: map[string]float64{"position": math.Inf(1)}}, "weights.position", "use 0 to"},
		{Settings{Weights: only(nil)}, "weights", "such as frequency"},
		{Settings{Weights: map[string]float64{"filteredRatio": 0, "corpusRatio": 0, "ngramRatio": 0}}, "weights", "raise at least one"},
	} {
		_, err := New(c.settings)
		if fault, ok := errors.AsType[*SettingError](err); !ok || fault.Field != c.field || !strings.Contains(err.Error(), c.remedy) {
			t.Errorf("%+v gives %v, want the field %s and %q", c.settings, err, c.field, c.remedy)
		}
	}
}

func TestManualHasEveryWeightWithItsDefault(t *testing.T) {
	manual, err := os.ReadFile("../../docs/classic.md")
	if err != nil {
		t.Fatal(err)
	}
	for name, weight := range DefaultWeights() {
		if row := fmt.Sprintf("| `%s` | %v |", name, weight); !strings.Contains(string(manual), row) {
			t.Errorf("the manual lacks %s", row)
		}
	}
}
