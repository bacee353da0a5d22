package catalogue

import (
	"slices"

	"epitome/model"
)

// asStored gives the edited fields of a record the form that the system will. A
// change then compares equal to itself once saved.
func (s *Store) asStored(base, edited model.Record) model.Record {
	var fields []model.Field
	for _, f := range edited.Fields {
		if !slices.ContainsFunc(base.Fields, f.Equal) {
			f = s.system.AsStored(f)
			if isEmpty(f) {
				continue
			}
		}
		fields = append(fields, f)
	}
	edited.Fields = fields
	return edited
}

// keptAs reports whether the system holds the fields that it was sent.
func (s *Store) keptAs(standard *model.Standard, stored, sent []model.Field) bool {
	return slices.EqualFunc(s.asCompared(standard, stored), s.asCompared(standard, sent), model.Field.Equal)
}

func (s *Store) asCompared(standard *model.Standard, fields []model.Field) []model.Field {
	var all []model.Field
	for _, f := range fields {
		all = append(all, s.system.AsCompared(standard, f))
	}
	return slices.DeleteFunc(all, isEmpty)
}

func isEmpty(f model.Field) bool { return f.Value == "" && len(f.Subfields) == 0 }
