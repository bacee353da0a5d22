package model

import (
	"epitome/model/internal/prose"
	"epitome/model/internal/rules"
	"epitome/model/internal/standards"
)

// Abstracts returns the indexes of the record's abstract fields, in stored
// order. A field in another script follows its partner.
func (s *Standard) Abstracts(r Record) []int { return s.std.Abstracts(r) }

// Former returns the indexes of the fields where the standard once kept abstracts.
func (s *Standard) Former(r Record) []int { return s.std.Former(r) }

// Text returns the words of an abstract, without its source or links.
func (s *Standard) Text(f Field) string { return s.std.Text(f) }

// Source returns who wrote or supplied an abstract, or "".
func (s *Standard) Source(f Field) string { return s.std.Source(f) }

// Language returns the language that an abstract declares.
func (s *Standard) Language(f Field) (Language, bool) { return s.std.Language(f) }

// Provenance returns the indexes of the fields that say how field i was made: in
// MARC 21, each 883 with its link number in $8.
func (s *Standard) Provenance(r Record, i int) []int { return s.std.Provenance(r, i) }

// MachineMade says that the record marks the abstract at index i as made by
// machine, wholly or partly, and by what. It is zero otherwise.
func (s *Standard) MachineMade(r Record, i int) Message { return s.std.MachineMade(r, i) }

// A Mark is the 883s of an abstract, apart from their record, so that they can follow its text.
//
//	Unlinked([]Subfield) []Subfield  // some subfields of the abstract, without its links to the mark
type Mark = standards.Mark

// MarkOf returns the mark of the abstract at index i, or nil.
func (s *Standard) MarkOf(r Record, i int) Mark { return s.std.MarkOf(r, i) }

// WithMark returns the record with a mark on the abstract at index i, and what to tell of it.
// The abstract is linked to the same 883 if the record has it, or else to a copy with a free
// link number, which goes after it. A standard with no place for the mark leaves the record
// as it is, and says so.
func (s *Standard) WithMark(r Record, i int, mark Mark) (Record, Message) {
	return s.std.WithMark(r, i, mark)
}

// Notice returns what the standard's community asks of someone who changes an
// existing abstract of the record, if anything.
func (s *Standard) Notice(r Record) Message { return s.std.Notice(r) }

// Remove returns the edits that delete the abstract at index i. Its twin in
// another script stays, and no longer points to it; the message then says so.
func (s *Standard) Remove(r Record, i int) ([]Edit, Message) { return s.std.Remove(r, i) }

// Credit is [Standard.Source] or, failing that, the name in a credit that closes the text.
func (s *Standard) Credit(f Field) string {
	if source := s.Source(f); source != "" {
		return source
	}
	return prose.CreditedSource(s.Text(f))
}

// Strip returns the record without its abstracts, and the fields removed. With
// a source, only abstracts from that source go, ignoring case and accents: it
// is sought in the source subfield, and in a credit that closes the text. An 883
// that described nothing else goes too, and is not listed.
func (s *Standard) Strip(r Record, source string) (Record, []Field) {
	return rules.Strip(s.std, r, source)
}

// Crosswalk returns an abstract of standard s as a field of another standard,
// and the subfields that have no place there. A first indicator that is lost is
// listed with an empty code. Links to other fields of the record are always
// dropped, since the result is meant for another record.
func (s *Standard) Crosswalk(f Field, to *Standard) (Field, []Subfield) {
	return s.std.Crosswalk(f, to.std)
}

// WithLanguage returns an abstract that declares a language, and false if the
// standard has no way to.
func (s *Standard) WithLanguage(f Field, l Language) (Field, bool) { return s.std.WithLanguage(f, l) }

// KeepInStep returns the edits that must follow a change to a record's
// abstracts, in the same step, and what to tell of them. They apply to after.
// In a Sudoc thesis, 101 $d lists the language of each 330 in turn, and so
// follows when one is added, deleted or moved. In MARC 21, an 883 goes with the
// last abstract that it describes. Other records need no edit.
func (s *Standard) KeepInStep(before, after Record) ([]Edit, Message) {
	return s.std.KeepInStep(before, after)
}
