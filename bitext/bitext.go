// Package bitext defines the types that all of wordmap shares: tokens, sentence pairs,
// and the links and groups that align them. Positions count tokens from 0.
package bitext

// A Token is one word of a sentence. Only Text is needed.
type Token struct {
	Text   string // the word as written
	Lemma  string // its dictionary form
	Tag    string // its part of speech or morphology, in any scheme
	Strong string // its Strong's number, or its key in any other dictionary
	Chunk  string // its place in a phrase chunk: B-NP begins one, I-NP goes on, O is outside
}

// A Pair is a sentence and its translation. Either side may be empty.
type Pair struct {
	Source, Target []Token
}

// A Link joins a source position to a target position.
type Link struct {
	Source, Target int
	// Confidence runs from 0 to 1. A link that a person made, or that was read without a
	// confidence, has 1.
	Confidence float64
}

// A Group is a set of source positions that translates a set of target positions. Each
// set is in ascending order, and may be empty or have gaps.
type Group struct {
	Source, Target []int
	Confidence     float64 // from 0 to 1
}

// An Alignment is the result for one pair.
type Alignment struct {
	// Links are sorted by source and then by target position.
	Links []Link
	// Score says from 0 to 1 how well the two sides translate each other, judged by the
	// rest of the corpus. Compare scores within one corpus only.
	Score float64
}
