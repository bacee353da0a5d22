// Package form is the summaries of a record as rows to fill in, with a cursor
// and a selection. It changes no record: the session stores what it yields.
package form

import (
	"slices"

	"epitome/model"
	"epitome/tui/internal/text"
	"epitome/tui/internal/textbox"
)

// Form is a value: a change copies what it touches, so a history can keep old ones.
type Form struct {
	Fields []Field
	Cursor Cursor
}

// Cursor is a place in a form. A selection stays within one row.
type Cursor struct {
	Field, Row int
	textbox.Caret
}

// At returns the cursor at another offset of its row, with no selection.
func (c Cursor) At(offset int) Cursor {
	c.Caret = textbox.Caret{Offset: offset}
	return c
}

// New returns the form of a record, with the cursor at the end of the first text.
func New(std *model.Standard, r model.Record) Form {
	var f Form
	for _, i := range std.Abstracts(r) {
		f.Fields = append(f.Fields, newField(std.Field(), r.Fields[i], i))
	}
	if f.IsEmpty() {
		f.Fields = []Field{BlankField(std.Field())}
	}
	for _, i := range std.Former(r) {
		if len(r.Fields[i].Subfields) > 0 {
			f.Fields = append(f.Fields, formerField(r.Fields[i], i))
		}
	}
	f.Cursor = f.EndOfText(std.Field(), 0)
	return f
}

// IsEmpty reports a form with nothing to edit, as for an unreadable record.
func (f Form) IsEmpty() bool { return len(f.Fields) == 0 }

// Field returns the focused field.
func (f Form) Field() Field {
	if f.IsEmpty() {
		return Field{At: -1, Rows: []Row{{}}}
	}
	return f.Fields[f.Cursor.Field]
}

// Row returns the focused row.
func (f Form) Row() Row { return f.Field().Rows[f.Cursor.Row] }

// Box returns the focused row as a text box.
func (f Form) Box() textbox.Box { return textbox.Box{Text: f.Row().Value, Caret: f.Cursor.Caret} }

// WithField returns the form with the focused field replaced.
func (f Form) WithField(field Field) Form {
	f.Fields = slices.Clone(f.Fields)
	f.Fields[f.Cursor.Field] = field
	return f
}

// FieldAt returns the form's index of a field of the record, or -1.
func (f Form) FieldAt(at int) int {
	return slices.IndexFunc(f.Fields, func(field Field) bool { return field.Stored && field.At == at })
}

// EndOfRow returns the cursor at the end of a row.
func (f Form) EndOfRow(field, row int) Cursor {
	return Cursor{Field: field, Row: row}.At(len(f.Fields[field].Rows[row].Value))
}

// EndOfText returns the cursor at the end of a field's text.
func (f Form) EndOfText(def model.FieldDefinition, field int) Cursor {
	c := f.EndOfRow(field, max(0, f.Fields[field].RowWithRole(def, model.RoleText)))
	if f.Fields[field].Former { // it is there to be read
		return c.At(0)
	}
	return c
}

// Stepped returns the cursor in the next row, or with -1 the one before. Past
// either end it wraps around if asked, and otherwise reports false.
func (f Form) Stepped(by int, wrap bool) (Cursor, bool) {
	if f.IsEmpty() {
		return f.Cursor, false
	}
	field, row, fields := f.Cursor.Field, f.Cursor.Row+by, len(f.Fields)
	if row >= 0 && row < len(f.Field().Rows) {
		return f.EndOfRow(field, row), true
	}
	field += by
	if !wrap && (field < 0 || field >= fields) {
		return f.Cursor, false
	}
	field = (field + fields) % fields
	if by < 0 {
		return f.EndOfRow(field, len(f.Fields[field].Rows)-1), true
	}
	return f.EndOfRow(field, 0), true
}

// OnFinding returns the cursor where a finding is, and false if it is in no field of the form.
func (f Form) OnFinding(def model.FieldDefinition, finding model.Finding) (Cursor, bool) {
	field := f.FieldAt(finding.Field)
	if field < 0 {
		return Cursor{}, false
	}
	row, spans := f.Fields[field].RowOf(def, finding)
	if row < 0 {
		return f.EndOfText(def, field), true
	}
	c := f.EndOfRow(field, row)
	if len(spans) > 0 && spans[0].End < c.Offset {
		return c.At(spans[0].Start), true
	}
	return c, true
}

// Following returns the cursor in a field of the record, in the row that is
// most like the one that had it in an earlier form.
func (f Form) Following(def model.FieldDefinition, was Form, at int) Cursor {
	field := f.FieldAt(at)
	if field < 0 {
		return f.EndOfText(def, min(was.Cursor.Field, len(f.Fields)-1))
	}
	old, rows := was.Row(), f.Fields[field].Rows
	like := func(r Row) bool { return r.Kind == old.Kind && r.Code == old.Code && r.Index == old.Index }
	row := was.Cursor.Row
	if row >= len(rows) || !like(rows[row]) {
		row = slices.IndexFunc(rows, like)
	}
	if row < 0 {
		return f.EndOfText(def, field)
	}
	return Cursor{Field: field, Row: row}.At(carriedOffset(old.Value, rows[row].Value, was.Cursor.Offset))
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

// Storing returns the form with a new version of its focused field, and the
// edit that makes the same of the record.
func (f Form) Storing(field Field, r model.Record) (Form, model.Edit) {
	edit := model.Edit{At: field.At}
	if field.Stored {
		edit.Old = []model.Field{r.Fields[field.At]}
	} else if field.At < 0 {
		edit.At = r.Place(field.Tag)
	}
	value, stored := field.Value()
	field.Stored = stored
	if stored {
		edit.New = []model.Field{value}
		field.At = edit.At
	}
	f = f.WithField(field)
	for i, other := range f.Fields {
		follows := other.At > edit.At || other.At == edit.At && other.Stored
		if i != f.Cursor.Field && follows {
			f.Fields[i].At += len(edit.New) - len(edit.Old)
		}
	}
	return f, edit
}

// Shifted returns the form of the record after some edits that add or remove fields which it does not show.
func (f Form) Shifted(edits []model.Edit) Form {
	f.Fields = slices.Clone(f.Fields)
	for _, edit := range edits {
		for i, field := range f.Fields {
			if field.At >= edit.At+len(edit.Old) {
				f.Fields[i].At += len(edit.New) - len(edit.Old)
			}
		}
	}
	return f
}
