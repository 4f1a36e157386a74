package bitext

import "fmt"

// An InputError reports input that cannot be used, and what to do about it:
//
//	train.txt:12: "cat|||" joins a word to the separator; put a space on each side of |||
type InputError struct {
	File          string
	Line          int // counted from 1, or 0 if the fault is in no one line
	Cause, Remedy string
}

func (e *InputError) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s; %s", e.File, e.Cause, e.Remedy)
	}
	return fmt.Sprintf("%s:%d: %s; %s", e.File, e.Line, e.Cause, e.Remedy)
}
