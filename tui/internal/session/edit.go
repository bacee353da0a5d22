package session

import (
	"slices"
	"strings"

	"epitome/model"
	"epitome/tui/internal/form"
)

var (
	typing   = model.Say("typing", "saisie")
	deleting = model.Say("deletion", "effacement")

	notAnIndicator = model.Say("An indicator is a digit or a blank.", "Un indicateur est un chiffre ou un blanc.")
	formIsStale    = model.Say(
		"The record no longer matches the form, so nothing was changed.",
		"La notice ne correspond plus au formulaire : rien n'a été modifié.")
)

// store commits a new version of the focused field, with the cursor in it.
func (s *Session) store(name model.Message, joins bool, field form.Field, row, offset int) {
	if field.Stored {
		field.Mark = s.Standard.MarkOf(s.Record, field.At)
	}
	changed, edit := s.Form.Storing(field, s.Record)
	changed.Cursor = form.Cursor{Field: changed.Cursor.Field, Row: row}.At(offset)
	r, ok := s.Record.Apply(edit)
	if !ok {
		s.Warn(formIsStale)
		return
	}
	var followed model.Record
	if field.Mark == nil {
		followed = s.keepTypingInStep(r, edit)
	} else {
		followed = s.keepTypingMarked(r, edit, field.Mark)
	}
	s.commit(name, joins, followed, func() { s.Form = changed.Shifted(model.Diff(r, followed)) })
}

// replace puts words in the place of a span of the focused row.
func (s *Session) replace(name model.Message, joins bool, at model.Span, words string) {
	row, box := s.Form.Row(), s.Form.Box().Replaced(at, words)
	removesEmptySubfield := box.Text == "" && row.IsStored()
	if box.Text == row.Value && !removesEmptySubfield {
		s.Form.Cursor.Caret = box.Caret
		return
	}
	field := s.Form.Field().With(s.Standard.Field(), s.Form.Cursor.Row, box.Text)
	s.store(name, joins, field, s.Form.Cursor.Row, box.Offset)
}

// Type puts typed text at the cursor, or in the place of the selection. On an
// indicator it chooses by digit.
func (s *Session) Type(text string) {
	if !s.MayEdit() {
		return
	}
	if s.Form.Row().Kind == form.IndicatorRow {
		for _, r := range text {
			s.SetIndicator(string(r))
		}
		return
	}
	if s.endsLongRun() {
		s.history.seal()
	}
	s.replace(typing, true, s.Form.Cursor.Selection(), text)
}

// endsLongRun reports the end of a sentence in a long run of typing, so that
// one undo does not take a whole page.
func (s *Session) endsLongRun() bool {
	const longRun = 200
	h, at := &s.history, s.Form.Cursor.Offset
	if h.run != typing || !strings.HasSuffix(s.Form.Row().Value[:at], ". ") {
		return false
	}
	return at-h.done[len(h.done)-1].before.form.Cursor.Selection().Start > longRun
}

// Delete removes a span of the focused row. Single characters join into one step.
func (s *Session) Delete(at model.Span, single bool) {
	switch {
	case !s.MayEdit():
	case s.Form.Row().Kind == form.IndicatorRow:
		s.SetIndicator(model.Blank)
	default:
		s.replace(deleting, single, at, "")
	}
}

// SetValue replaces all of the focused row.
func (s *Session) SetValue(name model.Message, value string) {
	switch {
	case !s.MayEdit():
	case s.Form.Row().Kind == form.IndicatorRow:
		s.SetIndicator(value)
	default:
		s.replace(name, false, model.Span{End: len(s.Form.Row().Value)}, value)
	}
}

// SetIndicator gives the focused indicator a digit, or a blank written as a space or #.
func (s *Session) SetIndicator(value string) {
	if value == "#" || value == "" {
		value = model.Blank
	}
	if len(value) != 1 || !strings.ContainsAny(value, " 0123456789") {
		s.Warn(notAnIndicator)
		return
	}
	if s.MayEdit() {
		s.replace(model.Say("indicator", "indicateur"), true, model.Span{End: len(s.Form.Row().Value)}, value)
	}
}

// StepIndicator takes the next defined value, or with -1 the one before.
func (s *Session) StepIndicator(by int) {
	row := s.Form.Row()
	choices := s.Describe(row).Choices
	i := slices.IndexFunc(choices, func(v model.IndicatorValue) bool { return v.Value == row.Value })
	if i < 0 {
		i, by = 0, 0
	}
	s.SetIndicator(choices[(i+by+len(choices))%len(choices)].Value)
}
