package classic

// staticSample is the most corpus pairs over which a static score is averaged.
const staticSample = 64

// corpusEvidence is what the corpus says of one source n-gram with one target n-gram.
type corpusEvidence struct {
	permutations int // the paper's alignment frequency
	together     int // the most links that they could have without sharing a word
	static       pairScores
}

// pairScores are the scores that one sentence pair decides.
type pairScores struct{ ngramLength, occurrences, position float64 }

// A sighting is an n-gram in one sentence.
type sighting struct {
	words, sentenceWords, repeats int
	centre                        float64
}

func scorePair(source, target sighting) pairScores {
	scores := pairScores{
		ngramLength: lengthAffinity(share(source.words, source.sentenceWords), share(target.words, target.sentenceWords)),
		occurrences: occurrenceAffinity(source.repeats, target.repeats),
	}
	if source.words > 0 && target.words > 0 {
		scores.position = closeness(source.centre, target.centre)
	}
	return scores
}

func (d *side) sighting(p *phrase) sighting {
	return sighting{len(p.words), d.length(), p.repeats, p.centre}
}

func (x *corpusIndex) sighting(p posting, words int) sighting {
	length := int(x.sentences[p.pair].words)
	return sighting{words, length, int(p.count), centre(int(p.start), words, length)}
}

// evidence intersects the posting lists of two phrases. It averages the static scores over the
// lowest-numbered pairs that hold both.
func (m *Model) evidence(source, target *phrase) corpusEvidence {
	var e corpusEvidence
	if source.ngram == nil || target.ngram == nil {
		return e
	}
	var sum pairScores
	sampled := 0.0
	for s, t := range intersect(source.ngram.postings, target.ngram.postings) {
		e.permutations += int(s.count) * int(t.count)
		e.together += int(min(s.count, t.count))
		if sampled < staticSample {
			sampled++
			one := scorePair(m.ngrams[sourceSide].sighting(s, len(source.words)), m.ngrams[targetSide].sighting(t, len(target.words)))
			sum.ngramLength += one.ngramLength
			sum.occurrences += one.occurrences
			sum.position += one.position
		}
	}
	e.static = pairScores{share(sum.ngramLength, sampled), share(sum.occurrences, sampled), share(sum.position, sampled)}
	return e
}
