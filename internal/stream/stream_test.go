package stream

import (
	"errors"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/wordmap/wordmap/bitext"
)

// counting returns a reader of numbered pairs that reuses its slices, and then fails with end.
func counting(pairs, tokens, padding int, end error) func() (bitext.Pair, error) {
	pair, n := bitext.Pair{Source: make([]bitext.Token, tokens)}, 0
	return func() (bitext.Pair, error) {
		if n == pairs {
			return bitext.Pair{}, end
		}
		pair.Source[0] = bitext.Token{Text: strconv.Itoa(n), Tag: strings.Repeat("x", padding)}
		n++
		return pair, nil
	}
}

func TestRelayPassesAFloodInFullBatchesAndThenItsError(t *testing.T) {
	broken := errors.New("broken")
	for _, c := range []struct{ tokens, padding, full int }{{1, 0, batchPairs}, {batchTokens / 8, 0, 8}, {1, batchBytes / 4, 4}} {
		synctest.Test(t, func(t *testing.T) {
			var sizes []int
			next, pairs := 0, 4*c.full
			err := Relay(counting(pairs, c.tokens, c.padding, broken), func(batch []bitext.Pair) error {
				synctest.Wait() // the reader gets as far ahead as it may
				for _, pair := range batch {
					if pair.Source[0].Text != strconv.Itoa(next) {
						t.Fatalf("pair %d is %s", next, pair.Source[0].Text)
					}
					next++
				}
				sizes = append(sizes, len(batch))
				return nil
			})
			if err != broken || next != pairs || slices.Max(sizes) != c.full || len(sizes) > 5 {
				t.Errorf("%+v: got batches of %v and error %v", c, sizes, err)
			}
		})
	}
}

func TestRelayAnswersEachPairBeforeTheNext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // which fails on a deadlock
		turn, read, answers := make(chan bool, 1), counting(5, 1, 0, io.EOF), 0
		turn <- true
		err := Relay(func() (bitext.Pair, error) { <-turn; return read() }, func([]bitext.Pair) error {
			answers++
			turn <- true
			return nil
		})
		if err != nil || answers != 5 {
			t.Errorf("%d answers, error %v", answers, err)
		}
	})
}

func TestRelayStopsReadingAfterAFailure(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // which fails if the reader is left behind
		if err := Relay(counting(-1, 1, 0, nil), func([]bitext.Pair) error { return io.ErrClosedPipe }); err != io.ErrClosedPipe {
			t.Errorf("got %v", err)
		}
	})
}

func TestSampleKeepsEveryFieldOfAToken(t *testing.T) {
	if packed, all := len(fieldsOf(new(bitext.Token))), reflect.TypeFor[bitext.Token]().NumField(); packed != all {
		t.Errorf("%d of %d fields are packed", packed, all)
	}
}

func TestSampleIsEvenOrderedAndRepeatable(t *testing.T) {
	const pairs, size, kept = 20_000, 2000, 777
	pairAt := func(n int) bitext.Pair {
		return bitext.Pair{Source: []bitext.Token{{Text: strconv.Itoa(n), Tag: "N"}, {Text: "é"}}, Target: []bitext.Token{{Text: "a", Lemma: "b", Strong: "G1", Chunk: "B-NP"}}}
	}
	draw := func() (numbers []int) {
		s := Sample{Size: size}
		for n := range pairs {
			if n == kept {
				s.Keep(n, pairAt(n))
			} else {
				s.Offer(n, pairAt(n))
			}
		}
		err := s.Drain(func(n int, pair bitext.Pair) error {
			if numbers = append(numbers, n); !reflect.DeepEqual(pair, pairAt(n)) {
				t.Fatalf("pair %d came back as %v", n, pair)
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
		return numbers
	}
	numbers := draw()
	if len(numbers) != size+1 || !slices.IsSorted(numbers) || !slices.Contains(numbers, kept) || !slices.Equal(numbers, draw()) {
		t.Fatalf("the sample is %v", numbers)
	}
	var tenths [10]int
	for _, n := range numbers {
		tenths[n*10/pairs]++
	}
	if slices.Min(tenths[:]) < 150 || slices.Max(tenths[:]) > 250 {
		t.Errorf("the tenths of the input gave %v pairs", tenths)
	}
}
