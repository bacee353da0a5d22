package session

import (
	"slices"

	"epitome/model"
	"epitome/tui/internal/form"
)

var notInSubfield = model.Say("The cursor is not in a subfield.", "Le curseur n'est pas dans une sous-zone.")

// AddSubfield goes to an empty row for a code, adding one if need be. A subfield
// that does not repeat and has a row is only focused.
func (s *Session) AddSubfield(code string) {
	if !s.MayEdit() {
		return
	}
	def, field := s.Standard.Field(), s.Form.Field()
	sub, _ := def.Subfield(code)
	row := slices.IndexFunc(field.Rows, func(r form.Row) bool {
		return r.Kind == form.SubfieldRow && r.Code == code && r.Value == ""
	})
	switch {
	case row >= 0:
	case !sub.Repeats && field.RowWith(code) >= 0:
		row = field.RowWith(code)
		s.Say(model.Say(
			"$%s is not repeatable, so the cursor is now in the existing one.",
			"$%s n'est pas répétable : le curseur est placé dans celle qui existe.", code))
	default:
		field, row = field.WithNewRow(def, code)
		s.Form = s.Form.WithField(field)
	}
	s.FocusRow(s.Form.Cursor.Field, row)
}

// mayEditSubfield reports whether the cursor is in a subfield that takes changes, and says why not.
func (s *Session) mayEditSubfield() bool {
	if !s.MayEdit() {
		return false
	}
	if s.Form.Row().Kind == form.IndicatorRow {
		s.Warn(notInSubfield)
		return false
	}
	return true
}

// DeleteSubfield removes the focused subfield. A usual one keeps its empty row.
func (s *Session) DeleteSubfield() {
	if !s.mayEditSubfield() {
		return
	}
	code := s.Form.Row().Code
	field, row := s.Form.Field().WithoutSubfield(s.Standard.Field(), s.Form.Cursor.Row)
	s.store(model.Say("deletion of $%s", "suppression de $%s", code), false, field, row, len(field.Rows[row].Value))
	s.Say(model.Say("$%s is deleted.", "$%s est supprimée.", code))
}

// MoveSubfield takes the focused subfield past the next stored one, or with -1 the one before.
func (s *Session) MoveSubfield(by int) {
	if !s.mayEditSubfield() {
		return
	}
	field, row := s.Form.Field().WithSubfieldMoved(s.Form.Cursor.Row, by)
	if row < 0 {
		s.Say(model.Say("The subfield cannot be moved any further.", "La sous-zone ne peut pas aller plus loin."))
		return
	}
	s.store(model.Say("move of a subfield", "déplacement d'une sous-zone"), false, field, row, s.Form.Cursor.Offset)
}

// NewField opens an empty field after the others. Typing in it stores it.
func (s *Session) NewField() {
	if !s.MayChange() {
		return
	}
	s.Suggester.learnSource()
	at := slices.IndexFunc(s.Form.Fields, func(f form.Field) bool { return !f.Stored })
	if at < 0 {
		at = slices.IndexFunc(s.Form.Fields, func(f form.Field) bool { return f.Former })
		if at < 0 {
			at = len(s.Form.Fields)
		}
		s.Form.Fields = slices.Insert(slices.Clone(s.Form.Fields), at, form.BlankField(s.Standard.Field()))
		s.Form.Cursor = form.Cursor{Field: at}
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
		s.Form = form.New(s.Standard, s.Record)
		s.history.seal()
		return
	}
	edits, note := s.Standard.Remove(s.Record, was.Field().At)
	s.Say(model.Say(
		"The %s is deleted; undo brings it back.",
		"La zone %s est supprimée ; annuler la rétablit.", was.Field().Tag))
	s.sayAlso(note)
	s.restructure(model.Say("deletion of a field", "suppression d'une zone"), edits, func() { s.refocus(-1, was) })
}

// neighbour returns the record's index of the next summary with the focused
// field's tag, or with -1 the one before. It is -1 if there is none.
func (s *Session) neighbour(by int) int {
	field, summaries := s.Form.Field(), s.Standard.Abstracts(s.Record)
	for at := field.At + by; field.Stored && at >= 0 && at < len(s.Record.Fields); at += by {
		if s.Record.Fields[at].Tag == field.Tag && slices.Contains(summaries, at) {
			return at
		}
	}
	return -1
}

// MoveField swaps the focused field with the next of its tag, or with -1 the one before.
func (s *Session) MoveField(by int) {
	if !s.MayEdit() {
		return
	}
	was, from, to := s.Form, s.Form.Field().At, s.neighbour(by)
	if to < 0 {
		s.Say(model.Say("The field cannot be moved any further.", "La zone ne peut pas aller plus loin."))
		return
	}
	moved, passed := s.Record.Fields[from:from+1], s.Record.Fields[to:to+1]
	edits := []model.Edit{{At: from, Old: moved, New: passed}, {At: to, Old: passed, New: moved}}
	s.restructure(model.Say("move of a field", "déplacement d'une zone"), edits, func() { s.refocus(to, was) })
}
