package koha

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"epitome/formats/internal/system"
	"epitome/model"
)

// AsStored implements [system.System]: Koha composes accents, and keeps nothing empty.
func (*Client) AsStored(f model.Field) model.Field { return system.Respelled(f, norm.NFC.String) }

// AsCompared implements [system.System]. The preference StripWhitespaceChars has
// Koha trim subfields, and turn line breaks into spaces.
func (c *Client) AsCompared(standard *model.Standard, f model.Field) model.Field {
	codes, isRewritten := c.rewritten(standard)[f.Tag]
	if isRewritten && codes == whole {
		return model.Field{Tag: f.Tag}
	}
	return without(codes, system.Respelled(f, trimmed))
}

// whole stands for all of a field, in place of the codes of some subfields.
const whole = ""

// rewritten gives, by tag, the subfields that Koha sets at a save: the time, its ids, the
// character set, the key that sorts call numbers and the type of an authority. It keeps items elsewhere.
func (c *Client) rewritten(standard *model.Standard) map[string]string {
	isUNIMARC := strings.HasPrefix(standard.ID(), "unimarc")
	switch {
	case c.table == Authorities && isUNIMARC:
		return map[string]string{"001": whole, "005": whole, "100": "a", "152": "b"}
	case c.table == Authorities:
		return map[string]string{"001": whole, "005": whole, "942": "a"}
	case isUNIMARC:
		return map[string]string{"001": whole, "005": whole, "090": "a9", "100": "a", "995": whole}
	}
	return map[string]string{"005": whole, "942": "6", "952": whole, "999": "cd"}
}

func trimmed(text string) string {
	lines := strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
	return strings.TrimSpace(norm.NFC.String(strings.Join(lines, " ")))
}

// without drops some subfields and, from a field that may be a heading, the $9 that links it to its authority.
func without(codes string, f model.Field) model.Field {
	if !strings.HasPrefix(f.Tag, "0") && !strings.HasPrefix(f.Tag, "9") {
		codes += "9"
	}
	isDropped := func(sub model.Subfield) bool { return sub.Code != "" && strings.Contains(codes, sub.Code) }
	f.Subfields = slices.DeleteFunc(f.Subfields, isDropped)
	return f
}
