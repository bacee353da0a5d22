package model

import "slices"

// Crosswalk returns an abstract of standard s as a field of another standard,
// and the subfields that have no place there. A first indicator that is lost is
// listed with an empty code. Links to other fields of the record are always
// dropped, since the result is meant for another record.
func (s *Standard) Crosswalk(f Field, to *Standard) (Field, []Subfield) {
	out := dataField(to.field.Tag)
	var dropped []Subfield
	if s == to {
		out.Ind1, out.Ind2 = f.Ind1, f.Ind2
		for _, sub := range f.Subfields {
			if sub.Code == "6" || sub.Code == "8" {
				dropped = append(dropped, sub)
			} else {
				out.Subfields = append(out.Subfields, sub)
			}
		}
		return out, dropped
	}
	if f.Ind1 != Blank && len(s.field.Indicators[0]) > 0 {
		dropped = append(dropped, Subfield{Value: f.Ind1})
	}
	if text := s.Text(f); text != "" {
		out = to.field.adding(out, to.field.code(RoleText), text)
	}
	code, languageAt, _ := s.languageCode(f)
	for i, sub := range f.Subfields {
		role, carried := s.field.Role(sub.Code), false
		switch {
		case role == RoleText, role == RoleMoreText, isBlank(sub.Value):
			continue
		case i == languageAt:
			if l, known := LanguageByCode(code); known {
				out, carried = to.withLanguage(out, l)
			}
		case slices.Contains([]Role{RoleLink, RoleSource, RoleLanguage}, role):
			if def, ok := to.field.Subfield(to.field.code(role)); ok && (def.Repeats || out.index(def.Code) < 0) {
				out, carried = to.field.adding(out, def.Code, sub.Value), true
			}
		}
		if !carried {
			dropped = append(dropped, sub)
		}
	}
	return out, dropped
}
