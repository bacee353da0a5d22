package syntax

import (
	"slices"
	"strings"

	"epitome/formats/internal/charset"
	"epitome/model"
)

// Source is a record's bytes with what is needed to read them.
type Source struct {
	Syntax Syntax
	Raw    string
	Layout Layout
	Set    *charset.Set
	// Verbatim says that Set would decode Raw to itself, so that it need not.
	Verbatim bool

	// These are reused from record to record.
	shape        Shape
	brief, wider room
	slots        []Slot
	pieces       []Piece
	indexes      []int
}

// A room is the memory that a record is decoded into.
type room struct {
	wanted    []Field
	fields    []model.Field
	subfields []model.Subfield
}

// Load lays out a record, reusing the memory of the last.
func (s *Source) Load(syntax Syntax, raw string) {
	s.Syntax, s.Raw, s.Layout = syntax, raw, Layout{Fields: s.Layout.Fields[:0]}
	syntax.Layout(raw, &s.Layout)
}

// Restore loads a damaged record again in its regular form, and reports whether it has one.
func (s *Source) Restore() bool {
	if s.Layout.Damage.Harm == Sound {
		return false
	}
	restorer, ok := s.Syntax.(Restorer)
	if !ok {
		return false
	}
	raw, cause := restorer.Restore(s.Raw)
	if cause.IsZero() {
		return false
	}
	s.Load(s.Syntax, raw)
	if s.Layout.Damage.Harm <= Recovered {
		s.Layout.Damage = Damage{Harm: Recovered, Cause: cause}
	}
	return true
}

// Own replaces Raw, which is in a buffer that will be used again, with a copy.
func (s *Source) Own() {
	damage := s.Layout.Damage
	s.Load(s.Syntax, strings.Clone(s.Raw))
	s.Layout.Damage = damage
}

// Record decodes the whole record.
func (s *Source) Record() model.Record {
	fields := s.Layout.Fields
	r, _ := s.decode(fields, make([]model.Field, len(fields)), make([]model.Subfield, 0, 3*len(fields)))
	return r
}

// Brief decodes the fields that the model needs, without allocating. The record
// is valid until the next call: see [Detach].
func (s *Source) Brief() model.Record { return s.inPlace(needed, &s.brief) }

// WithKeys is Brief with the fields that hold keys too. It leaves the last Brief valid.
func (s *Source) WithKeys() model.Record { return s.inPlace(neededOrKeys(), &s.wider) }

// Searchable is WithKeys with the fields that hold names too. Each ends the life of the other's last record.
func (s *Source) Searchable() model.Record { return s.inPlace(searchable(), &s.wider) }

// Declaration is Brief with only what can name a character set: the leader and field 100.
func (s *Source) Declaration() model.Record { return s.inPlace(declaring, &s.brief) }

var declaring = tagTable(func(tag string) bool { return tag == "100" })

func (s *Source) inPlace(tags *tagSet, in *room) (r model.Record) {
	if in.wanted == nil { // room for most records, since the editor reads each with a new Source
		in.wanted, in.subfields = make([]Field, 0, 12), make([]model.Subfield, 0, 20)
	}
	in.wanted = in.wanted[:0]
	for i := range s.Layout.Fields {
		if f := &s.Layout.Fields[i]; tags.has(f.Tag) {
			in.wanted = append(in.wanted, *f)
		}
	}
	in.fields = slices.Grow(in.fields[:0], len(in.wanted))[:len(in.wanted)]
	clear(in.fields)
	r, in.subfields = s.decode(in.wanted, in.fields, in.subfields[:0])
	return r
}

// decode fills into, and appends the subfields of all the fields to one pool.
func (s *Source) decode(fields []Field, into []model.Field, pool []model.Subfield) (model.Record, []model.Subfield) {
	r := model.Record{Format: s.Layout.Format, Fields: into}
	verbatim, isQuick := s.Syntax.(VerbatimReader)
	isQuick = isQuick && s.Verbatim
	r.Leader = s.Layout.Leader
	if r.Leader != "" && (!isQuick || !charset.IsASCII(r.Leader)) {
		r.Leader = s.Layout.Text.Decode(r.Leader, s.Set)
	}
	for i, at := range fields {
		if isQuick {
			var isRead bool
			into[i].Tag = at.Tag
			pool, isRead = verbatim.ReadVerbatim(Of(s.Raw, at.Span), &into[i], pool)
			if isRead {
				continue
			}
		}
		shape, start := s.shapeOf(at), len(pool)
		for _, sub := range shape.Subfields {
			value := s.value(shape, Of(shape.raw, sub.Value))
			pool = append(pool, model.Subfield{Code: s.code(shape, sub.Code), Value: value})
		}
		s.header(&into[i], at, shape)
		if len(pool) > start {
			into[i].Subfields = slices.Clip(pool[start:])
		}
	}
	return r, pool
}

func (s *Source) value(shape *Shape, raw string) string {
	if s.Verbatim && shape.Unescaped {
		return raw
	}
	return shape.Text.Decode(raw, s.Set)
}

// shapeOf is valid until its next call.
func (s *Source) shapeOf(at Field) *Shape {
	s.shape = Shape{Subfields: s.shape.Subfields[:0], raw: s.Raw}
	if folder, ok := s.Syntax.(Folder); ok {
		s.shape.raw, at = unfolded(folder, s.Raw, at)
	}
	s.Syntax.Shape(s.shape.raw, at, &s.shape)
	return &s.shape
}

// unfolded returns a text that holds a field written out in full, and its place there.
func unfolded(folder Folder, raw string, at Field) (string, Field) {
	field, folded := folder.Unfold(raw, at)
	if !folded {
		return raw, at
	}
	return field, Field{Tag: at.Tag, Span: At(0, len(field))}
}

// header decodes all of a field but its subfields.
func (s *Source) header(f *model.Field, at Field, shape *Shape) {
	f.Tag = at.Tag
	if !IsTag(f.Tag) {
		f.Tag = shape.Text.Decode(f.Tag, s.Set)
	}
	if value := Of(shape.raw, shape.Value); value != "" {
		if shape.IsControl && shape.ControlBlank != "" {
			value = strings.ReplaceAll(value, shape.ControlBlank, " ")
		}
		f.Value = s.value(shape, value)
	}
	if !shape.IsControl {
		f.Ind1, f.Ind2 = s.indicator(shape, 0), s.indicator(shape, 1)
	}
}

func (s *Source) indicator(shape *Shape, n int) string {
	raw := Of(shape.raw, shape.Indicators[n])
	if raw == "" || raw == model.Blank || shape.Blanks != "" && strings.Contains(shape.Blanks, raw) {
		return model.Blank
	}
	return s.code(shape, shape.Indicators[n])
}

func (s *Source) code(shape *Shape, at Span) string {
	raw := Of(shape.raw, at)
	if len(raw) == 1 && IsAlphanumeric(raw[0]) {
		return raw
	}
	return shape.Text.Decode(raw, s.Set)
}

// Differs returns the tag of the first field in which two records differ once
// written in a set, and whether there is one.
func Differs(a, b model.Record, set *charset.Set) (string, bool) {
	for i, f := range a.Fields {
		if i >= len(b.Fields) || !SameField(f, b.Fields[i], set) {
			return f.Tag, true
		}
	}
	if len(b.Fields) > len(a.Fields) {
		return b.Fields[len(a.Fields)].Tag, true
	}
	return "", false
}

// SameField reports whether two fields are the same once written in a set.
func SameField(f, g model.Field, set *charset.Set) bool {
	isSame := func(a, b model.Subfield) bool { return set.Same(a.Code, b.Code) && set.Same(a.Value, b.Value) }
	return f.Equal(g) || f.Tag == g.Tag && set.Same(f.Ind1, g.Ind1) && set.Same(f.Ind2, g.Ind2) &&
		set.Same(f.Value, g.Value) && slices.EqualFunc(f.Subfields, g.Subfields, isSame)
}
