package tuning

import (
	"encoding/xml"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/internal/galechurch"
	"github.com/wordmap/wordmap/score"
)

// tripled makes a text whose translation is three times as long, and splits or joins some sentences.
func tripled() ([]bitext.DocumentPair, [][]bitext.Bead) {
	random := rand.New(rand.NewPCG(1, 2))
	var pair bitext.DocumentPair
	var gold []bitext.Bead
	add := func(d *bitext.Document, sentences, length int) (numbers []int) {
		for range sentences {
			numbers = append(numbers, len(d.Sentences))
			d.Sentences = append(d.Sentences, strings.Repeat("x", length/sentences))
		}
		return numbers
	}
	for range 30 {
		length, shape := 20+random.IntN(100), [][2]int{{1, 1}, {1, 1}, {2, 1}, {1, 2}}[random.IntN(4)]
		gold = append(gold, bitext.Bead{Source: add(&pair.Source, shape[0], length), Target: add(&pair.Target, shape[1], 3*length-9+random.IntN(19))})
	}
	return []bitext.DocumentPair{pair}, [][]bitext.Bead{gold}
}

func TestExperiment(t *testing.T) {
	batch, gold := tripled()
	r, err := Run(t.Context(), batch, gold, galechurch.Characters, 3)
	if err != nil {
		t.Fatal(err)
	}
	if best, published := r.Best, r.Rows[0]; best.Score.F1() != 1 || published.Score.F1() > 0.9 || math.Abs(r.Calculated.Ratio-3) > 0.1 {
		t.Errorf("the search goes from %+v to %+v, with c calculated as %v; want a perfect score, and 3", published, best, r.Calculated.Ratio)
	}
	for _, row := range r.Rows {
		found, err := galechurch.Align(t.Context(), batch, row.Options)
		if err != nil {
			t.Fatal(err)
		}
		var totals score.Beads
		if totals.Add(found[0], gold[0]); totals.Strict != row.Score {
			t.Errorf("row %q says %+v, but its options give %+v", row.Name, row.Score, totals.Strict)
		}
	}

	serial, _ := Run(t.Context(), batch, gold, galechurch.Characters, 1)
	chart := Chart([]*Result{r})
	if Chart([]*Result{serial}) != chart || Table([]*Result{serial}) != Table([]*Result{r}) {
		t.Error("the number of threads changes the output")
	}
	var svg struct {
		Panels []struct {
			Curves []struct {
				Points string `xml:"points,attr"`
			} `xml:"polyline"`
		} `xml:"g"`
	}
	if err := xml.Unmarshal([]byte(chart), &svg); err != nil || len(svg.Panels) != 2 {
		t.Fatalf("the chart has %d panels, want 2: %v", len(svg.Panels), err)
	}
	for k, curves := range [][2]Curve{r.ByRatio, r.ByVariance} {
		for n, curve := range curves {
			if points := svg.Panels[k].Curves[n].Points; len(strings.Fields(points)) != len(curve) || strings.ContainsAny(points, "-NI") {
				t.Errorf("a curve of %d trials is drawn as %s", len(curve), points)
			}
		}
	}
}
