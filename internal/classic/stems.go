package classic

// A stemTable holds the Dice coefficient of each source stem of a pair with each target stem.
type stemTable struct {
	numbers [2][]int    // by side and word: the number of its stem
	dice    [][]float32 // by source and target stem
}

func (m *Model) newStemTable(sides [2]*side) stemTable {
	var table stemTable
	var lists [2][]postings
	var counts [2][]int
	for side, d := range sides {
		numbers := map[string]int{}
		for _, stem := range d.forms[byStem] {
			if _, seen := numbers[stem]; !seen {
				numbers[stem] = len(numbers)
				list := m.stems[side].lists[stem+wordEnd]
				lists[side], counts[side] = append(lists[side], list), append(counts[side], list.occurrences())
			}
			table.numbers[side] = append(table.numbers[side], numbers[stem])
		}
	}
	for i, source := range lists[sourceSide] {
		row := make([]float32, len(lists[targetSide]))
		for j, target := range lists[targetSide] {
			together := 0
			for s, t := range intersect(source, target) {
				together += int(min(s.count, t.count))
			}
			row[j] = float32(dice(together, counts[sourceSide][i], counts[targetSide][j]))
		}
		table.dice = append(table.dice, row)
	}
	return table
}

func (t *stemTable) at(source, target int) float32 {
	return t.dice[t.numbers[sourceSide][source]][t.numbers[targetSide][target]]
}

// association averages, over the words of both phrases, each word's best coefficient with a
// word of the other.
func (t *stemTable) association(source, target []int) float64 {
	sum := 0.0
	for _, i := range source {
		var best float32
		for _, j := range target {
			best = max(best, t.at(i, j))
		}
		sum += float64(best)
	}
	for _, j := range target {
		var best float32
		for _, i := range source {
			best = max(best, t.at(i, j))
		}
		sum += float64(best)
	}
	return share(sum, float64(len(source)+len(target)))
}
