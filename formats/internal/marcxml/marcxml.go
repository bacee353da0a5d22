// Package marcxml reads and writes MARCXML and MarcXchange, alone or inside an
// SRU or OAI-PMH response.
//
// Elements are known by their local name, whatever their namespace. The parser
// is its own because it must give the offset of every part, and go on past a
// bad record. It expands the five predefined entities and character references
// and nothing else; a fuzz test holds it equal to encoding/xml.
package marcxml

import (
	"strings"

	"epitome/formats/internal/syntax"
)

// Syntax implements [syntax.Syntax].
type Syntax struct {
	// Xchange selects MarcXchange, which differs only in what is written.
	Xchange bool
}

// Recognises accepts any XML: what holds no record is named after it is read.
func (x Syntax) Recognises(head string) bool {
	head = strings.TrimLeft(head, " \t")
	return len(head) > 1 && head[0] == '<' && (head[1] == '?' || head[1] == '!' || isNameStart(head[1])) &&
		strings.Contains(head[:min(len(head), 16<<10)], "info:lc/xmlns/marcxchange") == x.Xchange
}

// Example implements [syntax.Syntax].
func (Syntax) Example(raw string) string {
	var t tag
	t.scan(raw, 0)
	p := strings.TrimSuffix(t.name, t.local)
	subfield := "<" + p + `subfield code="a"></` + p + "subfield>"
	return "<" + p + `datafield tag="500" ind1=" " ind2=" ">` + subfield + "</" + p + "datafield>"
}

// Assemble implements [syntax.Syntax].
func (Syntax) Assemble(raw string, _ *syntax.Layout, plan []syntax.Slot) (string, error) {
	indent := func(slot int) string { return syntax.SpaceBefore(raw, plan[slot].Start) }
	return syntax.Splice(raw, plan, indent, syntax.IsGap), nil
}

// IsPacked implements [syntax.Packer], for SRU's recordPacking=string.
func (Syntax) IsPacked(raw string) bool { return strings.HasPrefix(raw, "&") }

// Unescape implements [syntax.Packer]. A reference beyond ASCII stays, since it
// means the same inside the record.
func (Syntax) Unescape(packed string) (byte, int) {
	if r, size := entity(packed); size > 0 && r < 0x80 {
		return byte(r), size
	}
	return packed[0], 1
}

// Escape implements [syntax.Packer].
func (Syntax) Escape(text string) string { return string(appendEscaped(nil, text)) }
