package classic

// The scores that are averaged into an alignment's total. Each runs from 0 to 1.
const (
	// The paper's six.
	frequency = iota
	uniqueness
	ngramLength
	characterLength
	occurrences
	position

	// Extras.
	savedFrequency
	lemmaFrequency
	tagFrequency
	approval
	stemAssociation
	relativeCharacterLength
	localPosition
	occurrenceOrder
	neighbours
	coverage
	unaligned

	scoreCount
)

// The ratios that are averaged into a frequency score.
const (
	filteredRatio = iota
	corpusRatio
	ngramRatio

	ratioCount
)

type namedWeight struct {
	name          string
	defaultWeight float64
}

var scoreTable = [scoreCount]namedWeight{
	frequency:               {"frequency", 2},
	uniqueness:              {"uniqueness", 0.4},
	ngramLength:             {"ngramLength", 0.3},
	characterLength:         {"characterLength", 0.4},
	occurrences:             {"occurrences", 1.5},
	position:                {"position", 0.7},
	savedFrequency:          {"savedFrequency", 0.7},
	lemmaFrequency:          {"lemmaFrequency", 0.4},
	tagFrequency:            {"tagFrequency", 0.4},
	approval:                {"approval", 2},
	stemAssociation:         {"stemAssociation", 2},
	relativeCharacterLength: {"relativeCharacterLength", 0.2},
	localPosition:           {"localPosition", 0.5},
	occurrenceOrder:         {"occurrenceOrder", 0.2},
	neighbours:              {"neighbours", 2},
	coverage:                {"coverage", 1},
	unaligned:               {"unaligned", 2.8},
}

var ratioTable = [ratioCount]namedWeight{
	filteredRatio: {"filteredRatio", 1},
	corpusRatio:   {"corpusRatio", 1},
	ngramRatio:    {"ngramRatio", 1},
}

// DefaultWeights returns a new map of every weight's name and default.
func DefaultWeights() map[string]float64 {
	defaults := map[string]float64{}
	for _, entry := range append(scoreTable[:], ratioTable[:]...) {
		defaults[entry.name] = entry.defaultWeight
	}
	return defaults
}

// weights holds two sets of weights, each with a sum of 1.
type weights struct {
	scores [scoreCount]float64
	ratios ratios
}

func weightedMean(weights, values []float64) float64 {
	sum := 0.0
	for k, weight := range weights {
		sum += float64(weight * values[k]) // float64 stops fusing: same bits on every CPU
	}
	return min(sum, 1)
}
