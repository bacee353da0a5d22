// Package marcjson reads and writes MARC-in-JSON: one object, an array, an
// object a line, or an object packed in a string as Koha's API returns it.
package marcjson

import (
	"strings"

	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Syntax implements [syntax.Syntax].
type Syntax struct{}

var start = model.Pattern(`^\s*(\{\s*("|\}|$)|\[\s*([{\["\]]|$)|"\{)`)

// Recognises accepts any JSON: what holds no record is named after it is read.
func (Syntax) Recognises(head string) bool { return start().MatchString(head) }

// Example implements [syntax.Syntax].
func (Syntax) Example(string) string { return `{"500":{"ind1":" ","ind2":" ","subfields":[{"a":""}]}}` }

// Assemble implements [syntax.Syntax].
func (Syntax) Assemble(raw string, _ *syntax.Layout, plan []syntax.Slot) (string, error) {
	gap := func(int) string { return "," + syntax.SpaceBefore(raw, plan[len(plan)-1].Start) }
	return syntax.Splice(raw, plan, gap, syntax.IsGap), nil
}

// IsPacked implements [syntax.Packer].
func (Syntax) IsPacked(raw string) bool { return strings.HasPrefix(raw, `"`) }

// Unescape implements [syntax.Packer]. An escape beyond ASCII stays, since it
// means the same inside the record's own strings.
func (Syntax) Unescape(packed string) (byte, int) {
	if r, size := escape(packed); size > 0 && r < 0x80 {
		return byte(r), size
	}
	return packed[0], 1
}

// Escape implements [syntax.Packer].
func (Syntax) Escape(text string) string { return string(appendEscaped(nil, text)) }

// Frame implements [syntax.Syntax]: an array, with a record a line.
func (Syntax) Frame() (open, between, end string) { return "[\n", ",\n", "\n]\n" }

// opening starts the object at an index of a list.
func opening(i int) string {
	if i == 0 {
		return "{"
	}
	return ",{"
}

// Write implements [syntax.Syntax], always in UTF-8.
func (Syntax) Write(out []byte, r model.Record, _ syntax.Context) ([]byte, error) {
	before := len(out)
	quoted := func(before, value string) {
		out = append(appendEscaped(append(append(out, before...), '"'), value), '"')
	}
	quoted(`{"leader":`, r.Leader)
	out = append(out, `,"fields":[`...)
	for i, f := range r.Fields {
		quoted(opening(i), f.Tag)
		if f.IsControl() {
			quoted(":", f.Value)
			out = append(out, '}')
			continue
		}
		if f.Value != "" {
			return out[:before], syntax.StrayText(&f)
		}
		quoted(`:{"ind1":`, f.Ind1)
		quoted(`,"ind2":`, f.Ind2)
		out = append(out, `,"subfields":[`...)
		for j, sub := range f.Subfields {
			quoted(opening(j), sub.Code)
			quoted(":", sub.Value)
			out = append(out, '}')
		}
		out = append(out, "]}}"...)
	}
	return append(out, "]}"...), nil
}
