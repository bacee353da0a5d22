package model

import (
	"cmp"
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

// FieldDefinition describes the abstract field of a standard.
type FieldDefinition struct {
	Tag        string
	Name, Help Message
	// Example is a field in line notation.
	Example Message
	// Indicators lists the values of each; an empty list allows only blank.
	Indicators [2][]IndicatorValue
	// Subfields stand in the order that the standard's examples give them.
	Subfields []SubfieldDefinition
}

// IndicatorValue is one defined value of an indicator.
type IndicatorValue struct {
	Value string
	Name  Message
	// constant says that Name opens the public display.
	constant bool
}

// Role is the job of a subfield, whatever its code.
type Role int

// The roles of subfields.
const (
	RoleControl  Role = iota // for machines; never displayed
	RoleText                 // the abstract itself
	RoleMoreText             // its longer form
	RoleLabel                // other words for people
	RoleLink
	RoleSource
	RoleLanguage
	RoleCoded // fixed positions: see Parts
)

// IsProse reports whether subfields with the role hold words for people.
func (r Role) IsProse() bool {
	return r == RoleText || r == RoleMoreText || r == RoleLabel || r == RoleSource
}

// SubfieldDefinition describes one subfield.
type SubfieldDefinition struct {
	Code       string
	Name, Help Message
	Example    Message
	Role       Role
	Repeats    bool
	// Usual subfields always have a row in a form.
	Usual bool
	// Offered is false for a subfield that is recognised but should not be added.
	Offered bool
	// Filler is a coded subfield with no position set, and Parts its positions.
	Filler string
	Parts  []Part

	// wellFormed judges a control subfield, and form describes it.
	wellFormed func(string) bool
	form       Message
}

// Part is a run of positions, counted from 0, in a coded subfield.
type Part struct {
	Start, End int
	Name, Help Message
	Role       Role
}

var (
	standards []*Standard
	// needed holds the tags that some standard looks at, and checked those it has rules on.
	needed, checked [1000]bool
)

func register(s *Standard) {
	s.field.Subfields = append(s.field.Subfields, localSubfield)
	standards = append(standards, s)
	slices.SortFunc(standards, func(a, b *Standard) int { return cmp.Compare(a.rank, b.rank) })
	own := []string{s.field.Tag, s.linkedTag, s.formerTag}
	for _, tag := range slices.Concat(own, s.reads, []string{"001", "003", "008", "100"}) {
		if n, ok := tagNumber(tag); ok {
			needed[n], checked[n] = true, checked[n] || slices.Contains(own, tag)
		}
	}
}

var localSubfield = SubfieldDefinition{
	Code: "9", Name: Say("Local", "Local"), Repeats: true, Offered: true,
	Help: Say("for the library's own use; never checked or displayed.",
		"réservée à l'établissement ; ni contrôlée ni affichée."),
}

func tagNumber(tag string) (int, bool) {
	if len(tag) != 3 {
		return 0, false
	}
	a, b, c := tag[0]-'0', tag[1]-'0', tag[2]-'0'
	return int(a)*100 + int(b)*10 + int(c), a < 10 && b < 10 && c < 10
}

// Needs reports whether detection, checks, display or [Standard.Title] may
// look at fields with the tag. A reader in a hurry can leave out the others.
func Needs(tag string) bool {
	n, ok := tagNumber(tag)
	return ok && needed[n]
}

// Checks reports whether any standard has rules on fields with the tag. A record
// with none of them can be faulted only through its [Storage].
func Checks(tag string) bool {
	n, ok := tagNumber(tag)
	return ok && checked[n]
}

// Standards lists the standards.
func Standards() []*Standard { return slices.Clone(standards) }

// StandardByID returns the standard with the id, or nil.
func StandardByID(id string) *Standard {
	for _, s := range standards {
		if s.id == id {
			return s
		}
	}
	return nil
}

// ID returns the standard's name for programs, such as "unimarc-auth".
func (s *Standard) ID() string { return s.id }

// Name returns the standard's name for people.
func (s *Standard) Name() string { return s.name }

// Field returns the definition of the abstract field. Its slices are shared
// and must not be changed.
func (s *Standard) Field() FieldDefinition { return s.field }

// Subfield returns the definition of a code.
func (d FieldDefinition) Subfield(code string) (SubfieldDefinition, bool) {
	if i := d.rank(code); i >= 0 {
		return d.Subfields[i], true
	}
	return SubfieldDefinition{Code: code}, false
}

// Place returns where a new subfield goes among those with the given codes:
// after the last one that the standard puts before it.
func (d FieldDefinition) Place(codes []string, code string) int {
	rank := d.rank(code)
	for i, other := range slices.Backward(codes) {
		if r := d.rank(other); rank < 0 || r >= 0 && r <= rank {
			return i + 1
		}
	}
	return 0
}

func (d FieldDefinition) rank(code string) int {
	for i := range d.Subfields {
		if d.Subfields[i].Code == code {
			return i
		}
	}
	return -1
}

// code returns the code of the subfield that has the role, or "".
func (d FieldDefinition) code(role Role) string {
	for i := range d.Subfields {
		if d.Subfields[i].Role == role && d.Subfields[i].Offered {
			return d.Subfields[i].Code
		}
	}
	return ""
}

// Role returns the job of a subfield. An undefined one has [RoleControl].
func (d FieldDefinition) Role(code string) Role {
	if i := d.rank(code); i >= 0 {
		return d.Subfields[i].Role
	}
	return RoleControl
}

// adding returns f with one more subfield, at its usual place.
func (d FieldDefinition) adding(f Field, code, value string) Field {
	codes := make([]string, len(f.Subfields))
	for i, sub := range f.Subfields {
		codes[i] = sub.Code
	}
	return f.inserting(d.Place(codes, code), Subfield{code, value})
}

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

// The character sets that a record can declare.
const (
	utf8Name    = "utf-8"
	marc8Name   = "marc-8"
	iso5426Name = "iso5426"
)

// DeclaredCharset returns "utf-8", "marc-8" or "iso5426" as the record claims,
// or "" when it makes no claim.
func (s *Standard) DeclaredCharset(r Record) string {
	if s.declared == nil {
		return ""
	}
	return s.declared(r)
}

// LegacyCharset returns the set that the standard used before Unicode, named as
// by [Standard.DeclaredCharset].
func (s *Standard) LegacyCharset() string { return cmp.Or(s.legacy, iso5426Name) }

// DeclareCharset returns the record claiming a set named as by
// [Standard.DeclaredCharset], as far as the standard has a way to say it.
func (s *Standard) DeclareCharset(r Record, charset string) Record {
	if s.declare == nil {
		return r
	}
	return s.declare(r, charset)
}
