package standards

import (
	"slices"
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

// fieldLinks returns the link numbers in the $8 of a field, without leading zeros.
func fieldLinks(f records.Field) []string {
	var numbers []string
	for _, value := range records.Values(f, "8") {
		if number := fieldLinkNumber(value); number != "" {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// fieldLinkNumber returns the number that a $8 starts with, or "".
func fieldLinkNumber(value string) string {
	value = strings.TrimSpace(value)
	number := value[:len(value)-len(strings.TrimLeft(value, "0123456789"))]
	for len(number) > 1 && number[0] == '0' {
		number = number[1:]
	}
	return number
}

func areLinked(a, b records.Field) bool {
	links := fieldLinks(b)
	return slices.ContainsFunc(fieldLinks(a), func(number string) bool { return slices.Contains(links, number) })
}

// Provenance returns the indexes of the fields that say how field i was made: in
// MARC 21, each 883 with its link number.
func (s *Standard) Provenance(r records.Record, i int) []int {
	return s.provenanceOf(r, r.Fields[i])
}

func (s *Standard) provenanceOf(r records.Record, f records.Field) []int {
	if s.provenanceTag == "" || f.Tag == s.provenanceTag || !records.Has(f, "8") {
		return nil
	}
	// The parts of a split note are numbered apart, and may have the number of an 883 by chance.
	f.Subfields = slices.DeleteFunc(slices.Clone(f.Subfields), func(sub records.Subfield) bool {
		return !isProvenanceLink(sub)
	})
	var found []int
	for j, other := range r.Fields {
		if other.Tag == s.provenanceTag && areLinked(f, other) {
			found = append(found, j)
		}
	}
	return found
}

// MachineMade says that the record marks field i as made by machine, and by what. It is zero otherwise.
func (s *Standard) MachineMade(r records.Record, i int) messages.Message {
	for _, j := range s.Provenance(r, i) {
		f := r.Fields[j]
		var said messages.Message
		switch f.Ind1 {
		case "0":
			said = messages.Say(
				"Machine-made, according to field %s", "Produit par une machine, d'après la zone %s", f.Tag)
		case "1":
			said = messages.Say(
				"Partly machine-made, according to field %s",
				"Produit en partie par une machine, d'après la zone %s", f.Tag)
		default:
			continue
		}
		if process := processOf(f); process != "" {
			said = messages.Say("%s: %s", "%s : %s", said, process)
		}
		return messages.Say("%s.", "%s.", said)
	}
	return messages.Message{}
}

// processOf returns the process, the date and the agency of an 883.
func processOf(f records.Field) string {
	date := strings.TrimSpace(f.Get("d"))
	if len(date) == len("20240201") && chars.AllDigits(date) {
		date = date[:4] + "-" + date[4:6] + "-" + date[6:]
	}
	parts := slices.DeleteFunc([]string{f.Get("a"), date, f.Get("q")}, chars.IsBlank)
	return strings.TrimRight(chars.Shortened(chars.Readable(strings.Join(parts, ", "))), ". ")
}

// DropProvenance returns the edits that remove, from after, each 883 that described
// a summary which is gone and describes nothing else, and what to tell of them.
func (s *Standard) DropProvenance(before, after records.Record) ([]records.Edit, messages.Message) {
	if s.provenanceTag == "" || records.FieldIndex(after, s.provenanceTag) < 0 {
		return nil, messages.Message{}
	}
	var doomed []int
	for _, i := range s.Abstracts(before) {
		described := s.provenanceOf(after, before.Fields[i])
		// A summary whose text is still there has only had its $8 changed, and someone may be typing it.
		text := s.Text(before.Fields[i])
		if described != nil && s.countText(after, text) < s.countText(before, text) {
			doomed = append(doomed, described...)
		}
	}
	slices.Sort(doomed)
	var edits []records.Edit
	for _, j := range slices.Backward(slices.Compact(doomed)) {
		describes := func(f records.Field) bool { return f.Tag != s.provenanceTag && areLinked(f, after.Fields[j]) }
		if !slices.ContainsFunc(after.Fields, describes) {
			edits = append(edits, records.ReplaceField(after, j))
		}
	}
	if edits == nil {
		return nil, messages.Message{}
	}
	return edits, messages.Say(
		"The %s that described only that summary is removed too.",
		"La zone %s qui ne décrivait que ce résumé est aussi supprimée.", s.provenanceTag)
}

func (s *Standard) countText(r records.Record, text string) int {
	n := 0
	for _, i := range s.Abstracts(r) {
		if s.Text(r.Fields[i]) == text {
			n++
		}
	}
	return n
}

// KeepInStep returns the edits that must follow a change from before to after, and
// what to tell of them. No standard has both an 883 and theses.
func (s *Standard) KeepInStep(before, after records.Record) ([]records.Edit, messages.Message) {
	if s.provenanceTag != "" {
		return s.DropProvenance(before, after)
	}
	return s.followThesis(before, after)
}
