package syntax

import (
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"

	"epitome/model"
)

// Rewrite returns the bytes of the record with its fields changed from before into after.
// Before is what they decode to: all of them, or only those of [Source.Brief].
func (s *Source) Rewrite(before, after model.Record) (string, error) {
	fields := s.Layout.Fields
	slots, stored := s.keepAll(), s.indexesOf(before)
	from, old, changed := difference(before.Fields, after.Fields)
	stored = stored[from : from+len(old)]
	for _, i := range stored {
		slots[i].Pieces = nil
	}
	w := rewriter{Source: s}
	if len(changed) > 0 {
		w.decomposed = s.Decomposed()
	}
	for n, p := range placeFields(old, changed) {
		piece := Piece{Tag: changed[n].Tag}
		var was model.Field
		if len(stored) > 0 {
			p.slot = stored[p.slot]
		}
		if p.from >= 0 {
			was, p.from = old[p.from], stored[p.from]
		}
		if p.same {
			piece = Piece{Tag: fields[p.from].Tag, Raw: Of(s.Raw, fields[p.from].Span)}
		} else {
			var err error
			piece.Raw, err = w.field(changed[n], was, p)
			if err != nil {
				return "", err
			}
		}
		slots[p.slot].Pieces = append(slots[p.slot].Pieces, piece)
	}
	return s.Syntax.Assemble(s.Raw, &s.Layout, slots)
}

// keepAll returns a plan that changes nothing, valid until the next call. It has at least one slot.
func (s *Source) keepAll() []Slot {
	fields := s.Layout.Fields
	if len(fields) == 0 {
		return []Slot{{Span: At(s.Layout.Insert, s.Layout.Insert)}}
	}
	s.slots = slices.Grow(s.slots[:0], len(fields))[:len(fields)]
	s.pieces = slices.Grow(s.pieces[:0], len(fields))[:len(fields)]
	for i, f := range fields {
		s.pieces[i] = Piece{Tag: f.Tag, Raw: Of(s.Raw, f.Span)}
		s.slots[i] = Slot{Span: f.Span, Pieces: s.pieces[i : i+1 : i+1]}
	}
	return s.slots
}

// indexesOf returns the place in the layout of each field of a whole or brief record.
func (s *Source) indexesOf(r model.Record) []int {
	isWhole := len(r.Fields) == len(s.Layout.Fields)
	s.indexes = s.indexes[:0]
	for i := range s.Layout.Fields {
		if isWhole || needed.has(s.Layout.Fields[i].Tag) {
			s.indexes = append(s.indexes, i)
		}
	}
	return s.indexes
}

// difference leaves out the fields that two records share at both ends, and
// says how many stood before. For an insertion it keeps one, to give it a place.
func difference(before, after []model.Field) (from int, old, changed []model.Field) {
	shortest, end := min(len(before), len(after)), 0
	for from < shortest && before[from].Equal(after[from]) {
		from++
	}
	for from+end < shortest && before[len(before)-1-end].Equal(after[len(after)-1-end]) {
		end++
	}
	switch {
	case len(after) <= len(before) && len(after)-from-end <= 1:
	case from > 0:
		from--
	case end > 0:
		end--
	}
	return from, before[from : len(before)-end], after[from : len(after)-end]
}

// A placement says where one new item goes and which old one it is made from.
type placement struct {
	slot int
	// from is the old item that it equals or succeeds, or -1.
	from int
	same bool
}

func placeFields(before, after []model.Field) []placement {
	switch {
	case len(after) == 0:
		return nil
	case len(before) == 1 && len(after) == 1 && before[0].Tag == after[0].Tag:
		return []placement{{same: before[0].Equal(after[0])}}
	}
	return place(fieldKeys(before), fieldKeys(after), func(i, j int) bool { return before[i].Tag == after[j].Tag })
}

func placeSubfields(before, after []model.Subfield) []placement {
	differing, haveSameCodes := 0, len(before) == len(after)
	for i := 0; haveSameCodes && i < len(before); i++ {
		haveSameCodes = before[i].Code == after[i].Code
		if before[i].Value != after[i].Value {
			differing++
		}
	}
	if !haveSameCodes || differing > 1 {
		akin := func(i, j int) bool { return before[i].Code == after[j].Code }
		return place(subfieldKeys(before), subfieldKeys(after), akin)
	}
	places := make([]placement, len(after))
	for i := range places {
		places[i] = placement{slot: i, from: i, same: before[i] == after[i]}
	}
	return places
}

// place maps the items of after onto the slots of before, which must not be
// empty. Items are given as keys; akin says that one may be an edit of another.
func place(before, after []string, akin func(before, after int) bool) []placement {
	places := make([]placement, 0, len(after))
	old := 0
	keep := func(until int) {
		for ; old < until; old++ {
			places = append(places, placement{slot: old, from: old, same: true})
		}
	}
	for _, d := range lcs.DiffLines(before, after) {
		keep(d.Start)
		next := d.Start // the first old item that no new one has succeeded
		for i := d.ReplStart; i < d.ReplEnd; i++ {
			p := placement{slot: max(0, min(d.Start+i-d.ReplStart, d.End-1)), from: slices.Index(before, after[i])}
			p.same = p.from >= 0
			for j := next; j < d.End && p.from < 0; j++ {
				if akin(j, i) && !slices.Contains(after, before[j]) {
					p.from, next = j, j+1
				}
			}
			// A field that was both moved and edited still has its own spelling.
			for j := 0; j < len(before) && p.from < 0; j++ {
				if akin(j, i) && !slices.Contains(after, before[j]) {
					p.from = j
				}
			}
			places = append(places, p)
		}
		old = d.End
	}
	keep(len(before))
	return places
}

func fieldKeys(fields []model.Field) []string {
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = strings.Join(append([]string{f.Tag, f.Ind1, f.Ind2, f.Value}, subfieldKeys(f.Subfields)...), "\xfe")
	}
	return keys
}

// subfieldKeys joins with bytes that decoded text cannot hold.
func subfieldKeys(subfields []model.Subfield) []string {
	keys := make([]string, len(subfields))
	for i, sub := range subfields {
		keys[i] = sub.Code + "\xff" + sub.Value
	}
	return keys
}

// KeepsTheRest reports whether another record has the same bytes in all the fields that [Source.Brief] leaves out.
func (s *Source) KeepsTheRest(other *Source) bool {
	isBrief := func(fields []Field) bool { return len(fields) > 0 && needed.has(fields[0].Tag) }
	for a, b := s.Layout.Fields, other.Layout.Fields; ; a, b = a[1:], b[1:] {
		for isBrief(a) {
			a = a[1:]
		}
		for isBrief(b) {
			b = b[1:]
		}
		if len(a) == 0 || len(b) == 0 {
			return len(a) == len(b)
		}
		if a[0].Tag != b[0].Tag || Of(s.Raw, a[0].Span) != Of(other.Raw, b[0].Span) {
			return false
		}
	}
}
