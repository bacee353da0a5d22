package formats

import (
	"slices"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/iso2709"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// storage implements [model.Storage] for versions of one stored record.
type storage struct {
	entry *Entry
	// base is the stored record, whole or brief.
	base model.Record
	// notation is found on first use: a check of a stored record needs none.
	notation   syntax.Text
	decomposed bool
	// isForCheck says that sizes are only compared with the limits, and never shown below them.
	isForCheck bool
	// inBase and inLayout are the indexes of the last stored field that was looked for.
	inBase, inLayout int
}

func (s *storage) Limited() bool { return s.entry.Syntax() == ISO2709 }

func (s *storage) text(tag string) syntax.Text {
	if s.notation == nil {
		s.notation, s.decomposed = s.entry.source.Text(tag), s.entry.source.Decomposed()
	}
	return s.notation
}

// storedAt returns where the file has this very field. The rules go through a
// record in order, so the search starts where the last one ended.
func (s *storage) storedAt(f model.Field) (syntax.Span, bool) {
	base, layout := s.base.Fields, s.entry.source.Layout.Fields
	for range base {
		if s.inBase >= len(base) {
			s.inBase, s.inLayout = 0, 0
		}
		candidate := &base[s.inBase]
		for len(base) < len(layout) && layout[s.inLayout].Tag != candidate.Tag { // base is brief
			s.inLayout++
		}
		if candidate.Tag == f.Tag && candidate.Equal(f) {
			return layout[s.inLayout].Span, true
		}
		s.inBase, s.inLayout = s.inBase+1, s.inLayout+1
	}
	return syntax.Span{}, false
}

func (s *storage) FieldBytes(f model.Field) int {
	// No character set writes more than ten bytes for one.
	if size := textSize(f); s.isForCheck && 10*size < model.MaxFieldBytes {
		return size
	}
	if !s.Limited() {
		return utf8Size(f)
	}
	if at, ok := s.storedAt(f); ok {
		return at.End - at.Start + 1
	}
	text := s.text(f.Tag)
	return iso2709.FieldSize(f, func(value string) int { return s.entry.source.Size(text, value, s.decomposed) })
}

func textSize(f model.Field) int {
	return iso2709.FieldSize(f, func(value string) int { return len(value) })
}

// utf8Size is the size that a field would have once converted to ISO 2709.
func utf8Size(f model.Field) int {
	return iso2709.FieldSize(f, func(value string) int {
		raw, _ := charset.UTF8.Encode(value)
		return len(raw)
	})
}

func (s *storage) RecordBytes(r model.Record) int {
	if s.entry.Err() != nil {
		return 0
	}
	if size := len(s.entry.source.Raw); s.isForCheck && 10*size < model.MaxRecordBytes {
		return size // no fix makes a record ten times longer
	}
	growth := 0
	var edits []model.Edit
	if n := len(r.Fields); n != len(s.base.Fields) || n > 0 && &r.Fields[0] != &s.base.Fields[0] {
		edits = model.Diff(s.base, r)
	}
	for _, edit := range edits {
		for _, f := range edit.New {
			growth += s.FieldBytes(f)
		}
		for _, f := range edit.Old {
			growth -= s.FieldBytes(f)
		}
		growth += iso2709.Overhead(len(edit.New)) - iso2709.Overhead(len(edit.Old))
	}
	// No byte of a text file becomes more than three.
	size := len(s.entry.source.Raw)
	if !s.Limited() && 3*size+growth > model.MaxRecordBytes {
		fields := s.entry.source.Record().Fields
		size = iso2709.Overhead(len(fields))
		for _, f := range fields {
			size += utf8Size(f)
		}
	}
	return size + growth
}

func (s *storage) Unwritable(f model.Field) []model.Unwritable {
	if s.isForCheck && s.entry.Syntax() == ISO2709 && s.entry.verdict.set == charset.UTF8 {
		return nil // it holds all but its separators, which no fix writes
	}
	if _, isStored := s.storedAt(f); isStored {
		return nil
	}
	var found []model.Unwritable
	for i, sub := range f.Subfields {
		// What is stored keeps its bytes, whatever they are.
		if s.isStored(f.Tag, sub) {
			continue
		}
		set := s.entry.verdict.set
		if _, spans := s.text(f.Tag).Encode(sub.Value, set); len(spans) > 0 {
			refusal := syntax.Refusal(syntax.Of(sub.Value, spans[0]), set)
			reason := model.Say("This cannot be saved: %s.", "Enregistrement impossible : %s.", refusal)
			found = append(found, model.Unwritable{Subfield: i, Spans: spans, Reason: reason})
		}
	}
	return found
}

func (s *storage) isStored(tag string, sub model.Subfield) bool {
	for i := range s.base.Fields {
		if f := &s.base.Fields[i]; f.Tag == tag && slices.Contains(f.Subfields, sub) {
			return true
		}
	}
	return false
}

// Doubt keeps the rules from calling any fix safe in a record that may be misread.
func (s *storage) Doubt() model.Message { return s.entry.Doubt() }

func (s *storage) Faults() model.Faults {
	e := s.entry
	damage := e.source.Layout.Damage
	switch damage.Harm {
	case syntax.Sound:
		return model.Faults{Mislabel: e.verdict.mislabel()}
	case syntax.Unreadable:
		return model.Faults{Damage: model.Say(
			"The record cannot be read%s: %s.",
			"Notice illisible%s : %s.", e.damagePlace(","), damage.Cause)}
	default:
		return model.Faults{Mislabel: e.verdict.mislabel(), Recovered: true, Damage: model.Say(
			"Recovered from damage%s: %s.",
			"Notice récupérée malgré un défaut%s : %s.", e.damagePlace(""), damage.Cause)}
	}
}

// damagePlace ends a clause, after a mark of punctuation, with the byte of the file, if there is a file.
func (e *Entry) damagePlace(mark string) model.Message {
	if e.isOnServer() {
		return model.Message{}
	}
	return model.Say("%s at byte %d", "%s à l'octet %d", mark, e.damageOffset())
}
