package session

import (
	"slices"
	"strings"
	"unicode/utf8"

	"epitome/model"
)

// store commits a new version of the focused field, with the cursor in it.
func (s *Session) store(name model.Message, joins bool, field Field, row, offset int) {
	form := s.Form.withField(field)
	form.Cursor.Row, form.Cursor.Offset = row, offset
	focused := &form.Fields[form.Cursor.Field]
	value, stored := field.Value()
	edit := model.Edit{At: field.At}
	if field.Stored {
		edit.Old = []model.Field{s.Record.Fields[field.At]}
	} else if field.At < 0 {
		edit.At = s.Record.Place(field.Tag)
	}
	if stored {
		edit.New = []model.Field{value}
	}
	for i := range form.Fields {
		if other := &form.Fields[i]; other != focused && (other.At > edit.At || other.At == edit.At && other.Stored) {
			other.At += len(edit.New) - len(edit.Old)
		}
	}
	if focused.Stored = stored; stored {
		focused.At = edit.At
	}
	r, _ := s.Record.Apply(edit)
	s.commit(name, joins, r, func() { s.Form = form })
}

// replace puts text in the place of a span of the focused row.
func (s *Session) replace(name model.Message, joins bool, at model.Span, text string) {
	value, row := s.Form.Row().Value, s.Form.Cursor.Row
	if changed := value[:at.Start] + text + value[at.End:]; changed != value || s.Form.Row().wasEmpty {
		s.store(name, joins, s.Form.Field().with(s.Standard.Field(), row, changed), row, at.Start+len(text))
	}
}

var (
	typing   = model.Say("typing", "saisie")
	deleting = model.Say("deletion", "effacement")
)

// Type inserts typed text at the cursor. On an indicator it chooses by digit.
func (s *Session) Type(text string) {
	if !s.MayEdit() {
		return
	}
	row, at := s.Form.Row(), s.Form.Cursor.Offset
	if row.Kind == IndicatorRow {
		for _, r := range text {
			s.SetIndicator(string(r))
		}
		return
	}
	// A long run is cut at a sentence, so that one undo does not take a whole page.
	const longRun = 200
	if h := &s.history; h.run == typing && strings.HasSuffix(row.Value[:at], ". ") && at-h.done[len(h.done)-1].before.form.Cursor.Offset > longRun {
		h.seal()
	}
	s.replace(typing, true, model.Span{Start: at, End: at}, text)
}

// Delete removes a span of the focused row. Single characters join into one step.
func (s *Session) Delete(at model.Span, single bool) {
	switch {
	case !s.MayEdit():
	case s.Form.Row().Kind == IndicatorRow:
		s.SetIndicator(model.Blank)
	default:
		s.replace(deleting, single, at, "")
	}
}

// SetValue replaces all of the focused row.
func (s *Session) SetValue(name model.Message, value string) {
	switch {
	case !s.MayEdit():
	case s.Form.Row().Kind == IndicatorRow:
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
	if r, _ := utf8.DecodeRuneInString(value); len(value) != 1 || r != ' ' && (r < '0' || r > '9') {
		s.Warn(model.Say("An indicator is a digit or a blank.", "Un indicateur est un chiffre ou un blanc."))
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

// FocusIndicator goes to an indicator, giving it a row if it has none.
func (s *Session) FocusIndicator(n int) {
	if !s.MayEdit() {
		return
	}
	field := s.Form.Field()
	at := slices.IndexFunc(field.Rows, func(r Row) bool { return r.Kind != IndicatorRow || r.Index >= n })
	if row := field.Rows[at]; row.Kind != IndicatorRow || row.Index != n {
		field.Rows = slices.Insert(slices.Clone(field.Rows), at, Row{Kind: IndicatorRow, Index: n, Value: model.Blank})
		s.Form = s.Form.withField(field)
	}
	s.FocusRow(s.Form.Cursor.Field, at)
}
