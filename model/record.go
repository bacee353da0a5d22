package model

import "slices"

// Blank is the value of an indicator that is not set.
const Blank = " "

// Record is a bibliographic or authority record, in any MARC standard.
type Record struct {
	// Leader is as stored: it may be short, or empty.
	Leader string
	// Format is the standard that a MarcXchange record names, if any.
	Format string
	Fields []Field
}

// Field is a control field, which has only a Value, or a data field.
type Field struct {
	Tag        string
	Ind1, Ind2 string
	// Value is the data of a control field. In a data field it is whatever
	// stands between the indicators and the first subfield: normally nothing.
	Value     string
	Subfields []Subfield
}

// Subfield is a code and its text.
type Subfield struct{ Code, Value string }

// ID returns the record's control number, 001.
func (r Record) ID() string { return r.first("001").Value }

// Occurrence counts, from 1, the field at index i among those with its tag.
func (r Record) Occurrence(i int) int {
	n := 0
	for j := range i + 1 {
		if r.Fields[j].Tag == r.Fields[i].Tag {
			n++
		}
	}
	return n
}

// Place returns the index at which a new field keeps the record in tag order:
// after those with the same tag or, failing that, after the last lower one.
// Tags made of letters are local and have no order.
func (r Record) Place(tag string) int {
	for i, f := range slices.Backward(r.Fields) {
		if f.Tag == tag {
			return i + 1
		}
	}
	best, at := "", 0
	for i, f := range r.Fields {
		if f.Tag < tag && f.Tag >= best && allDigits(f.Tag) {
			best, at = f.Tag, i+1
		}
	}
	return at
}

func (r Record) index(tag string) int {
	for i := range r.Fields {
		if r.Fields[i].Tag == tag {
			return i
		}
	}
	return -1
}

func (r Record) first(tag string) Field {
	if i := r.index(tag); i >= 0 {
		return r.Fields[i]
	}
	return Field{}
}

// values lists one subfield over every field with the tag.
func (r Record) values(tag, code string) []string {
	var all []string
	for _, f := range r.Fields {
		if f.Tag == tag {
			all = append(all, f.values(code)...)
		}
	}
	return all
}

// leaderAt returns one position of the leader, or 0 when the leader is not
// whole, since its positions have then shifted.
func (r Record) leaderAt(i int) byte {
	if len(r.Leader) < 23 {
		return 0
	}
	return r.Leader[i]
}

// IsControl reports whether the field has neither indicators nor subfields.
func (f Field) IsControl() bool { return f.Ind1 == "" && f.Ind2 == "" && len(f.Subfields) == 0 }

// Get returns the first subfield with the code, or "".
func (f Field) Get(code string) string {
	if i := f.index(code); i >= 0 {
		return f.Subfields[i].Value
	}
	return ""
}

// Equal reports whether two fields hold exactly the same data.
func (f Field) Equal(g Field) bool {
	return f.Tag == g.Tag && f.Ind1 == g.Ind1 && f.Ind2 == g.Ind2 && f.Value == g.Value &&
		slices.Equal(f.Subfields, g.Subfields)
}

func (f Field) index(code string) int {
	return slices.IndexFunc(f.Subfields, func(s Subfield) bool { return s.Code == code })
}

// values lists the subfields with the code that are not blank.
func (f Field) values(code string) []string {
	var all []string
	for _, s := range f.Subfields {
		if s.Code == code && !isBlank(s.Value) {
			all = append(all, s.Value)
		}
	}
	return all
}

// has reports whether a subfield with the code holds something.
func (f Field) has(code string) bool {
	return slices.ContainsFunc(f.Subfields, func(s Subfield) bool { return s.Code == code && !isBlank(s.Value) })
}

// with returns a copy in which subfield i has another value.
func (f Field) with(i int, value string) Field {
	f.Subfields = slices.Clone(f.Subfields)
	f.Subfields[i].Value = value
	return f
}

// without returns a copy that lacks subfield i.
func (f Field) without(i int) Field {
	f.Subfields = slices.Delete(slices.Clone(f.Subfields), i, i+1)
	return f
}

// inserting returns a copy with one more subfield at index i.
func (f Field) inserting(i int, s Subfield) Field {
	f.Subfields = slices.Insert(slices.Clone(f.Subfields), i, s)
	return f
}

func dataField(tag string, subfields ...Subfield) Field {
	return Field{Tag: tag, Ind1: Blank, Ind2: Blank, Subfields: subfields}
}
