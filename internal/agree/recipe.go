package agree

// A level is one way of sorting tokens into items. Each level lends its counts to the finer
// ones before it.
type level int

const (
	wordLevel   level = iota // the folded word
	stemLevel                // the lemma, or the word's first letters
	prefixLevel              // fewer first letters
	classLevel               // the tag, or the word's last letters
	levelCount
)

// A recipe holds the settings that depend on the size of the corpus.
type recipe struct {
	levels        []level // those with counts of links, finest first
	stemLetters   int
	lexicalPasses int
	lexicalStride int // a lexical pass visits one pair in so many
	hmmPasses     int
	blockPairs    int     // pairs estimated from the same frozen counts
	leastCount    float32 // smaller counts are sampled
}

// largeCorpus is the number of pairs above which words are frequent enough for less
// back-off and fewer passes.
const largeCorpus = 50_000

// lexicalPairs is how many pairs of a large corpus are enough to start the HMM from.
const lexicalPairs = 25_000

func recipeFor(pairs int) recipe {
	r := recipe{levels: []level{wordLevel, stemLevel, prefixLevel, classLevel}, stemLetters: 5, lexicalPasses: 2, lexicalStride: 1, hmmPasses: 4}
	if pairs > largeCorpus {
		r = recipe{levels: []level{wordLevel, stemLevel}, stemLetters: 4, lexicalPasses: 1, lexicalStride: pairs / lexicalPairs, hmmPasses: 2}
	}
	r.blockPairs = min(max(pairs/128, 8), 512)
	r.leastCount = min(max(float32(pairs)/200_000, 0.01), 0.05)
	return r
}
