package model

import (
	"slices"

	"epitome/model/internal/standards"
)

// Standard is a MARC standard, reduced to what it says about abstracts.
// Standards are compared by pointer.
type Standard struct{ std *standards.Standard }

var allStandards = func() []*Standard {
	var all []*Standard
	for _, std := range standards.All() {
		all = append(all, &Standard{std: std})
	}
	return all
}()

// Standards lists the standards.
func Standards() []*Standard { return slices.Clone(allStandards) }

// StandardByID returns the standard with the id, or nil.
func StandardByID(id string) *Standard {
	for _, s := range allStandards {
		if s.ID() == id {
			return s
		}
	}
	return nil
}

// Detect returns the standard that a record most likely follows. No single
// sign is enough, so each standard weighs them all; with none it is MARC 21.
func Detect(r Record) *Standard { return StandardByID(standards.Detect(r).ID) }

// Needs reports whether detection, checks, display or [Standard.Title] may
// look at fields with the tag. A reader in a hurry can leave out the others.
func Needs(tag string) bool { return standards.Needs(tag) }

// Checks reports whether any standard has rules on fields with the tag. A record
// with none of them can be faulted only through its [Storage].
func Checks(tag string) bool { return standards.Checks(tag) }

// ID returns the standard's name for programs, such as "unimarc-auth".
func (s *Standard) ID() string { return s.std.ID }

// Name returns the standard's name for people.
func (s *Standard) Name() string { return s.std.Name }

// LeaderName returns what the standard calls the leader, as a heading.
func (s *Standard) LeaderName() Message { return s.std.LeaderName() }

// Field returns the definition of the abstract field. Its slices are shared
// and must not be changed.
func (s *Standard) Field() FieldDefinition { return s.std.Definition }

// HasRulesFor reports whether a record has a field that the standard checks.
func (s *Standard) HasRulesFor(r Record) bool { return s.std.HasRulesFor(r) }

// Refuses says why a record of this kind can have no abstract, if so.
func (s *Standard) Refuses(r Record) Message { return s.std.Refuses(r) }

// Title returns the title of the record, or the heading of an authority.
func (s *Standard) Title(r Record) string { return s.std.Title(r) }

// ISBNs returns the record's ISBNs as they are stored.
func (s *Standard) ISBNs(r Record) []string { return s.std.ISBNs(r) }

// NewRecord returns a record with no more than what identifies its standard.
func (s *Standard) NewRecord() Record { return s.std.NewRecord() }

// TitleField returns the field that gives a new record its title.
func (s *Standard) TitleField(title string) Field { return s.std.TitleField(title) }

// DeclaredCharset returns "utf-8", "marc-8" or "iso5426" as the record claims,
// or "" when it makes no claim. UNIMARC can also claim "iso646", which is ASCII,
// or the set of another script, such as "cp866" or "gbk".
func (s *Standard) DeclaredCharset(r Record) string { return s.std.DeclaredCharset(r) }

// LegacyCharset returns the set that the standard used before Unicode, named as
// by [Standard.DeclaredCharset].
func (s *Standard) LegacyCharset() string { return s.std.LegacyCharset() }

// DeclareCharset returns the record claiming a set named as by
// [Standard.DeclaredCharset], as far as the standard has a way to say it.
func (s *Standard) DeclareCharset(r Record, charset string) Record {
	return s.std.DeclareCharset(r, charset)
}
