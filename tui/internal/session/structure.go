package session

import (
	"slices"

	"epitome/model"
)

// AddSubfield goes to an empty row for a code, adding one if need be. A subfield
// that does not repeat and has a row is only focused.
func (s *Session) AddSubfield(code string) {
	if !s.MayEdit() {
		return
	}
	def, field := s.Standard.Field(), s.Form.Field()
	row := slices.IndexFunc(field.Rows, func(r Row) bool { return r.Kind == SubfieldRow && r.Code == code && r.Value == "" })
	if sub, _ := def.Subfield(code); row < 0 && !sub.Repeats {
		if row = field.rowWith(code); row >= 0 {
			s.Say(model.Say("$%s does not repeat; here is the one there is.", "$%s n'est pas répétable ; voici celle qui existe.", code))
		}
	}
	if row < 0 {
		row = field.insertRow(def, code)
		s.Form = s.Form.withField(field)
	}
	s.FocusRow(s.Form.Cursor.Field, row)
}

// group returns the focused subfield's index among the field's groups, or -1 on an indicator.
func (s *Session) group() (starts []int, n int) {
	starts = s.Form.Field().groups()
	n, exact := slices.BinarySearch(starts, s.Form.Cursor.Row)
	if !exact {
		n--
	}
	if n < 0 {
		s.Warn(model.Say("The cursor is not in a subfield.", "Le curseur n'est pas dans une sous-zone."))
	}
	return starts, n
}

// DeleteSubfield removes the focused subfield. A usual one keeps its empty row.
func (s *Session) DeleteSubfield() {
	if !s.MayEdit() {
		return
	}
	starts, n := s.group()
	if n < 0 {
		return
	}
	def, field, row := s.Standard.Field(), s.Form.Field(), starts[n]
	code := field.Rows[row].Code
	field.Rows = slices.Delete(slices.Clone(field.Rows), row, starts[n+1])
	if sub, _ := def.Subfield(code); sub.Usual && field.rowWith(code) < 0 {
		row = field.insertRow(def, code)
	}
	row = min(row, len(field.Rows)-1)
	s.store(model.Say("deletion of $%s", "suppression de $%s", code), false, field, row, len(field.Rows[row].Value))
	s.Say(model.Say("$%s is deleted.", "$%s est supprimée.", code))
}

// MoveSubfield takes the focused subfield past the next stored one, or with -1 the one before.
func (s *Session) MoveSubfield(by int) {
	if !s.MayEdit() {
		return
	}
	starts, n := s.group()
	if n < 0 {
		return
	}
	field, other := s.Form.Field(), n+by
	for other >= 0 && other < len(starts)-1 && !field.Rows[starts[other]].isStored() {
		other += by
	}
	if other < 0 || other >= len(starts)-1 {
		s.Say(model.Say("The subfield can go no further.", "La sous-zone ne peut pas aller plus loin."))
		return
	}
	moved, to := field.Rows[starts[n]:starts[n+1]], starts[other]
	if by > 0 {
		to = starts[other+1] - len(moved)
	}
	field.Rows = slices.Insert(slices.Delete(slices.Clone(field.Rows), starts[n], starts[n+1]), to, moved...)
	s.store(model.Say("move of a subfield", "déplacement d'une sous-zone"), false, field, to+s.Form.Cursor.Row-starts[n], s.Form.Cursor.Offset)
}

// NewField opens an empty field after the others. Typing in it stores it.
func (s *Session) NewField() {
	if !s.mayChange() {
		return
	}
	s.learnSource()
	at := slices.IndexFunc(s.Form.Fields, func(f Field) bool { return !f.Stored })
	if at < 0 {
		if at = slices.IndexFunc(s.Form.Fields, func(f Field) bool { return f.Former }); at < 0 {
			at = len(s.Form.Fields)
		}
		s.Form.Fields = slices.Insert(slices.Clone(s.Form.Fields), at, blankField(s.Standard.Field()))
		s.Form.Cursor = Cursor{Field: at}
	}
	s.FocusField(at)
}

// DeleteField removes the focused field.
func (s *Session) DeleteField() {
	if !s.MayEdit() {
		return
	}
	was := s.Form
	if !was.Field().Stored {
		s.Form = newForm(s.Standard, s.Record)
		s.history.seal()
		return
	}
	edits, note := s.Standard.Remove(s.Record, was.Field().At)
	s.restructure(model.Say("deletion of a field", "suppression d'une zone"), edits, func() { s.refocus(-1, was) })
	s.Say(model.Say("The %s is deleted; undo brings it back. %s", "La zone %s est supprimée ; annuler la rétablit. %s", was.Field().Tag, note))
}

// MoveField swaps the focused field with the next of its tag, or with -1 the one before.
func (s *Session) MoveField(by int) {
	if !s.MayEdit() {
		return
	}
	was, field := s.Form, s.Form.Field()
	abstracts := s.Standard.Abstracts(s.Record)
	for to := field.At + by; field.Stored && to >= 0 && to < len(s.Record.Fields); to += by {
		if s.Record.Fields[to].Tag != field.Tag || !slices.Contains(abstracts, to) {
			continue
		}
		a, b := s.Record.Fields[field.At:field.At+1], s.Record.Fields[to:to+1]
		edits := []model.Edit{{At: field.At, Old: a, New: b}, {At: to, Old: b, New: a}}
		s.restructure(model.Say("move of a field", "déplacement d'une zone"), edits, func() { s.refocus(to, was) })
		return
	}
	s.Say(model.Say("The field can go no further.", "La zone ne peut pas aller plus loin."))
}
