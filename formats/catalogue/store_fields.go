package catalogue

import (
	"slices"

	"epitome/formats/internal/merge"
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
		all = append(all, s.compared(standard, f))
	}
	return slices.DeleteFunc(all, isEmpty)
}

// compared leaves out of a field what the system or the site may change. A summary always counts.
func (s *Store) compared(standard *model.Standard, f model.Field) model.Field {
	if slices.Contains(s.rewrites, f.Tag) && f.Tag != standard.Field().Tag {
		return model.Field{Tag: f.Tag}
	}
	return s.system.AsCompared(standard, f)
}

// indexOf returns the place of a field among others, as far as the system keeps it, or -1.
func (s *Store) indexOf(standard *model.Standard, fields []model.Field, f model.Field) int {
	wanted := s.compared(standard, f)
	return slices.IndexFunc(fields, func(other model.Field) bool {
		return other.Tag == f.Tag && s.compared(standard, other).Equal(wanted)
	})
}

// difference returns the fields that are only in a, and only in b, apart from the system's own.
func (s *Store) difference(standard *model.Standard, a, b []model.Field) (onlyA, onlyB []model.Field) {
	isOwn := func(f model.Field) bool { return isEmpty(s.compared(standard, f)) }
	onlyB = slices.DeleteFunc(slices.Clone(b), isOwn)
	for _, f := range a {
		if i := s.indexOf(standard, onlyB, f); i >= 0 {
			onlyB = slices.Delete(onlyB, i, i+1)
		} else if !isOwn(f) {
			onlyA = append(onlyA, f)
		}
	}
	return onlyA, onlyB
}

// gone returns the fields of which a later record has no version at all.
func (s *Store) gone(standard *model.Standard, earlier, later []model.Field) []model.Field {
	lost, found := s.difference(standard, earlier, later)
	var gone []model.Field
	for i, successor := range merge.Successors(lost, found) {
		if successor < 0 {
			gone = append(gone, lost[i])
		}
	}
	return gone
}

func isEmpty(f model.Field) bool { return f.Value == "" && len(f.Subfields) == 0 }
