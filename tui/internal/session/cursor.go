package session

import (
	"slices"

	"epitome/model"
	"epitome/tui/internal/text"
)

// Focus moves the cursor. A new field that is left empty goes away.
func (s *Session) Focus(to Cursor) {
	if to.Field != s.Form.Cursor.Field || to.Row != s.Form.Cursor.Row {
		s.learnSource()
	}
	s.history.seal()
	from := s.Form.Cursor.Field
	others := slices.ContainsFunc(s.Form.Fields, func(f Field) bool { return f.Stored && !f.Former })
	if to.Field != from && !s.Form.Field().Stored && others {
		s.Form.Fields = slices.Delete(slices.Clone(s.Form.Fields), from, from+1)
		if to.Field > from {
			to.Field--
		}
	}
	s.Form.Cursor = to
}

// FocusRow puts the cursor at the end of a row.
func (s *Session) FocusRow(field, row int) {
	s.Focus(Cursor{field, row, len(s.Form.Fields[field].Rows[row].Value)})
}

// StepRow moves to the next input, or with -1 to the one before. Past either
// end it wraps around if asked, and otherwise reports false.
func (s *Session) StepRow(by int, wrap bool) bool {
	c, n := s.Form.Cursor, len(s.Form.Fields)
	if n == 0 {
		return false
	}
	if c.Row += by; c.Row < 0 || c.Row >= len(s.Form.Field().Rows) {
		if c.Field += by; !wrap && (c.Field < 0 || c.Field >= n) {
			return false
		}
		if c.Field, c.Row = (c.Field+n)%n, 0; by < 0 {
			c.Row = len(s.Form.Fields[c.Field].Rows) - 1
		}
	}
	s.FocusRow(c.Field, c.Row)
	return true
}

// FocusField puts the cursor at the end of a field's text.
func (s *Session) FocusField(field int) {
	if n := len(s.Form.Fields); n > 0 {
		form := s.Form
		form.focusText(s.Standard.Field(), (field+n)%n)
		s.Focus(form.Cursor)
	}
}

// cursorOf returns where a finding is, and false if it is in no field of the form.
func (s *Session) cursorOf(f model.Finding) (Cursor, bool) {
	field := s.Form.fieldAt(f.Field)
	if field < 0 {
		return Cursor{Field: -1}, false
	}
	form := s.Form
	form.focusText(s.Standard.Field(), field)
	if row, spans := form.Fields[field].RowOf(s.Standard.Field(), f); row >= 0 {
		if form.focus(field, row); len(spans) > 0 && spans[0].End < form.Cursor.Offset {
			form.Cursor.Offset = spans[0].Start
		}
	}
	return form.Cursor, true
}

// FocusFinding puts the cursor on a finding of the record at hand.
func (s *Session) FocusFinding(f model.Finding) {
	if c, ok := s.cursorOf(f); ok {
		s.Focus(c)
	}
}

// refocus returns to a field of the record after the form was rebuilt, and to
// the row that is most like the one that had the cursor.
func (s *Session) refocus(at int, was Form) {
	field := s.Form.fieldAt(at)
	if field < 0 {
		s.Form.focusText(s.Standard.Field(), min(was.Cursor.Field, len(s.Form.Fields)-1))
		return
	}
	s.Form.focusText(s.Standard.Field(), field)
	old, rows := was.Row(), s.Form.Fields[field].Rows
	like := func(r Row) bool { return r.Kind == old.Kind && r.Code == old.Code && r.Index == old.Index }
	row := was.Cursor.Row
	if row >= len(rows) || !like(rows[row]) {
		row = slices.IndexFunc(rows, like)
	}
	if row >= 0 {
		s.Form.Cursor = Cursor{field, row, carriedOffset(old.Value, rows[row].Value, was.Cursor.Offset)}
	}
}

// carriedOffset keeps the cursor by the same words when a text changes around it.
func carriedOffset(before, after string, at int) int {
	if at == len(before) || len(after) < at || after[:at] != before[:at] {
		at = max(0, len(after)-(len(before)-at))
	}
	if at == len(after) {
		return at
	}
	return text.Previous(after, at+1)
}
