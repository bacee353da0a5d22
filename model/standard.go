package model

import (
	"slices"
	"strings"
)

// Standard is a MARC standard, reduced to what it says about abstracts.
// Standards are compared by pointer.
type Standard struct {
	id, name string
	rank     int // in lists, and when the signs are even
	field    FieldDefinition

	// signs weighs the evidence that a record follows the standard.
	signs func(*evidence) int
	// reads lists the other tags that the standard's functions look at.
	reads []string
	// takes says why a record can have no abstract at all. Nil: all can.
	takes   func(Record) Message
	title   func(Record) string
	isbnTag string
	// declared and declare read and write the record's character set.
	declared func(Record) string
	declare  func(Record, string) Record
	// legacy is the set that its records were in before Unicode.
	legacy string
	// skeleton is an empty record that is detected as this standard.
	skeleton   func() Record
	titleField func(title string) Field

	// linkedTag holds the field in another script; empty if there is none.
	linkedTag string
	// formerTag is where older records have their abstract.
	formerTag string
	display   func(*Standard, Field, DisplayOptions) Paragraph
	// catalogues are the displays that differ from the standard's own.
	catalogues map[OPAC]catalogueDisplay
	// checks are the rules that only this standard has.
	checks []func(*pass)
	// recordChecks run once a record, whether or not it has an abstract.
	recordChecks []func(*pass)
	// notice is what to tell someone who changes an existing abstract.
	notice func(Record) Message
	// language and setLanguage reach the language when no subfield has that Role.
	language    func(Field) (code string, subfield int, at Span)
	setLanguage func(Field, Language) Field
	// alsoDeclare returns the edits that a new language calls for in other fields.
	alsoDeclare func(Record, Language) []Edit
}

// ID returns the standard's name for programs, such as "unimarc-auth".
func (s *Standard) ID() string { return s.id }

// Name returns the standard's name for people.
func (s *Standard) Name() string { return s.name }

// Field returns the definition of the abstract field. Its slices are shared
// and must not be changed.
func (s *Standard) Field() FieldDefinition { return s.field }

// Abstracts returns the indexes of the record's abstract fields, in stored
// order. A field in another script follows its partner.
func (s *Standard) Abstracts(r Record) []int {
	var own, linked []int
	for i := range r.Fields {
		if f := &r.Fields[i]; f.Tag == s.field.Tag {
			own = append(own, i)
		} else if f.Tag == s.linkedTag && s.isLinked(*f) {
			linked = append(linked, i)
		}
	}
	if len(own)+len(linked) == 0 || !s.Refuses(r).IsZero() {
		return nil
	}
	for _, i := range linked {
		at := slices.Index(own, s.partner(r, i))
		if at < 0 {
			at = len(own) - 1
		}
		own = slices.Insert(own, at+1, i)
	}
	return own
}

// HasRulesFor reports whether a record has a field that the standard checks.
func (s *Standard) HasRulesFor(r Record) bool {
	return s.Abstracts(r) != nil || s.Former(r) != nil
}

// Former returns the indexes of the fields where the standard once kept abstracts.
func (s *Standard) Former(r Record) []int {
	var found []int
	for i := 0; s.formerTag != "" && i < len(r.Fields); i++ {
		if r.Fields[i].Tag == s.formerTag {
			found = append(found, i)
		}
	}
	return found
}

// Refuses says why a record of this kind can have no abstract, if so.
func (s *Standard) Refuses(r Record) Message {
	if s.takes == nil {
		return Message{}
	}
	return s.takes(r)
}

// Title returns the title of the record, or the heading of an authority.
func (s *Standard) Title(r Record) string { return readable(s.title(r)) }

// ISBNs returns the record's ISBNs as they are stored.
func (s *Standard) ISBNs(r Record) []string {
	return append(r.values(s.isbnTag, "a"), r.values(s.isbnTag, "A")...) // WinIBW has $A
}

// Text returns the words of an abstract, without its source or links.
func (s *Standard) Text(f Field) string { return s.joined(f, RoleText, RoleMoreText) }

// Source returns who wrote or supplied an abstract, or "".
func (s *Standard) Source(f Field) string { return s.joined(f, RoleSource) }

func (s *Standard) joined(f Field, roles ...Role) string {
	var parts []string
	for _, sub := range f.Subfields {
		if slices.Contains(roles, s.field.Role(sub.Code)) && !isBlank(sub.Value) {
			parts = append(parts, strings.TrimSpace(sub.Value))
		}
	}
	return strings.Join(parts, " ")
}

// Notice returns what the standard's community asks of someone who changes an
// existing abstract of the record, if anything.
func (s *Standard) Notice(r Record) Message {
	if s.notice == nil {
		return Message{}
	}
	return s.notice(r)
}

// NewRecord returns a record with no more than what identifies its standard.
func (s *Standard) NewRecord() Record { return s.skeleton() }

// TitleField returns the field that gives a new record its title.
func (s *Standard) TitleField(title string) Field { return s.titleField(title) }
