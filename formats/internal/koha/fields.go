package koha

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"epitome/model"
)

// AsStored implements [system.System]: Koha composes accents, and keeps nothing empty.
func (*Client) AsStored(f model.Field) model.Field { return respelled(f, norm.NFC.String) }

// AsCompared implements [system.System]. The preference StripWhitespaceChars has
// Koha trim subfields, and turn line breaks into spaces.
func (*Client) AsCompared(f model.Field) model.Field { return unlinked(respelled(f, trimmed)) }

func trimmed(text string) string {
	lines := strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
	return strings.TrimSpace(norm.NFC.String(strings.Join(lines, " ")))
}

// unlinked drops from a heading the $9 in which Koha links it to its authority.
func unlinked(f model.Field) model.Field {
	if strings.IndexAny(f.Tag, "167") == 0 {
		f.Subfields = slices.DeleteFunc(f.Subfields, func(sub model.Subfield) bool { return sub.Code == "9" })
	}
	return f
}

// respelled drops the subfields that come out empty.
func respelled(f model.Field, respell func(string) string) model.Field {
	var subfields []model.Subfield
	for _, sub := range f.Subfields {
		sub.Value = respell(sub.Value)
		if sub.Value != "" {
			subfields = append(subfields, sub)
		}
	}
	f.Subfields = subfields
	return f
}
