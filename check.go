package wordmap

import (
	"errors"
	"fmt"

	"github.com/wordmap/wordmap/internal/agree"
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/textio"
)

// A FieldError reports a part of a call that cannot be used:
//
//	groups[1].target[0]: position 7 is outside the target, which has 5 tokens
type FieldError struct {
	Field   string // spelled as in a JSON-RPC request
	Problem string
	kind    error
}

func (e *FieldError) Error() string { return e.Field + ": " + e.Problem }

// Unwrap returns [ErrUnknownID], [ErrTooLong] or nil.
func (e *FieldError) Unwrap() error { return e.kind }

var (
	// ErrUnknownID is wrapped by the error for an id that the engine does not have.
	ErrUnknownID = errors.New("unknown id")
	// ErrTooLong is wrapped by the error for a pair with over 2,000 tokens on a side.
	ErrTooLong = errors.New("too many tokens")
)

func fieldErrorf(field, problem string, args ...any) *FieldError {
	return &FieldError{Field: field, Problem: fmt.Sprintf(problem, args...)}
}

// within puts the name of the enclosing field before that of e.
func (e *FieldError) within(field string, args ...any) *FieldError {
	e.Field = fmt.Sprintf(field, args...) + "." + e.Field
	return e
}

func unknownID(field, id string) *FieldError {
	return &FieldError{field, fmt.Sprintf("no pair has the id %s; add it first", textio.Quote(id)), ErrUnknownID}
}

var sideNames = [2]string{"source", "target"}

func lengthsOf(pair Pair) [2]int { return [2]int{len(pair.Source), len(pair.Target)} }

func checkPair(pair Pair) *FieldError {
	for side, length := range lengthsOf(pair) {
		if length > agree.MaxTokens {
			problem := fmt.Sprintf("%d tokens are over the limit of %d; split the pair into sentences", length, agree.MaxTokens)
			return &FieldError{sideNames[side], problem, ErrTooLong}
		}
	}
	return nil
}

func checkPosition(side, position int, lengths [2]int) *FieldError {
	if position >= 0 && position < lengths[side] {
		return nil
	}
	return fieldErrorf(sideNames[side], "position %d is outside the %s, which has %s; count from 0",
		position, sideNames[side], textio.Plural(lengths[side], "token"))
}

// mostLinks is the size of the largest group that a person may make.
const mostLinks = 1 << 16

func checkSize(sources, targets int) *FieldError {
	if int64(sources)*int64(targets) <= mostLinks {
		return nil
	}
	return fieldErrorf("target", "%d words by %d are over the limit of %d links; split the group", sources, targets, mostLinks)
}

func checkGroups(field string, groups []Group, lengths [2]int) error {
	holders := [2][]int{make([]int, lengths[0]), make([]int, lengths[1])} // 1 + the group of each word
	for k, group := range groups {
		if len(group.Source)+len(group.Target) == 0 {
			return fieldErrorf(fmt.Sprintf("%s[%d]", field, k), "the group has no words; give it a source or a target position")
		}
		if err := checkSize(len(group.Source), len(group.Target)); err != nil {
			return err.within("%s[%d]", field, k)
		}
		for side, positions := range corpus.Sides(group) {
			for index, position := range positions {
				err := checkPosition(side, position, lengths)
				if err == nil && holders[side][position] > 0 {
					err = fieldErrorf(sideNames[side], "%s word %d is already in %s[%d]; a word belongs to one group, once",
						sideNames[side], position, field, holders[side][position]-1)
				}
				if err != nil {
					err.Field += fmt.Sprintf("[%d]", index)
					return err.within("%s[%d]", field, k)
				}
				holders[side][position] = k + 1
			}
		}
	}
	return nil
}

func checkLinks(field string, links []Link, lengths [2]int) error {
	for k, link := range links {
		for side, position := range [2]int{link.Source, link.Target} {
			if err := checkPosition(side, position, lengths); err != nil {
				return err.within("%s[%d]", field, k)
			}
		}
	}
	return nil
}
