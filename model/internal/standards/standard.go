package standards

import (
	"cmp"
	"slices"
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/languages"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

// Standard is a MARC standard, reduced to what it says about abstracts.
// Standards are compared by pointer.
type Standard struct {
	// ID is its name for programs, such as "unimarc-auth", and Name that for people.
	ID, Name   string
	rank       int // in lists, and when the signs are even
	Definition FieldDefinition

	// leaderName is set where the leader has a name other than MARC's.
	leaderName messages.Message

	// signs weighs the evidence that a record follows the standard.
	signs func(*evidence) int
	// reads lists the other tags that the standard's functions look at.
	reads []string
	// takes says why a record can have no abstract at all. Nil: all can.
	takes   func(records.Record) messages.Message
	title   func(records.Record) string
	isbnTag string
	page    pageFields
	work    workFields
	// declared and declare read and write the record's character set.
	declared func(records.Record) string
	declare  func(records.Record, string) records.Record
	// legacy is the set that its records were in before Unicode.
	legacy string
	// NewRecord returns an empty record that is detected as this standard.
	NewRecord  func() records.Record
	TitleField func(title string) records.Field

	// LinkedTag holds the field in another script; empty if there is none.
	LinkedTag string
	// provenanceTag says how the fields linked to it were made; empty if there is none.
	provenanceTag string
	// formerTag is where older records have their abstract.
	formerTag string
	// notice is what to tell someone who changes an existing abstract.
	notice func(records.Record) messages.Message
	// language and setLanguage reach the language when no subfield has that Role.
	language    func(records.Field) (code string, subfield int, at chars.Span)
	setLanguage func(records.Field, languages.Language) records.Field
	// AlsoDeclare returns the edits that a new language calls for in other fields.
	AlsoDeclare func(records.Record, languages.Language) []records.Edit
}

// LeaderName returns what the standard calls the leader, as a heading.
func (s *Standard) LeaderName() messages.Message {
	return cmp.Or(s.leaderName, messages.Say("Leader", "Guide"))
}

// Abstracts returns the indexes of the record's abstract fields, in stored
// order. A field in another script follows its partner.
func (s *Standard) Abstracts(r records.Record) []int {
	var own, linked []int
	for i := range r.Fields {
		if f := &r.Fields[i]; f.Tag == s.Definition.Tag {
			own = append(own, i)
		} else if f.Tag == s.LinkedTag && s.IsLinked(*f) {
			linked = append(linked, i)
		}
	}
	if len(own)+len(linked) == 0 || !s.Refuses(r).IsZero() {
		return nil
	}
	if len(linked) == 0 {
		return own
	}
	return withTwins(r, own, linked)
}

// HasRulesFor reports whether a record has a field that the standard checks.
func (s *Standard) HasRulesFor(r records.Record) bool {
	for i := range r.Fields {
		f := &r.Fields[i]
		switch {
		case f.Tag == s.Definition.Tag, f.Tag == s.LinkedTag && s.IsLinked(*f):
			return s.Refuses(r).IsZero()
		case f.Tag == s.formerTag && s.formerTag != "":
			return true
		}
	}
	return false
}

// Former returns the indexes of the fields where the standard once kept abstracts.
func (s *Standard) Former(r records.Record) []int {
	var found []int
	for i := 0; s.formerTag != "" && i < len(r.Fields); i++ {
		if r.Fields[i].Tag == s.formerTag {
			found = append(found, i)
		}
	}
	return found
}

// Refuses says why a record of this kind can have no abstract, if so.
func (s *Standard) Refuses(r records.Record) messages.Message {
	if s.takes == nil {
		return messages.Message{}
	}
	return s.takes(r)
}

// Title returns the title of the record, or the heading of an authority.
func (s *Standard) Title(r records.Record) string { return chars.Readable(s.title(r)) }

// Text returns the words of an abstract, without its source or links.
func (s *Standard) Text(f records.Field) string { return s.Joined(f, RoleText, RoleMoreText) }

// Source returns who wrote or supplied an abstract, or "".
func (s *Standard) Source(f records.Field) string { return s.Joined(f, RoleSource) }

// Joined returns the subfields that have one of the roles, with a space between them.
func (s *Standard) Joined(f records.Field, roles ...Role) string {
	joined := ""
	for _, sub := range f.Subfields {
		def, value := s.Subfield(sub.Code), strings.TrimSpace(sub.Value)
		switch {
		case def == nil || value == "" || !slices.Contains(roles, def.Role):
		case joined == "":
			joined = value
		default:
			joined += " " + value
		}
	}
	return joined
}

// Notice returns what the standard's community asks of someone who changes an
// existing abstract of the record, if anything.
func (s *Standard) Notice(r records.Record) messages.Message {
	if s.notice == nil {
		return messages.Message{}
	}
	return s.notice(r)
}
