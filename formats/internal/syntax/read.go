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

	shape Shape
}

// Load lays out a record, reusing the memory of the last.
func (s *Source) Load(syntax Syntax, raw string) {
	s.Syntax, s.Raw, s.Layout = syntax, raw, Layout{Fields: s.Layout.Fields[:0]}
	syntax.Layout(raw, &s.Layout)
}

// Record decodes the fields whose tag is wanted, or all with a nil want.
func (s *Source) Record(want func(tag string) bool) model.Record {
	r := model.Record{Format: s.Layout.Format}
	if s.Layout.Leader != "" {
		r.Leader = s.Layout.Text.Decode(s.Layout.Leader, s.Set)
	}
	n := len(s.Layout.Fields)
	if want != nil {
		n = 0
		for i := range s.Layout.Fields {
			if want(s.Layout.Fields[i].Tag) {
				n++
			}
		}
	}
	r.Fields = make([]model.Field, 0, n)
	// The subfields of several fields share one allocation.
	var pool []model.Subfield
	for _, at := range s.Layout.Fields {
		if want != nil && !want(at.Tag) {
			continue
		}
		shape := s.shapeOf(at)
		if cap(pool)-len(pool) < len(shape.Subfields) {
			pool = make([]model.Subfield, 0, len(shape.Subfields)+2*(n-len(r.Fields)-1))
		}
		start := len(pool)
		for _, sub := range shape.Subfields {
			pool = append(pool, model.Subfield{Code: s.code(shape, sub.Code), Value: shape.Text.Decode(Of(s.Raw, sub.Value), s.Set)})
		}
		f := s.header(at, shape)
		if len(pool) > start {
			f.Subfields = slices.Clip(pool[start:])
		}
		r.Fields = append(r.Fields, f)
	}
	return r
}

// shapeOf is valid until its next call.
func (s *Source) shapeOf(at Field) *Shape {
	s.shape = Shape{Subfields: s.shape.Subfields[:0]}
	s.Syntax.Shape(s.Raw, at, &s.shape)
	return &s.shape
}

// header decodes all of a field but its subfields.
func (s *Source) header(at Field, shape *Shape) model.Field {
	f := model.Field{Tag: at.Tag}
	if !IsTag(f.Tag) {
		f.Tag = shape.Text.Decode(f.Tag, s.Set)
	}
	if value := Of(s.Raw, shape.Value); value != "" {
		if shape.IsControl && shape.ControlBlank != "" {
			value = strings.ReplaceAll(value, shape.ControlBlank, " ")
		}
		f.Value = shape.Text.Decode(value, s.Set)
	}
	if !shape.IsControl {
		f.Ind1, f.Ind2 = s.indicator(shape, 0), s.indicator(shape, 1)
	}
	return f
}

func (s *Source) indicator(shape *Shape, n int) string {
	if raw := Of(s.Raw, shape.Indicators[n]); raw == "" || raw == model.Blank || strings.Contains(shape.Blanks, raw) {
		return model.Blank
	}
	return s.code(shape, shape.Indicators[n])
}

func (s *Source) code(shape *Shape, at Span) string {
	raw := Of(s.Raw, at)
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
	return f.Tag == g.Tag && set.Same(f.Ind1, g.Ind1) && set.Same(f.Ind2, g.Ind2) && set.Same(f.Value, g.Value) &&
		slices.EqualFunc(f.Subfields, g.Subfields, func(a, b model.Subfield) bool {
			return set.Same(a.Code, b.Code) && set.Same(a.Value, b.Value)
		})
}
