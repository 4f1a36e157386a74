package cli

import (
	"slices"
	"testing"
)

func TestADropInIsFoundByTheNameOfTheBinary(t *testing.T) {
	for _, c := range []struct{ args, rest []string }{
		{[]string{"bin/hunalign", "-text"}, []string{"-text"}},
		{[]string{"Hunalign.EXE", "hunalign"}, []string{"hunalign"}},
		{[]string{"wordmap", "hunalign", "-text"}, []string{"-text"}},
		{[]string{"hunalign/wordmap", "align", "hunalign"}, nil},
	} {
		if run, rest := findDropIn(c.args); !slices.Equal(rest, c.rest) || (run == nil) != (c.rest == nil) {
			t.Errorf("%q: got %q", c.args, rest)
		}
	}
}
