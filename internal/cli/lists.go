package cli

import (
	"io"
	"slices"
	"strings"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
)

// eachLine calls do for each line that is not blank.
func eachLine(lines *textio.Lines, do func(line string) error) error {
	for {
		line, err := lines.Next()
		if err == io.EOF {
			return nil
		} else if err == nil && strings.TrimSpace(line) != "" {
			err = do(line)
		}
		if err != nil {
			return err
		}
	}
}

// eachListed calls do with the tab-separated paths of each line of a batch's list, of which there
// are from three to most, or else with the line's fault.
func eachListed(list io.Reader, remedy string, most int, do func(paths []string, fault error) error) error {
	lines, empty := textio.NewLines(list), true
	err := eachLine(lines, func(line string) error {
		empty = false
		paths := strings.Split(strings.TrimSpace(line), "\t")
		for k, path := range paths {
			paths[k] = strings.TrimSpace(path)
		}
		if len(paths) < 3 || len(paths) > most || slices.Contains(paths, "") || slices.Contains(paths, "-") {
			return do(nil, lines.Fault(remedy, "%s is not the names of three files", textio.Quote(line)))
		}
		return do(paths, nil)
	})
	if err == nil && empty {
		return &bitext.InputError{File: lines.Name, Cause: "the list names no files", Remedy: remedy}
	}
	return err
}
