package session

import (
	"slices"

	"epitome/model"
	"epitome/tui/internal/form"
	"epitome/tui/internal/textbox"
)

// Focus moves the cursor, with its selection. A new field that is left empty goes away.
func (s *Session) Focus(to form.Cursor) {
	from := s.Form.Cursor
	if to.Field != from.Field || to.Row != from.Row {
		s.Suggester.learnSource()
	}
	s.history.seal()
	others := slices.ContainsFunc(s.Form.Fields, func(f form.Field) bool { return f.Stored && !f.Former })
	if to.Field != from.Field && !s.Form.Field().Stored && others {
		s.Form.Fields = slices.Delete(slices.Clone(s.Form.Fields), from.Field, from.Field+1)
		if to.Field > from.Field {
			to.Field--
		}
	}
	s.Form.Cursor = to
}

// SetCaret moves the cursor, or selects, within the focused row.
func (s *Session) SetCaret(caret textbox.Caret) {
	to := s.Form.Cursor
	to.Caret = caret
	if s.Form.Row().Kind == form.IndicatorRow {
		to = to.At(caret.Offset) // a choice has nothing to select
	}
	s.Focus(to)
}

// SelectAll selects the whole of the focused row.
func (s *Session) SelectAll() { s.SetCaret(textbox.Over(model.Span{End: len(s.Form.Row().Value)})) }

// FocusRow puts the cursor at the end of a row.
func (s *Session) FocusRow(field, row int) { s.Focus(s.Form.EndOfRow(field, row)) }

// StepRow moves to the next input, or with -1 to the one before. Past either
// end it wraps around if asked, and otherwise reports false.
func (s *Session) StepRow(by int, wrap bool) bool {
	to, ok := s.Form.Stepped(by, wrap)
	if ok {
		s.Focus(to)
	}
	return ok
}

// FocusField puts the cursor at the end of a field's text.
func (s *Session) FocusField(field int) {
	if n := len(s.Form.Fields); n > 0 {
		s.Focus(s.Form.EndOfText(s.Standard.Field(), (field+n)%n))
	}
}

// FocusFinding puts the cursor on a finding of the record at hand.
func (s *Session) FocusFinding(f model.Finding) {
	if to, ok := s.Form.OnFinding(s.Standard.Field(), f); ok {
		s.Focus(to)
	}
}

// FocusIndicator goes to an indicator, giving it a row if it has none.
func (s *Session) FocusIndicator(n int) {
	if !s.MayEdit() {
		return
	}
	field, row := s.Form.Field().WithIndicatorRow(n)
	s.Form = s.Form.WithField(field)
	s.FocusRow(s.Form.Cursor.Field, row)
}

// refocus returns to a field of the record after the form was rebuilt.
func (s *Session) refocus(at int, was form.Form) {
	s.Form.Cursor = s.Form.Following(s.Standard.Field(), was, at)
}
