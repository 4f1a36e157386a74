package bitext

// A Document is a text that has been split into sentences.
type Document struct {
	Sentences []string
	// Paragraphs lists, in ascending order, the sentences that begin a paragraph, apart from the
	// first sentence of all. It is empty if the text marks no paragraphs.
	Paragraphs []int
}

// A DocumentPair is a document and its translation.
type DocumentPair struct {
	Source, Target Document
	// Anchors are beads that are known to be right, in the order of the text. Each side of one is
	// a run of sentences, which may be empty.
	Anchors []Bead
	// Breaks are places that no bead may cross, such as the starts of chapters, in the order of the text.
	Breaks []Break
}

// A Bead is some source sentences and the target sentences that translate them, counted from 0
// and in ascending order. One side is empty where sentences have no translation.
type Bead struct {
	Source, Target []int
	Confidence     float64 // from 0 to 1
}

// A Break is a place in both documents, given as the number of sentences before it on each side.
type Break struct {
	Source, Target int
}
