package syntax

import (
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"

	"epitome/model"
)

// Piece is a field or subfield as written.
type Piece struct{ Tag, Raw string }

// Slot is the place of one stored field or subfield, and what comes to stand
// there: the same bytes, others, nothing, or several pieces.
type Slot struct {
	Span
	Pieces []Piece
}

// Splice returns raw with each slot filled. Pieces are parted by gap, and an
// emptied slot takes one neighbouring gap with it, if isGap accepts that text.
// Everything else between the slots, a comment for one, stays.
func Splice(raw string, slots []Slot, gap func(slot int) string, isGap func(string) bool) string {
	var out strings.Builder
	at, written := 0, false
	for i, slot := range slots {
		between := raw[at:slot.Start]
		dropped := i > 0 && isGap(between) && (len(slot.Pieces) == 0 || !written)
		if !dropped {
			out.WriteString(between)
		}
		for n, piece := range slot.Pieces {
			if n > 0 {
				out.WriteString(gap(i))
			}
			out.WriteString(piece.Raw)
			written = true
		}
		at = slot.End
	}
	return out.String() + raw[at:]
}

// IsGap accepts white space and the comma of JSON.
func IsGap(text string) bool { return strings.Trim(text, " \t\r\n,") == "" }

// A placement says where one new item goes and which old one it is made from.
type placement struct {
	slot int
	// from is the old item that it equals or succeeds, or -1.
	from int
	same bool
}

// place maps the items of after onto the slots of before, which must not be
// empty. Items are given as keys; akin says that one may be an edit of another.
func place(before, after []string, akin func(before, after int) bool) []placement {
	places := make([]placement, 0, len(after))
	old := 0
	keep := func(until int) {
		for ; old < until; old++ {
			places = append(places, placement{old, old, true})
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

// Rewrite returns the bytes of the record with its fields changed from before,
// which is what they decode to, into after.
func (s *Source) Rewrite(before, after model.Record) (string, error) {
	fields := s.Layout.Fields
	slots := make([]Slot, max(1, len(fields)))
	for i, f := range fields {
		slots[i].Span = f.Span
	}
	w := rewriter{Source: s, decomposed: s.Decomposed()}
	akin := func(i, j int) bool { return before.Fields[i].Tag == after.Fields[j].Tag }
	for i, p := range place(fieldKeys(before), fieldKeys(after), akin) {
		f := after.Fields[i]
		piece := Piece{Tag: f.Tag}
		if p.same {
			piece = Piece{fields[p.from].Tag, Of(s.Raw, fields[p.from].Span)}
		} else {
			var err error
			if piece.Raw, err = w.field(f, before, p); err != nil {
				return "", err
			}
		}
		slots[p.slot].Pieces = append(slots[p.slot].Pieces, piece)
	}
	return s.Syntax.Assemble(s.Raw, &s.Layout, slots)
}

func fieldKeys(r model.Record) []string {
	keys := make([]string, len(r.Fields))
	for i, f := range r.Fields {
		keys[i] = strings.Join(append([]string{f.Tag, f.Ind1, f.Ind2, f.Value}, subfieldKeys(f)...), "\xfe")
	}
	return keys
}

// subfieldKeys joins with bytes that decoded text cannot hold.
func subfieldKeys(f model.Field) []string {
	keys := make([]string, len(f.Subfields))
	for i, sub := range f.Subfields {
		keys[i] = sub.Code + "\xff" + sub.Value
	}
	return keys
}
