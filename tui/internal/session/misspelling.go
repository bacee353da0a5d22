package session

import (
	"cmp"
	"slices"

	"epitome/formats/spelling"
	"epitome/model"
	"epitome/tui/internal/form"
)

// Misspelling is a mistake where it now stands in the form.
type Misspelling struct {
	spelling.Mistake
	FormField, Row int
	At             model.Span
}

// misspellingsIn seeks the mistakes by their words, since the text may have changed since they were found.
func (sp *Spelling) misspellingsIn(formField int) []Misspelling {
	field := sp.session.Form.Fields[formField]
	var found []Misspelling
	for _, mistake := range sp.Mistakes() {
		if !field.Stored || mistake.Field != field.At {
			continue
		}
		for row := range field.Rows {
			found = append(found, sp.misspellingsInRow(mistake, formField, row)...)
		}
	}
	slices.SortFunc(found, func(x, y Misspelling) int {
		return cmp.Or(cmp.Compare(x.Row, y.Row), cmp.Compare(x.At.Start, y.At.Start))
	})
	return slices.CompactFunc(found, func(x, y Misspelling) bool { return x.Row == y.Row && x.At == y.At })
}

func (sp *Spelling) misspellingsInRow(mistake spelling.Mistake, formField, row int) []Misspelling {
	s := sp.session
	input := s.Form.Fields[formField].Rows[row]
	role := s.Standard.Field().Role(input.Code)
	if role != model.RoleText && role != model.RoleMoreText {
		return nil
	}
	var found []Misspelling
	for _, at := range mistake.In(input.Value) {
		found = append(found, Misspelling{Mistake: mistake, FormField: formField, Row: row, At: at})
	}
	return found
}

// Misspellings returns those to underline in the focused field: all but the word being typed.
func (sp *Spelling) Misspellings() []Misspelling {
	s := sp.session
	if s.Form.IsEmpty() {
		return nil
	}
	cursor := s.Form.Cursor
	return slices.DeleteFunc(sp.misspellingsIn(cursor.Field), func(m Misspelling) bool {
		return s.history.isTyping() && m.Row == cursor.Row && m.At.End == cursor.Offset
	})
}

// MisspellingAtCursor returns the underlined word that the cursor is on.
func (sp *Spelling) MisspellingAtCursor() (Misspelling, bool) {
	cursor := sp.session.Form.Cursor
	for _, m := range sp.Misspellings() {
		if m.Row == cursor.Row && m.At.Start <= cursor.Offset && cursor.Offset < m.At.End {
			return m, true
		}
	}
	return Misspelling{}, false
}

// NearestMisspelling returns the last before the cursor, where a writer's own
// mistakes are, or else the first of the focused field, or else of the record.
func (sp *Spelling) NearestMisspelling() (Misspelling, bool) {
	s := sp.session
	if s.Form.IsEmpty() {
		return Misspelling{}, false
	}
	cursor := s.Form.Cursor
	found := sp.misspellingsIn(cursor.Field)
	for _, m := range slices.Backward(found) {
		if m.Row == cursor.Row && m.At.Start <= cursor.Offset {
			return m, true
		}
	}
	for field := range s.Form.Fields {
		found = append(found, sp.misspellingsIn(field)...)
	}
	if len(found) == 0 {
		return Misspelling{}, false
	}
	return found[0], true
}

// Respell puts a suggestion in the place of a word. In the same input the cursor stays where it was.
func (sp *Spelling) Respell(m Misspelling, suggestion string) {
	s := sp.session
	if !slices.Contains(sp.placesOf(m), m.At) {
		s.Warn(formIsStale)
		return
	}
	was := s.Form.Cursor
	s.Form.Cursor = form.Cursor{Field: m.FormField, Row: m.Row}.At(m.At.End)
	if !s.MayEdit() {
		return
	}
	s.replace(model.Say("spelling", "orthographe"), false, m.At, suggestion)
	if was.Field == m.FormField && was.Row == m.Row && was.Offset > m.At.End {
		s.Form.Cursor = s.Form.Cursor.At(was.Offset + len(suggestion) - len(m.Word))
	}
	s.Say(model.Say("“%s” is now “%s”.", "« %s » devient « %s ».", m.Word, suggestion))
}

// placesOf allows for a save or a reload having changed the form while the person chose.
func (sp *Spelling) placesOf(m Misspelling) []model.Span {
	s := sp.session
	if m.FormField >= len(s.Form.Fields) || m.Row >= len(s.Form.Fields[m.FormField].Rows) {
		return nil
	}
	return m.In(s.Form.Fields[m.FormField].Rows[m.Row].Value)
}
