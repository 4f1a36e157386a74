package spelling

import "math/bits"

// A Matcher finds the cognates between two sentences. Its zero value is ready for use.
type Matcher struct {
	places  [256]uint32 // for each letter, where it stands in the current source word
	sets    []uint64
	lengths []int
}

// shortWord is the length up to which words often look alike by chance.
const shortWord = 3

// Match calls found for each source word i and target word j whose longest common
// subsequence is more than half of the longer word, in order of i and then j. The
// similarity is 2 LCS / length - 1, halved for short words other than numbers and signs.
func (m *Matcher) Match(source, target []*Roman, found func(i, j int, similarity float32)) {
	m.sets, m.lengths = m.sets[:0], m.lengths[:0]
	for _, b := range target {
		m.sets, m.lengths = append(m.sets, b.set), append(m.lengths, int(b.length))
	}
	lengths := m.lengths[:len(m.sets)]
	for i, a := range source {
		letters := a.letters[:a.length]
		for k, letter := range letters {
			m.places[letter] |= 1 << k
		}
		for j, set := range m.sets {
			// A letter that the other word lacks is in no common subsequence.
			longer := max(len(letters), lengths[j])
			atMost := min(len(letters)-bits.OnesCount64(a.set&^set), lengths[j]-bits.OnesCount64(set&^a.set))
			if 2*atMost <= longer {
				continue
			}
			if common := m.commonLength(target[j]); 2*common > longer {
				similarity := float32(2*common-longer) / float32(longer)
				if longer <= shortWord && a.hasLetter {
					similarity /= 2
				}
				found(i, j, similarity)
			}
		}
		for _, letter := range letters {
			m.places[letter] = 0
		}
	}
}

// commonLength is the bit-parallel longest common subsequence: each zero bit of the
// state marks a letter of the source word at which the subsequence grows.
func (m *Matcher) commonLength(word *Roman) int {
	state := ^uint32(0)
	for _, letter := range word.letters[:word.length] {
		matches := state & m.places[letter]
		state = (state + matches) | (state - matches)
	}
	return bits.OnesCount32(^state)
}
