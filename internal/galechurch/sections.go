package galechurch

import (
	"slices"

	"github.com/wordmap/wordmap/bitext"
)

// A section is the part of a document pair between two breaks or two-sided anchors.
type section struct {
	document       int
	source, target []item        // without the sentences of anchors
	start          bitext.Break  // the first sentence of each side, anchored or not
	untranslated   []bitext.Bead // one-sided anchors, whose place on the other side is still open
	closing        *bitext.Bead  // the anchor that follows, if any
}

func shapeOf(bead bitext.Bead) Shape { return Shape{len(bead.Source), len(bead.Target)} }

func after(place bitext.Break, shape Shape) bitext.Break {
	return bitext.Break{Source: place.Source + shape.Source, Target: place.Target + shape.Target}
}

func sectionsOf(document int, pair bitext.DocumentPair, items [2][]item) []section {
	type boundary struct {
		from, to bitext.Break
		anchor   *bitext.Bead
	}
	var boundaries []boundary
	for _, place := range append(slices.Clip(pair.Breaks), bitext.Break{Source: len(items[0]), Target: len(items[1])}) {
		boundaries = append(boundaries, boundary{place, place, nil})
	}
	// One-sided anchors are found by their first sentence.
	untranslated := [2]map[int]bitext.Bead{{}, {}}
	for _, anchor := range pair.Anchors {
		anchor = bitext.Bead{Source: slices.Clone(anchor.Source), Target: slices.Clone(anchor.Target), Confidence: 1}
		switch shape := shapeOf(anchor); {
		case !shape.oneSided():
			from := bitext.Break{Source: anchor.Source[0], Target: anchor.Target[0]}
			boundaries = append(boundaries, boundary{from, after(from, shape), &anchor})
		case shape.Source > 0:
			untranslated[0][anchor.Source[0]] = anchor
		case shape.Target > 0:
			untranslated[1][anchor.Target[0]] = anchor
		}
	}
	slices.SortStableFunc(boundaries, func(a, b boundary) int { return a.from.Source + a.from.Target - b.from.Source - b.from.Target })

	sections := make([]section, len(boundaries))
	var start bitext.Break
	for k, end := range boundaries {
		s := &sections[k]
		s.document, s.start, s.closing = document, start, end.anchor
		s.source = s.setAside(items[0][start.Source:end.from.Source], untranslated[0])
		s.target = s.setAside(items[1][start.Target:end.from.Target], untranslated[1])
		start = end.to
	}
	return sections
}

// setAside returns the items that are in no anchor, and keeps the anchors for withAnchors.
func (s *section) setAside(items []item, anchors map[int]bitext.Bead) (free []item) {
	if len(anchors) == 0 {
		return items
	}
	for k := 0; k < len(items); k++ {
		if anchor, found := anchors[items[k].index]; found {
			s.untranslated = append(s.untranslated, anchor)
			k += len(anchor.Source) + len(anchor.Target) - 1
		} else {
			free = append(free, items[k])
		}
	}
	return free
}

// withAnchors puts the section's anchors among the beads of its other sentences.
func (s *section) withAnchors(beads []bitext.Bead) []bitext.Bead {
	split := slices.IndexFunc(s.untranslated, func(anchor bitext.Bead) bool { return len(anchor.Source) == 0 })
	if split < 0 {
		split = len(s.untranslated)
	}
	sourceOnly, targetOnly := s.untranslated[:split], s.untranslated[split:]
	all := make([]bitext.Bead, len(beads)+len(s.untranslated))
	place := s.start
	for k := range all {
		next := &beads
		if len(sourceOnly) > 0 && sourceOnly[0].Source[0] == place.Source {
			next = &sourceOnly
		} else if len(targetOnly) > 0 && targetOnly[0].Target[0] == place.Target {
			next = &targetOnly
		}
		all[k], *next = (*next)[0], (*next)[1:]
		place = after(place, shapeOf(all[k]))
	}
	if s.closing != nil {
		all = append(all, *s.closing)
	}
	return all
}
