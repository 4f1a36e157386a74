// Package tmx writes translation memories as TMX 1.4b, and reads them from TMX and from XLIFF
// 1.2 and 2. Both work as streams, a unit at a time.
package tmx

// Languages are the BCP 47 codes of the two sides, such as "de" and "en-GB".
type Languages struct {
	Source, Target string
}

// A Unit is a text and its translation.
type Unit struct {
	Source, Target string
	// Props are written, but not read.
	Props []Prop
}

// A Prop is a fact about a unit. By custom its Type starts with "x-", as in "x-confidence".
type Prop struct {
	Type, Value string
}
