package form

import (
	"slices"

	"epitome/model"
)

// Field is one summary. With no text in any row it is not in the record.
type Field struct {
	Tag  string
	Rows []Row
	// At is its index in the record if it is Stored; otherwise where it last was, or -1.
	At     int
	Stored bool
	// Former marks a field of the standard's past, which is there to be read.
	Former bool
	// Mark is its 883s when it was last edited. A link to them is not enough to keep it in the record.
	Mark model.Mark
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

// IsStored reports whether the row is a subfield that the record holds.
func (r Row) IsStored() bool { return r.Kind == SubfieldRow && (r.Value != "" || r.wasEmpty) }

// BlankField returns a field that is not in the record yet.
func BlankField(def model.FieldDefinition) Field {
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
		if sub.Usual && f.RowWith(sub.Code) < 0 {
			f, _ = f.WithNewRow(def, sub.Code)
		}
	}
	return f
}

func formerField(stored model.Field, at int) Field {
	f := Field{Tag: stored.Tag, At: at, Stored: true, Former: true}
	for _, sub := range stored.Subfields {
		f.Rows = append(f.Rows, Row{Code: sub.Code, Value: sub.Value, wasEmpty: true})
	}
	return f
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
		case row.IsStored():
			out.Subfields = append(out.Subfields, model.Subfield{Code: row.Code, Value: row.Value})
		}
	}
	return out, f.Mark.Unlinked(out.Subfields) != nil || f.stray != ""
}

// RowWith returns the first row of a subfield, or -1.
func (f Field) RowWith(code string) int {
	return slices.IndexFunc(f.Rows, func(r Row) bool { return r.Kind == SubfieldRow && r.Code == code })
}

// RowWithRole returns the first row of a subfield that has a role, or -1.
func (f Field) RowWithRole(def model.FieldDefinition, role model.Role) int {
	return slices.IndexFunc(f.Rows, func(r Row) bool { return r.Kind == SubfieldRow && def.Role(r.Code) == role })
}

// RowOf returns the row that a finding on the field stands under, or -1 when it
// is on the field as a whole, and the spans of that row's value to mark.
func (f Field) RowOf(def model.FieldDefinition, finding model.Finding) (int, []model.Span) {
	stored := -1
	for i, row := range f.Rows {
		if row.IsStored() {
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
			return f.partOf(def, i, finding.Spans)
		}
	}
	return -1, nil
}

// partOf prefers the row of a part to that of its coded subfield, if the spans are just that part.
func (f Field) partOf(def model.FieldDefinition, whole int, spans []model.Span) (int, []model.Span) {
	sub, _ := def.Subfield(f.Rows[whole].Code)
	for n, part := range sub.Parts {
		row := whole + 1 + n
		hasRow := row < len(f.Rows) && f.Rows[row].Kind == PartRow
		if hasRow && slices.Equal(spans, []model.Span{{Start: part.Start, End: part.End}}) {
			return row, []model.Span{{End: len(f.Rows[row].Value)}}
		}
	}
	return whole, spans
}
