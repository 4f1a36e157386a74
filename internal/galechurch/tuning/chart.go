package tuning

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// The layout, in pixels. A panel is a plot with its margins.
const (
	plotWidth, plotHeight     = 400, 220
	marginLeft, marginRight   = 62, 26
	marginTop, marginBottom   = 64, 52
	panelWidth, panelHeight   = marginLeft + plotWidth + marginRight, marginTop + plotHeight + marginBottom
	legendEntry, minTickSpace = 132, 24
)

const chartStyle = `<style>
text { font: 12px sans-serif; fill: #444 }
.title { font-size: 14px; font-weight: bold; fill: #111 }
.middle { text-anchor: middle }
.end { text-anchor: end }
.grid { stroke: #e3e3e3 }
.published, .best { fill: none; stroke-width: 2; stroke-linejoin: round }
.published { stroke: #d9730d; stroke-dasharray: 6 3 }
.best { stroke: #1660a8 }
.calculated { stroke: #666; stroke-width: 2; stroke-dasharray: 2 4 }
.peak { fill: #1660a8; stroke: #fff }
</style>
`

// A parameter is what a panel varies, or holds still.
type parameter struct {
	symbol, meaning string
	of              func(Trial) float64
}

var (
	ratio    = parameter{"c", "length ratio", func(t Trial) float64 { return t.Options.Ratio }}
	variance = parameter{"s²", "variance", func(t Trial) float64 { return t.Options.Variance }}
)

// Chart draws F-score against c and against s² as an SVG, with a row of panels for each result.
// It holds no text from the input, so nothing needs escaping.
func Chart(results []*Result) string {
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img">`+"\n",
		2*panelWidth, len(results)*panelHeight)
	svg.WriteString("<title>F-score of Gale-Church against c and s²</title>\n" + chartStyle)
	svg.WriteString(`<rect width="100%" height="100%" fill="#fff"/>` + "\n")
	scores := scoreRangeOf(results)
	for row, r := range results {
		for column, p := range []panel{{&svg, r, ratio, variance, r.ByRatio, scores}, {&svg, r, variance, ratio, r.ByVariance, scores}} {
			p.printf(`<g transform="translate(%d %d)">`, column*panelWidth+marginLeft, row*panelHeight+marginTop)
			p.drawAxes()
			p.drawCurves()
			p.printf(`</g>`)
		}
	}
	svg.WriteString("</svg>\n")
	return svg.String()
}

// A scoreRange is the vertical axis of all panels, in tenths.
type scoreRange struct{ bottom, top int }

func scoreRangeOf(results []*Result) scoreRange {
	low, high := 1.0, 0.0
	for _, r := range results {
		for _, trial := range slices.Concat(r.ByRatio[0], r.ByRatio[1], r.ByVariance[0], r.ByVariance[1]) {
			low, high = min(low, trial.Score.F1()), max(high, trial.Score.F1())
		}
	}
	return scoreRange{min(int(10*low), 9), min(int(10*high)+1, 10)}
}

type panel struct {
	svg *strings.Builder
	*Result
	varied, held parameter
	curves       [2]Curve
	scoreRange
}

func (p panel) printf(format string, args ...any) { fmt.Fprintf(p.svg, format+"\n", args...) }

func (p panel) limits() (low, high float64) {
	return p.varied.of(p.curves[0][0]), p.varied.of(p.curves[0][len(p.curves[0])-1])
}

func (p panel) x(value float64) float64 {
	low, high := p.limits()
	return plotWidth * math.Log(value/low) / math.Log(high/low)
}

func (p panel) y(score float64) float64 {
	return plotHeight * (float64(p.top) - 10*score) / float64(p.top-p.bottom)
}

func (p panel) drawAxes() {
	p.printf(`<text class="title" y="-40">Length in %v: best F-score %.4f at %s = %s</text>`,
		p.Unit, p.Best.Score.F1(), p.varied.symbol, number(p.varied.of(p.Best)))
	for tenths := p.bottom; tenths <= p.top; tenths++ {
		score := float64(tenths) / 10
		p.printf(`<path class="grid" d="M0 %.1fh%d"/><text class="end" x="-8" y="%.1f">%.1f</text>`, p.y(score), plotWidth, p.y(score)+4, score)
	}
	for _, tick := range p.ticks() {
		p.printf(`<path class="grid" d="M%.1f 0v%d"/><text class="middle" x="%.1[1]f" y="%[3]d">%s</text>`, p.x(tick), plotHeight, plotHeight+17, number(tick))
	}
	p.printf(`<text class="middle" x="%d" y="%d">%s, the %s (log scale)</text>`, plotWidth/2, plotHeight+38, p.varied.symbol, p.varied.meaning)
	p.printf(`<text class="middle" transform="translate(-40 %d) rotate(-90)">F-score</text>`, plotHeight/2)
}

// ticks returns round values, as many as fit.
func (p panel) ticks() (ticks []float64) {
	multiples := []float64{1, 1.5, 2, 3, 5, 7}
	if p.x(2)-p.x(1) < minTickSpace {
		multiples = []float64{1}
	} else if p.x(2)-p.x(1.5) < minTickSpace {
		multiples = []float64{1, 2, 5}
	}
	low, high := p.limits()
	for power := math.Floor(math.Log10(low)); power <= math.Log10(high); power++ {
		for _, multiple := range multiples {
			if tick := rounded(multiple * math.Pow(10, power)); tick >= low && tick <= high {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

func (p panel) drawCurves() {
	legend := func(place int, class, label string) {
		p.printf(`<path class="%s" d="M%d -18h20"/><text x="%d" y="-14">%s</text>`, class, place*legendEntry, place*legendEntry+25, label)
	}
	calculated := p.varied.of(Trial{Options: p.Calculated})
	p.printf(`<path class="calculated" d="M%.1f 0v%d"/>`, p.x(calculated), plotHeight)
	legend(2, "calculated", fmt.Sprintf("calculated %s = %s", p.varied.symbol, number(calculated)))

	for k, class := range [2]string{"published", "best"} {
		var points []string
		for _, trial := range p.curves[k] {
			points = append(points, fmt.Sprintf("%.1f,%.1f", p.x(p.varied.of(trial)), p.y(trial.Score.F1())))
		}
		p.printf(`<polyline class="%s" points="%s"/>`, class, strings.Join(points, " "))
		legend(k, class, fmt.Sprintf("%s %s = %s", [2]string{"default", "best"}[k], p.held.symbol, number(p.held.of(p.curves[k][0]))))
	}
	p.printf(`<circle class="peak" cx="%.1f" cy="%.1f" r="4.5"/>`, p.x(p.varied.of(p.Best)), p.y(p.Best.Score.F1()))
}
