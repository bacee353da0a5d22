package session

import (
	"slices"

	"epitome/model"
)

// Form is the abstracts of a record as rows to fill in. It is a value: a change
// copies what it touches, so the history can keep old ones.
type Form struct {
	Fields []Field
	Cursor Cursor
}

// Cursor is a place in a form. Offset is in bytes of the row's value.
type Cursor struct{ Field, Row, Offset int }

// Field is one abstract. With no text in any row it is not in the record.
type Field struct {
	Tag  string
	Rows []Row
	// At is its index in the record if it is Stored; otherwise where it last was, or -1.
	At     int
	Stored bool
	// Former marks a field of the standard's past, which is there to be read.
	Former bool
	// stray is text that the stored field has outside its subfields.
	stray string
}

// RowKind is what a row edits.
type RowKind int

// The kinds of rows.
const (
	SubfieldRow RowKind = iota
	IndicatorRow
	// PartRow edits some positions of the coded subfield above it.
	PartRow
)

// Row is one input.
type Row struct {
	Kind RowKind
	Code string
	// Index is that of the indicator or the part.
	Index int
	Value string
	// wasEmpty marks a subfield that is stored though empty, until it is edited.
	wasEmpty bool
}

func (r Row) isStored() bool { return r.Kind == SubfieldRow && (r.Value != "" || r.wasEmpty) }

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

func newForm(std *model.Standard, r model.Record) Form {
	var f Form
	for _, i := range std.Abstracts(r) {
		f.Fields = append(f.Fields, newField(std.Field(), r.Fields[i], i))
	}
	if f.IsEmpty() {
		f.Fields = []Field{blankField(std.Field())}
	}
	for _, i := range std.Former(r) {
		former := Field{Tag: r.Fields[i].Tag, At: i, Stored: true, Former: true}
		for _, sub := range r.Fields[i].Subfields {
			former.Rows = append(former.Rows, Row{Code: sub.Code, Value: sub.Value, wasEmpty: true})
		}
		if former.Rows != nil {
			f.Fields = append(f.Fields, former)
		}
	}
	f.focusText(std.Field(), 0)
	return f
}

func blankField(def model.FieldDefinition) Field {
	return newField(def, model.Field{Tag: def.Tag, Ind1: model.Blank, Ind2: model.Blank}, -1)
}

func newField(def model.FieldDefinition, stored model.Field, at int) Field {
	f := Field{Tag: stored.Tag, At: at, Stored: at >= 0, stray: stored.Value}
	for n, value := range [2]string{stored.Ind1, stored.Ind2} {
		if len(def.Indicators[n]) > 0 || value != model.Blank {
			f.Rows = append(f.Rows, Row{Kind: IndicatorRow, Index: n, Value: value})
		}
	}
	for _, sub := range stored.Subfields {
		f.Rows = append(f.Rows, subfieldRows(def, Row{Code: sub.Code, Value: sub.Value, wasEmpty: sub.Value == ""})...)
	}
	for _, sub := range def.Subfields {
		if sub.Usual && f.rowWith(sub.Code) < 0 {
			f.insertRow(def, sub.Code)
		}
	}
	return f
}

func (f Field) rowWith(code string) int {
	return slices.IndexFunc(f.Rows, func(r Row) bool { return r.Kind == SubfieldRow && r.Code == code })
}

// groups returns the first row of each subfield, which its parts follow, and then the end.
func (f Field) groups() []int {
	var starts []int
	for i, row := range f.Rows {
		if row.Kind == SubfieldRow {
			starts = append(starts, i)
		}
	}
	return append(starts, len(f.Rows))
}

// insertRow adds an empty subfield at its usual place, and returns its row.
func (f *Field) insertRow(def model.FieldDefinition, code string) int {
	starts := f.groups()
	codes := make([]string, len(starts)-1)
	for i := range codes {
		codes[i] = f.Rows[starts[i]].Code
	}
	at := starts[def.Place(codes, code)]
	f.Rows = slices.Insert(slices.Clone(f.Rows), at, subfieldRows(def, Row{Code: code})...)
	return at
}

// Value returns the field as it is stored, and false if it is not.
func (f Field) Value() (model.Field, bool) {
	out := model.Field{Tag: f.Tag, Ind1: model.Blank, Ind2: model.Blank, Value: f.stray}
	for _, row := range f.Rows {
		switch {
		case row.Kind == IndicatorRow && row.Index == 0:
			out.Ind1 = row.Value
		case row.Kind == IndicatorRow:
			out.Ind2 = row.Value
		case row.isStored():
			out.Subfields = append(out.Subfields, model.Subfield{Code: row.Code, Value: row.Value})
		}
	}
	return out, out.Subfields != nil || f.stray != ""
}

// withField returns the form with the focused field replaced.
func (f Form) withField(field Field) Form {
	f.Fields = slices.Clone(f.Fields)
	f.Fields[f.Cursor.Field] = field
	return f
}

func (f *Form) focus(field, row int) {
	f.Cursor = Cursor{field, row, len(f.Fields[field].Rows[row].Value)}
}

// focusText puts the cursor at the end of a field's text.
func (f *Form) focusText(def model.FieldDefinition, field int) {
	f.focus(field, max(0, slices.IndexFunc(f.Fields[field].Rows, func(r Row) bool {
		return r.Kind == SubfieldRow && def.Role(r.Code) == model.RoleText
	})))
	if f.Fields[field].Former { // it is there to be read
		f.Cursor.Offset = 0
	}
}

// fieldAt returns the form's index of a field of the record, or -1.
func (f Form) fieldAt(at int) int {
	return slices.IndexFunc(f.Fields, func(field Field) bool { return field.Stored && field.At == at })
}

// RowOf returns the row that a finding on the field stands under, or -1 when it
// is on the field as a whole, and the spans of that row's value to mark.
func (f Field) RowOf(def model.FieldDefinition, finding model.Finding) (int, []model.Span) {
	stored := -1
	for i, row := range f.Rows {
		if row.isStored() {
			stored++
		}
		switch {
		case finding.Indicator > 0:
			if row.Kind == IndicatorRow && row.Index == finding.Indicator-1 {
				return i, nil
			}
		case finding.Subfield < 0:
			if row.Kind == SubfieldRow && finding.Code != "" && row.Code == finding.Code {
				return i, nil
			}
		case stored == finding.Subfield:
			sub, _ := def.Subfield(row.Code)
			for n, part := range sub.Parts {
				if slices.Equal(finding.Spans, []model.Span{{Start: part.Start, End: part.End}}) && i+1+n < len(f.Rows) && f.Rows[i+1+n].Kind == PartRow {
					return i + 1 + n, []model.Span{{End: len(f.Rows[i+1+n].Value)}}
				}
			}
			return i, finding.Spans
		}
	}
	return -1, nil
}
