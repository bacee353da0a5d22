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
