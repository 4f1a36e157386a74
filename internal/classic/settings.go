package classic

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

const (
	defaultNgram = 3
	maxNgram     = 8
	maxWeight    = 1e6 // keeps every sum of weights finite
)

// Settings are a user's choices. The zero value gives the defaults.
type Settings struct {
	SourceNgram, TargetNgram int                // the longest n-gram, up to 8; 0 means 3
	Weights                  map[string]float64 // by score name; missing names keep their defaults
}

// A SettingError names a faulty field, such as "sourceNgram" or "weights.positon".
type SettingError struct {
	Field   string
	Problem string // the cause and its remedy
}

func (e *SettingError) Error() string { return e.Field + ": " + e.Problem }

func (s Settings) ngramLimits() ([2]int, error) {
	longest := [2]int{s.SourceNgram, s.TargetNgram}
	for side, field := range [2]string{"sourceNgram", "targetNgram"} {
		if n := longest[side]; n < 0 || n > maxNgram {
			return longest, &SettingError{field, fmt.Sprintf("%d is out of range; use 1 to %d", n, maxNgram)}
		} else if n == 0 {
			longest[side] = defaultNgram
		}
	}
	return longest, nil
}

func (s Settings) resolveWeights() (weights, error) {
	chosen := DefaultWeights()
	for _, name := range slices.Sorted(maps.Keys(s.Weights)) {
		if _, known := chosen[name]; !known {
			names := strings.Join(slices.Sorted(maps.Keys(chosen)), ", ")
			return weights{}, &SettingError{"weights." + name, "no score has this name; use one of " + names}
		}
		weight := s.Weights[name]
		if !(weight >= 0 && weight <= maxWeight) { // also catches NaN
			problem := fmt.Sprintf("%v is out of range; use 0 to %.0f", weight, maxWeight)
			return weights{}, &SettingError{"weights." + name, problem}
		}
		chosen[name] = weight
	}

	var w weights
	for k, score := range scoreTable {
		w.scores[k] = chosen[score.name]
	}
	for k, ratio := range ratioTable {
		w.ratios[k] = chosen[ratio.name]
	}
	if !normalise(w.scores[:]) {
		return w, &SettingError{"weights", "every score has the weight 0; raise at least one, such as frequency"}
	}
	if !normalise(w.ratios[:]) {
		return w, &SettingError{"weights", "filteredRatio, corpusRatio and ngramRatio are all 0; raise at least one"}
	}
	return w, nil
}

// normalise scales weights to a sum of 1, and reports whether it could.
func normalise(weights []float64) bool {
	sum := 0.0
	for _, weight := range weights {
		sum += weight
	}
	for k := range weights {
		weights[k] = share(weights[k], sum)
	}
	return sum > 0
}
