package beading

import "slices"

// wordWeight scales the evidence of each direction. Words are not independent, so it is below a half.
const wordWeight = 0.42

// A cell belongs to a source and a target sentence. cell[side][k-1] is the score of the words of the
// one on that side, given the k sentences that end with the other.
type cell [2][maxRun]int32

// wordScratch holds one generated sentence, in the layout that scoring it needs.
type wordScratch struct {
	cells     []*[maxRun]int32 // its scores, for each given sentence
	singles   []int32          // the first of each
	explained []float32        // for each given sentence, for each token, λ times the sum of R
	rest      []float32        // for each token, 1 - λ
}

// wordScore returns the lexicon's evidence for the two-sided bead that ends at a point.
func (l *lattice) wordScore(i, j int, size point) score {
	m, n := size[source], size[target]
	sum := int32(0)
	last := l.rows[i-1].cells + j
	for k := last - n; k < last; k++ {
		sum += l.cells[k][target][m-1]
	}
	for k := i - m; k < i; k++ {
		sum += l.cells[l.rows[k].cells+j-1][source][n-1]
	}
	return score(sum)
}

// scoreWords fills in the cells from the lexicons.
func (l *lattice) scoreWords() {
	l.lexical = true
	cells := 0
	for i := range l.size(source) {
		l.rows[i].cells = cells - l.rows[i].lo
		cells += l.rows[i+1].hi - l.rows[i].lo
	}
	l.cells = resized(l.cells, cells)
	for side := range l.lexicons {
		for n := l.from[side]; n < l.to[side]; n++ {
			l.scoreSentence(side, n)
		}
	}
}

func (l *lattice) scoreSentence(side, n int) {
	lex, given := &l.lexicons[side], &l.texts[1-side]
	partners, trusts := lex.partners[n], lex.trustsOf(n)
	lo, hi := max(int(partners.lo), l.from[1-side]), min(int(partners.hi), l.to[1-side])
	if lo >= hi {
		return
	}
	// Rows of zeros stand in for the sentences before the first partner.
	const padding = maxRun - 1
	size, s := len(trusts), &l.scratch
	s.explained, s.rest = resized(s.explained, (padding+hi-lo)*size), resized(s.rest, size)
	s.cells, s.singles = s.cells[:0], s.singles[:0]
	clear(s.explained[:padding*size])
	for position, trust := range trusts {
		s.rest[position] = 1 - trust
		for k, sum := range lex.sumsOf(n, position)[lo-int(partners.lo) : hi-int(partners.lo)] {
			s.explained[(padding+k)*size+position] = trust * sum.value()
		}
	}
	for other := lo; other < hi; other++ {
		var shares [maxRun]float32
		for k := range shares {
			shares[k] = 1 / float32(given.starts[other+1]-given.starts[max(other-k, lo)])
		}
		var at point
		at[side], at[1-side] = n-l.from[side], other-l.from[1-side]
		out := &l.cells[l.rows[at[source]].cells+at[target]][side]
		for k, sum := range logProducts(s.explained[(other-lo)*size:], s.rest, &shares) {
			out[k] = int32(float64(sum) * wordWeight)
		}
		s.cells, s.singles = append(s.cells, out), append(s.singles, out[0])
	}
	s.discountTopic()
}

// discountTopic takes from a sentence's scores what it gets from most of its neighbours. Sentences on
// one topic explain each other's words a little, which says nothing about which translates which.
func (s *wordScratch) discountTopic() {
	const minPartners, margin = 5, 7 * nat / 10
	if len(s.singles) < minPartners {
		return
	}
	slices.Sort(s.singles)
	topic := max(s.singles[(len(s.singles)-1)/2]+margin, 0)
	for _, scores := range s.cells {
		for k := range scores {
			scores[k] -= topic
		}
	}
}

// productTokens is how many factors can be multiplied without overflow.
const productTokens = 28

// logProducts takes five rows as long as rest, and returns for each k the sum over tokens t of
//
//	log(rest[t] + shares[k] × the sum at t of the last k+1 rows)
func logProducts(rows, rest []float32, shares *[maxRun]float32) (sums [maxRun]score) {
	size := len(rest)
	for from := 0; from < size; from += productTokens {
		part := rest[from:min(from+productTokens, size)]
		r4, r3, r2 := rows[from:][:len(part)], rows[size+from:][:len(part)], rows[2*size+from:][:len(part)]
		r1, r0 := rows[3*size+from:][:len(part)], rows[4*size+from:][:len(part)]
		p0, p1, p2, p3, p4 := 1.0, 1.0, 1.0, 1.0, 1.0
		for t, base := range part {
			sum := r0[t]
			p0 *= float64(base + float32(sum*shares[0]))
			sum += r1[t]
			p1 *= float64(base + float32(sum*shares[1]))
			sum += r2[t]
			p2 *= float64(base + float32(sum*shares[2]))
			sum += r3[t]
			p3 *= float64(base + float32(sum*shares[3]))
			sum += r4[t]
			p4 *= float64(base + float32(sum*shares[4]))
		}
		for k, product := range [...]float64{p0, p1, p2, p3, p4} {
			sums[k] += quickLog(product)
		}
	}
	return sums
}
