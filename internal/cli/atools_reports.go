package cli

import (
	"bytes"
	"fmt"

	"github.com/wordmap/wordmap/bitext"
)

func printFMeasure(files []*linkFile) error {
	var totals [2]int
	matches := 0
	err := eachLineOf(files, func(lists [][]bitext.Link) error {
		totals[0], totals[1] = totals[0]+len(lists[0]), totals[1]+len(lists[1])
		matches += sharedLinks(lists[0], lists[1])
		return nil
	})
	if err != nil {
		return err
	}
	for k, total := range totals {
		if total == 0 {
			return &bitext.InputError{File: files[k].name, Cause: "there are no links to measure", Remedy: "check that it is the right file"}
		}
	}
	share := func(total int) float64 { return float64(matches) / float64(total) }
	_, err = fmt.Printf("P: %.6g\nR: %.6g\nF: %.6g\n", share(totals[0]), share(totals[1]), 2*share(totals[0]+totals[1]))
	return err
}

// appendAtoolsGrid draws a row for each source position, with the last digit of each position
// round the edge.
func appendAtoolsGrid(out []byte, links []bitext.Link) (_ []byte, fits bool) {
	var last bitext.Link
	for _, link := range links {
		last.Source, last.Target = max(last.Source, link.Source), max(last.Target, link.Target)
	}
	if (int64(last.Source)+1)*(int64(last.Target)+1) > maxGridCells {
		return out, false
	}
	ruler := []byte{' '}
	for target := range last.Target + 1 {
		ruler = append(ruler, byte('0'+target%10))
	}
	out = fmt.Appendf(out, "%s\n", ruler)
	for source := range last.Source + 1 {
		row := bytes.Repeat([]byte{'.'}, last.Target+1)
		for ; len(links) > 0 && links[0].Source == source; links = links[1:] {
			row[links[0].Target] = '*'
		}
		out = fmt.Appendf(out, "%d%s%[1]d\n", source%10, row)
	}
	return fmt.Appendf(out, "%s\n\n", ruler), true
}
