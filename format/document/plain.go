package document

import (
	"io"
	"strings"

	"github.com/wordmap/wordmap/internal/textio"
)

func readLines(in *textio.Input) (all []string, err error) {
	for lines := textio.NewLines(in); ; {
		line, err := lines.Next()
		if err == io.EOF {
			return all, nil
		} else if err != nil {
			return nil, err
		}
		all = append(all, line)
	}
}

func isParagraphMark(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || line == "<p>" || line == "#"
}

func sentencePerLine(lines []string) Text {
	text := Text{LineCount: len(lines)}
	for number, line := range lines {
		if isParagraphMark(line) {
			continue
		}
		if k := len(text.Sentences); k > 0 && text.Lines[k-1] < number-1 {
			text.Paragraphs = append(text.Paragraphs, k)
		}
		text.Sentences, text.Lines = append(text.Sentences, line), append(text.Lines, number)
	}
	return text
}

func readRunningText(in *textio.Input) ([]passage, error) {
	lines, err := readLines(in)
	for k, line := range lines {
		if isParagraphMark(line) {
			lines[k] = ""
		}
	}
	return appendLines(nil, lines), err
}
