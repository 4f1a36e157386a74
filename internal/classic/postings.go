package classic

import "iter"

// A posting says that one pair of the corpus holds an n-gram.
type posting struct {
	pair  int32
	count uint16 // occurrences in that sentence
	start uint16 // the word at which the first begins
}

// postings are in ascending order of pair.
type postings []posting

// find returns the index at which a pair is or belongs. It gallops from the front, so its
// cost is logarithmic in the result.
func (list postings) find(pair int32) (int, bool) {
	low, high := 0, 0
	for high < len(list) && list[high].pair < pair {
		low, high = high+1, 2*high+1
	}
	for high = min(high, len(list)); low < high; {
		if middle := (low + high) / 2; list[middle].pair < pair {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low, low < len(list) && list[low].pair == pair
}

// intersect yields the postings of the pairs that are in both lists, in ascending order.
func intersect(a, b postings) iter.Seq2[posting, posting] {
	return func(yield func(posting, posting) bool) {
		for len(a) > 0 && len(b) > 0 {
			if a[0].pair < b[0].pair {
				skip, _ := a[1:].find(b[0].pair)
				a = a[1+skip:]
			} else if b[0].pair < a[0].pair {
				skip, _ := b[1:].find(a[0].pair)
				b = b[1+skip:]
			} else if yield(a[0], b[0]) {
				a, b = a[1:], b[1:]
			} else {
				return
			}
		}
	}
}

func (list postings) occurrences() int {
	sum := 0
	for _, p := range list {
		sum += int(p.count)
	}
	return sum
}
