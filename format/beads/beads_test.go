package beads_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/wordmap/wordmap/bitext"
	"github.com/wordmap/wordmap/format/beads"
)

func ExampleRead() {
	all, err := beads.Read(strings.NewReader("[0, 1]:[0]:0.75\n[]:[1]\n"))
	for _, bead := range all {
		fmt.Printf("%s %v\n", beads.Append(nil, bead), bead.Confidence)
	}
	fmt.Println(err)
	// Output:
	// [0, 1]:[0] 0.75
	// []:[1] 1
	// <nil>
}

func TestRead(t *testing.T) {
	for text, want := range map[string]string{
		"":                                       "[]",
		"\ufeff [2,0] : [ 1 ] \r\n\r\n[]:[]":     "[{[0 2] [1] 1}]",
		"[5]:[5]:2.5\n[1]:[]:-1":                 "[{[5] [5] 1} {[1] [] 0}]",
		"0\t0\t0.5\n1\t1\t-0.3\n3\t2\t0.25\n3 3": "[{[0] [0] 0.5} {[1 2] [1] 0} {[] [2] 0.25}]",
		"\n0 0\n1 1\n1 1\n":                      "[{[0] [0] 1}]",
	} {
		if got, err := beads.Read(strings.NewReader(text)); err != nil || fmt.Sprint(got) != want {
			t.Errorf("%q gives %v, %v; want %s", text, got, err, want)
		}
	}
}

func TestErrorsNameTheLine(t *testing.T) {
	for text, cause := range map[string]string{
		"[0]:[0]\n0-0 1-1":           "is not a bead",
		"[0]:[0]\n[1]":               "is not a bead",
		"[0]:[0]\n[-1]:[1]":          "is not a bead",
		"[0]:[0]\n[1 2]:[1]":         "is not a bead",
		"[0]:[0]\n[99999999999]:[1]": "is not a bead",
		"[0]:[0]\n[1, 1]:[1]":        "names a line twice",
		"[0]:[0]\n[1]:[1]:NaN":       "is not a confidence",
		"0 0\n[1]:[1]":               "is not a rung",
		"0 0\n1 1 good":              "is not a confidence",
		"0 0\n2000000000 1":          "is past line",
		"0 0\n2 2\n3 1":              "is below the rung 2 2",
	} {
		_, err := beads.Read(strings.NewReader(text))
		var fault *bitext.InputError
		if !errors.As(err, &fault) || fault.Line != strings.Count(text, "\n")+1 || !strings.Contains(fault.Cause, cause) || fault.Remedy == "" {
			t.Errorf("%q gives %v, want %q on the last line", text, err, cause)
		}
	}
}
