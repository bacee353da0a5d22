package syntax

import "strings"

// Piece is a field or subfield as written.
type Piece struct{ Tag, Raw string }

// Slot is the place of one stored field or subfield, and what comes to stand
// there: the same bytes, others, nothing, or several pieces.
type Slot struct {
	Span
	Pieces []Piece
}

// Splice returns raw with each slot filled. Pieces are separated by gap, and an
// emptied slot takes one neighbouring gap with it, if isGap accepts that text.
// Everything else between the slots, a comment for one, stays.
func Splice(raw string, slots []Slot, gap func(slot int) string, isGap func(string) bool) string {
	var out strings.Builder
	out.Grow(len(raw) + len(raw)/8)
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
	out.WriteString(raw[at:])
	return out.String()
}

// IsGap accepts white space and the comma of JSON.
func IsGap(text string) bool { return strings.Trim(text, " \t\r\n,") == "" }
