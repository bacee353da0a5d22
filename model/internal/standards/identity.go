package standards

import (
	"slices"
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/records"
)

// TitleParts is a title, in the parts that tell two records apart.
type TitleParts struct {
	Proper, Subtitle string
	// Part is the number and name of a volume, within the title of its set.
	Part string
}

// titleCodes gives the subfields of each part, by the tag of the title.
var titleCodes = map[string]struct{ subtitle, part []string }{
	"245": {subtitle: []string{"b"}, part: []string{"n", "p"}},
	"200": {subtitle: []string{"e"}, part: []string{"h", "i"}},
}

// TitleParts returns the title of a record, or the heading of an authority.
func (s *Standard) TitleParts(r records.Record) TitleParts {
	tag := s.TitleField("").Tag
	codes, known := titleCodes[tag]
	if !known {
		return TitleParts{Proper: s.Title(r)}
	}
	if s == Intermarc {
		codes = titleCodes["200"]
	}
	var subtitle, part []string
	proper := records.Field{Tag: tag}
	for _, sub := range records.First(r, tag).Subfields {
		switch {
		case slices.Contains(codes.subtitle, sub.Code):
			subtitle = append(subtitle, sub.Value)
		case slices.Contains(codes.part, sub.Code):
			part = append(part, sub.Value)
		default:
			proper.Subfields = append(proper.Subfields, sub)
		}
	}
	return TitleParts{
		Proper:   s.Title(records.Record{Leader: r.Leader, Fields: []records.Field{proper}}),
		Subtitle: chars.Readable(strings.Join(subtitle, " ")),
		Part:     chars.Readable(strings.Join(part, " ")),
	}
}

// PPN returns the number that the ABES gives a record, from its address in 003.
// A library's own copy keeps that, under another 001.
func PPN(r records.Record) string {
	for _, site := range []string{"sudoc.fr/", "idref.fr/"} {
		if _, ppn, found := strings.Cut(records.First(r, "003").Value, site); found {
			return strings.TrimSpace(ppn)
		}
	}
	return ""
}

// LanguageOfResource returns the code of the language that the resource is in, or "".
func (s *Standard) LanguageOfResource(r records.Record) string { return s.page.language(r) }
