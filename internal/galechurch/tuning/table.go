package tuning

import (
	"fmt"
	"strings"

	"github.com/wordmap/wordmap/internal/galechurch"
)

// Table returns the rows of each result, the priors, and the flags of the best row.
// The results must be for the same gold, and there must be at least one.
func Table(results []*Result) string {
	var text strings.Builder
	var rows []Trial
	for _, r := range results {
		fmt.Fprintf(&text, "%-26s %7s %7s %7s %10s %8s\n", "Length in "+r.Unit.String(), "c", "s²", "Recall", "Precision", "F-score")
		for _, row := range r.Rows {
			fmt.Fprintf(&text, "%-26s %7s %7s %7.4f %10.4f %8.4f\n", row.Name, number(row.Options.Ratio), number(row.Options.Variance),
				row.Score.Recall(), row.Score.Precision(), row.Score.F1())
		}
		text.WriteByte('\n')
		rows = append(rows, r.Rows...)
	}

	fmt.Fprintf(&text, "%-9s %8s %11s\n", "Bead type", "Default", "Calculated")
	calculated, byDefault := results[0].Calculated, galechurch.Options{ExtraTypes: true}
	for _, shape := range byDefault.Shapes() {
		fmt.Fprintf(&text, "%-9v %8.4f %11.4f\n", shape, byDefault.Prior(shape), calculated.Prior(shape))
	}
	fmt.Fprintf(&text, "\nBest: %s\n", flags(firstBest(rows).Options))
	return text.String()
}

// flags returns the options as wordmap sentences takes them.
func flags(o galechurch.Options) string {
	text := fmt.Sprintf("--model gale-church --unit %v --ratio %s --variance %s", o.Unit, number(o.Ratio), number(o.Variance))
	if o.ExtraTypes {
		text += " --extra-types"
	}
	if o.Priors != nil {
		var priors []string
		for _, shape := range o.Shapes() {
			priors = append(priors, fmt.Sprintf("%v=%s", shape, number(o.Prior(shape))))
		}
		text += " --priors " + strings.Join(priors, ",")
	}
	return text
}
