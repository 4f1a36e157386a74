package classic

// A side is one sentence of the pair in hand, with its n-grams.
type side struct {
	*sentence
	characterCount int
	fixed          []bool      // by word: whether a fixed group has it
	ngrams         [][]*phrase // by first word and length - 1
	empty          *phrase
	types          []*ngramType
	text           finder
}

// An ngramType is what all occurrences of an n-gram in the sentence share.
type ngramType struct {
	number      int // its index in side.types
	postings    postings
	frequencies frequencies
	phrases     []*phrase // its occurrences, from left to right
}

// A phrase is some words of a side: an n-gram, or a saved phrase that is longer or has gaps.
type phrase struct {
	words      []int
	ngram      *ngramType // nil unless it is an n-gram
	characters int
	centre     float64
	// It is occurrence number rank, from 0, of the repeats that the sentence has of its text.
	rank, repeats int
	saved         [savedForms]savedPhrase
}

func (p *phrase) first() int { return p.words[0] }
func (p *phrase) last() int  { return p.words[len(p.words)-1] }

func (p *phrase) isEmpty() bool { return len(p.words) == 0 }

// compactness is 1 for a phrase without gaps.
func (p *phrase) compactness() float64 {
	if p.isEmpty() {
		return 1
	}
	return share(len(p.words), p.last()-p.first()+1)
}

func (p *phrase) frequencies() frequencies {
	if p.ngram == nil {
		return frequencies{}
	}
	return p.ngram.frequencies
}

func (p *phrase) touches(taken []bool) bool {
	for _, word := range p.words {
		if taken[word] {
			return true
		}
	}
	return false
}

func newSide(s *sentence, index *corpusIndex) *side {
	words := s.all()
	d := &side{
		sentence:       s,
		characterCount: s.characters(words),
		fixed:          make([]bool, len(words)),
		ngrams:         make([][]*phrase, len(words)),
		text:           newFinder(s.forms[byText], nil),
	}
	types := map[string]*ngramType{}
	for start, key := range index.ngramsOf(s.key(byText, words)) {
		if types[key] == nil {
			types[key] = &ngramType{number: len(d.types), postings: index.lists[key]}
			d.types = append(d.types, types[key])
		}
		var p *phrase
		if key == "" {
			p = d.newPhrase(nil)
			d.empty = p
		} else {
			p = d.newPhrase(words[start : start+len(d.ngrams[start])+1])
			d.ngrams[start] = append(d.ngrams[start], p)
		}
		p.ngram, p.rank = types[key], len(types[key].phrases)
		p.ngram.phrases = append(p.ngram.phrases, p)
	}
	for _, ngram := range d.types {
		for _, p := range ngram.phrases {
			p.repeats = len(ngram.phrases)
		}
	}
	return d
}

func (d *side) newPhrase(words []int) *phrase {
	p := &phrase{words: words, characters: d.characters(words)}
	if !p.isEmpty() {
		p.centre = centre(p.first(), p.last()-p.first()+1, d.length())
	}
	return p
}

// ngramAt returns nil if the words have a gap, or are too many.
func (d *side) ngramAt(words []int) *phrase {
	n := len(words)
	if n == 0 {
		return d.empty
	}
	if first := words[0]; words[n-1] == first+n-1 && n <= len(d.ngrams[first]) {
		return d.ngrams[first][n-1]
	}
	return nil
}

// sharedNgrams counts, for each pair of the corpus, the n-grams on this side that are also in
// this sentence.
func (d *side) sharedNgrams(pairs int) []int32 {
	shared := make([]int32, pairs)
	for _, ngram := range d.types {
		for _, p := range ngram.postings {
			shared[p.pair] += int32(p.count)
		}
	}
	return shared
}
