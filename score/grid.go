package score

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/textio"
)

// cellWidth is the number of terminal columns for each target word.
const cellWidth = 3

// Grid draws links as lines of text, with a row for each source word and a column for each
// target word, whose letters run downwards. A guessed link is ( ), a sure one * and a
// possible one ?. Links outside the pair are not drawn.
func Grid(pair bitext.Pair, guessed, sure, possible []bitext.Link) string {
	var grid strings.Builder
	cells := marksOf(guessed, sure, possible)
	rule := "  " + strings.Repeat("-", cellWidth*len(pair.Target)) + "\n"
	grid.WriteString(rule)
	for i, token := range pair.Source {
		grid.WriteString(" |")
		for j := range pair.Target {
			grid.WriteString(cells[cell{i, j}].draw())
		}
		grid.WriteString(" | " + textio.Printable(token.Text) + "\n")
	}
	grid.WriteString(rule)

	columns, height := make([][]string, len(pair.Target)), 0
	for j, token := range pair.Target {
		columns[j] = labelCells(token.Text)
		height = max(height, len(columns[j]))
	}
	for row := range min(height, maxLabelRows) {
		grid.WriteString("  ")
		for _, column := range columns {
			switch {
			case row >= len(column):
				grid.WriteString("   ")
			case row == maxLabelRows-1 && len(column) > maxLabelRows:
				grid.WriteString(" … ")
			default:
				grid.WriteString(column[row])
			}
		}
		grid.WriteString("\n")
	}
	return grid.String()
}

// maxLabelRows keeps one huge token from adding a line for each of its characters.
const maxLabelRows = 100

func (m marks) draw() string {
	gold := " "
	if m.sure {
		gold = "*"
	} else if m.possible {
		gold = "?"
	}
	if m.guessed {
		return "(" + gold + ")"
	}
	return " " + gold + " "
}

// labelCells pads each character of a word, with its marks, to the width of a cell.
func labelCells(word string) (cells []string) {
	for characters := uniseg.NewGraphemes(textio.Printable(word)); len(cells) <= maxLabelRows && characters.Next(); {
		character, width := characters.Str(), characters.Width()
		if first, _ := utf8.DecodeRuneInString(character); width == 0 && !unicode.IsMark(first) {
			continue // invisible
		}
		cells = append(cells, " "+character+strings.Repeat(" ", max(cellWidth-1-width, 0)))
	}
	return cells
}
