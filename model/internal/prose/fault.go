package prose

import (
	"iter"
	"slices"

	"epitome/model/internal/chars"
)

// Certainty says how far a repair can be trusted.
type Certainty int

// The certainties, from least to most.
const (
	Unknown Certainty = iota // only a person can tell what should stand there
	Likely                   // a person should look at the repair
	Sure                     // no cataloguer would undo the repair
)

func sureIf(condition bool) Certainty {
	if condition {
		return Sure
	}
	return Likely
}

// A Fault is a span of a text and, unless that is Unknown, what should stand there.
type Fault struct {
	chars.Span
	With      string
	Certainty Certainty
}

func fault(start, end int, with string, certainty Certainty) Fault {
	return Fault{Span: chars.Span{Start: start, End: end}, With: with, Certainty: certainty}
}

// In returns the faulty part of the text.
func (f Fault) In(text string) string { return text[f.Start:f.End] }

// Faults stand in the order of their text, and do not overlap.
type Faults []Fault

// Only returns the faults that have one of the certainties.
func (all Faults) Only(certainties ...Certainty) Faults {
	var kept Faults
	for _, f := range all {
		if slices.Contains(certainties, f.Certainty) {
			kept = append(kept, f)
		}
	}
	return kept
}

// ByRepair yields the faults whose repair is known and then the others, if there are any.
func (all Faults) ByRepair() iter.Seq[Faults] {
	return func(yield func(Faults) bool) {
		for _, group := range [...]Faults{all.Only(Sure, Likely), all.Only(Unknown)} {
			if len(group) > 0 && !yield(group) {
				return
			}
		}
	}
}

// AreSure reports whether every repair is sure.
func (all Faults) AreSure() bool {
	return !slices.ContainsFunc(all, func(f Fault) bool { return f.Certainty != Sure })
}

// Spans returns where the faults are.
func (all Faults) Spans() []chars.Span {
	spans := make([]chars.Span, len(all))
	for i, f := range all {
		spans[i] = f.Span
	}
	return spans
}

// Repaired returns the text with every repair that is known.
func (all Faults) Repaired(text string) string {
	repairs := make([]chars.Repair, 0, len(all))
	for _, f := range all {
		if f.Certainty != Unknown {
			repairs = append(repairs, chars.Repair{Span: f.Span, With: f.With})
		}
	}
	return chars.Repaired(text, repairs)
}

// Cover reports whether an offset is inside one of the faults.
func (all Faults) Cover(at int) bool {
	_, found := slices.BinarySearchFunc(all, at, func(f Fault, at int) int {
		switch {
		case f.End <= at:
			return -1
		case f.Start > at:
			return 1
		}
		return 0
	})
	return found
}

// end returns where the last fault ends, or 0.
func (all Faults) end() int {
	if len(all) == 0 {
		return 0
	}
	return all[len(all)-1].End
}

// merged adds more faults, except those that overlap one already there.
func (all Faults) merged(more Faults) Faults {
	if len(all) == 0 {
		return more
	}
	if len(more) == 0 {
		return all
	}
	var out Faults
	for _, f := range more {
		for len(all) > 0 && all[0].End <= f.Start {
			out, all = append(out, all[0]), all[1:]
		}
		if len(all) == 0 || f.End <= all[0].Start {
			out = append(out, f)
		}
	}
	return append(out, all...)
}
