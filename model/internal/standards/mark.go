package standards

import (
	"slices"
	"strconv"
	"strings"

	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

// A Mark is the 883s of a summary, apart from their record. Each has one $8: the link to that summary.
type Mark []records.Field

// MarkOf returns the mark of field i, or nil.
func (s *Standard) MarkOf(r records.Record, i int) Mark {
	var mark Mark
	for _, j := range s.Provenance(r, i) {
		links := fieldLinks(r.Fields[j])
		for _, sub := range r.Fields[i].Subfields {
			if isProvenanceLink(sub) && slices.Contains(links, fieldLinkNumber(sub.Value)) {
				mark = append(mark, relinked(r.Fields[j], sub.Value))
				break
			}
		}
	}
	return mark
}

// Unlinked returns some subfields of a summary without its links to the mark.
func (m Mark) Unlinked(subfields []records.Subfield) []records.Subfield {
	var others []records.Subfield
	for _, sub := range subfields {
		leadsTo := func(f records.Field) bool { return fieldLinkNumber(f.Get("8")) == fieldLinkNumber(sub.Value) }
		if !isProvenanceLink(sub) || !slices.ContainsFunc(m, leadsTo) {
			others = append(others, sub)
		}
	}
	return others
}

// has reports an 883 that says the same as one of the mark's, whatever it is linked to.
func (m Mark) has(f records.Field) bool {
	return slices.ContainsFunc(m, func(own records.Field) bool { return relinked(f, "").Equal(relinked(own, "")) })
}

// isProvenanceLink is false for the $8 that numbers the parts of a split note.
func isProvenanceLink(sub records.Subfield) bool {
	return sub.Code == "8" && fieldLinkNumber(sub.Value) != "" && !strings.HasSuffix(sub.Value, `\x`)
}

// relinked returns a field whose only tie to other fields is one $8.
func relinked(f records.Field, link string) records.Field {
	subfields := []records.Subfield{{Code: "8", Value: link}}
	for _, sub := range f.Subfields {
		if sub.Code != "6" && sub.Code != "8" {
			subfields = append(subfields, sub)
		}
	}
	f.Subfields = subfields
	return f
}

// WithMark returns the record with a mark on the summary at index i, and what to tell of it.
// A standard with no place for the mark leaves the record as it is.
func (s *Standard) WithMark(r records.Record, i int, mark Mark) (records.Record, messages.Message) {
	if len(mark) == 0 {
		return r, messages.Message{}
	}
	if s.provenanceTag == "" {
		return r, mark.leftBehind()
	}
	r.Fields = slices.Clone(r.Fields)
	for _, f := range mark {
		link, isThere := s.linkFor(r, i, f, mark)
		if !slices.Contains(r.Fields[i].Subfields, records.Subfield{Code: "8", Value: link}) {
			r.Fields[i] = s.Adding(r.Fields[i], "8", link)
		}
		if isThere {
			continue
		}
		f = relinked(f, link)
		r.Fields = slices.Insert(r.Fields, max(placeByLink(r, f), lastOfRun(r, i)+1), f)
	}
	return r, mark.carried()
}

// linkFor returns the $8 that is to tie summary i to f, an 883 of its mark, and whether the record has that 883.
func (s *Standard) linkFor(r records.Record, i int, f records.Field, mark Mark) (link string, isThere bool) {
	own := f.Get("8")
	leadsToIt := func(link string) bool {
		linked := s.provenanceOf(r, relinked(records.Field{}, link))
		isSame := func(j int) bool { return Mark{f}.has(r.Fields[j]) }
		isForeign := func(j int) bool { return !mark.has(r.Fields[j]) }
		return slices.ContainsFunc(linked, isSame) && !slices.ContainsFunc(linked, isForeign)
	}
	if leadsToIt(own) {
		return own, true
	}
	others := slices.Concat(r.Fields[:i], r.Fields[i+1:])
	if !slices.ContainsFunc(others, func(other records.Field) bool { return areLinked(other, f) }) {
		return own, false
	}
	for _, other := range others {
		if other.Tag == f.Tag && leadsToIt(other.Get("8")) {
			return other.Get("8"), true
		}
	}
	return FreeFieldLink(r) + `\p`, false
}

// placeByLink keeps the 883s in the order of their numbers, so that one that comes back stands where it did.
func placeByLink(r records.Record, f records.Field) int {
	at := slices.IndexFunc(r.Fields, func(other records.Field) bool {
		return other.Tag == f.Tag && highestLink(other) > highestLink(f)
	})
	if at < 0 {
		return r.Place(f.Tag)
	}
	return at
}

// lastOfRun returns the last of the fields that follow field i with its tag.
// A new 883 goes after them, so that even in a record out of order they do not move.
func lastOfRun(r records.Record, i int) int {
	for i+1 < len(r.Fields) && r.Fields[i+1].Tag == r.Fields[i].Tag {
		i++
	}
	return i
}

// FreeFieldLink returns a $8 number that no field of the record has.
func FreeFieldLink(r records.Record) string {
	highest := 0
	for _, f := range r.Fields {
		highest = max(highest, highestLink(f))
	}
	return strconv.Itoa(highest + 1)
}

func highestLink(f records.Field) int {
	highest := 0
	for _, number := range fieldLinks(f) {
		n, _ := strconv.Atoi(number)
		highest = max(highest, n)
	}
	return highest
}

// made says how far the summary is machine-made. It is zero if no 883 says that it is.
func (m Mark) made() messages.Message {
	for _, f := range m {
		switch f.Ind1 {
		case "0":
			return messages.Say("This summary is machine-made", "Ce résumé est produit par une machine")
		case "1":
			return messages.Say(
				"This summary is partly machine-made",
				"Ce résumé est produit en partie par une machine")
		}
	}
	return messages.Message{}
}

func (m Mark) carried() messages.Message {
	if m.made().IsZero() {
		return messages.Say("This summary keeps its %s.", "Ce résumé garde sa zone %s.", m[0].Tag)
	}
	return messages.Say("%s, and keeps the %s that says so.", "%s, et garde la zone %s qui le dit.", m.made(), m[0].Tag)
}

func (m Mark) leftBehind() messages.Message {
	if m.made().IsZero() {
		return messages.Say(
			"This record has no place for the summary's %s.",
			"Cette notice n'a pas de place pour la zone %s du résumé.", m[0].Tag)
	}
	return messages.Say(
		"%s, but is not marked so here: only MARC 21 has the %s.",
		"%s, mais n'est pas signalé comme tel ici : seul MARC 21 a la zone %s.", m.made(), m[0].Tag)
}
