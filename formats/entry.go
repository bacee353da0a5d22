package formats

import (
	"strings"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Entry is one record as a file holds it. It is not safe for concurrent use.
type Entry struct {
	origin *origin
	number int
	offset int64
	// stored is the bytes in the file; source has them unpacked.
	stored string
	source syntax.Source
	usual  *survey
	bytes  charset.Bytes
	// restored says that stored was put back into its regular form to be read.
	restored bool
	// chosen is the character set that a person picked for the record.
	chosen *charset.Set
	// borrowed says that stored must be copied before any part of it is handed out.
	borrowed bool

	// These wait for identify, since most records of a catalogue need none of them.
	standard *model.Standard
	verdict  verdict
	// inPlace is in the memory of the source, and brief its copy for callers.
	inPlace, brief model.Record
	whole          *model.Record
	// abridged says that Record gives no more than Brief.
	abridged bool
	// checked saves Check an allocation.
	checked storage
	// replacement is what [Rewrite] writes instead of stored, if anything.
	replacement string
	// readBack is where a change is read again; it is kept for its memory.
	readBack *Entry
}

// load reuses the memory of the entry, though not of the records it has returned.
func (e *Entry) load(o *origin, stored string, number int, offset int64, usual *survey) {
	e.origin, e.number, e.offset, e.stored, e.usual = o, number, offset, stored, usual
	e.standard, e.brief.Fields, e.whole, e.replacement, e.borrowed = nil, nil, nil, "", false
	raw := stored
	if packer := e.packer(); packer != nil {
		raw = syntax.Unpack(packer, stored)
	}
	e.source.Load(o.kind.Syntax, raw)
	e.restored, e.chosen, e.abridged = e.source.Restore(), nil, false
	e.bytes = charset.Classify(e.source.Raw)
}

// identify finds the standard and the character set, once. The standard says
// where the set is declared, and is itself told by ASCII alone.
func (e *Entry) identify() *Entry {
	if e.standard != nil {
		return e
	}
	s := &e.source
	s.Set, s.Verbatim = charset.UTF8, e.bytes == charset.ASCII || e.bytes == charset.Unicode
	e.inPlace = s.Brief()
	e.standard = e.origin.standard
	if e.standard == nil {
		e.standard = model.Detect(e.inPlace)
	}
	if e.chosen == nil && e.mayBeMisread() {
		e.chosen = e.origin.choices.forRecord(e.number)
	}
	e.verdict = e.chooseCharset()
	s.Set = e.verdict.set
	if s.Set != charset.UTF8 && (e.bytes != charset.ASCII || hasEscapes(s.Raw)) {
		s.Verbatim = false
		e.inPlace = s.Brief()
	}
	return e
}

// hasEscapes reports ASCII that may stand for other characters.
func hasEscapes(raw string) bool {
	return strings.Contains(raw, "&#") || strings.Contains(raw, "\x1b") || strings.Contains(raw, "{")
}

func (e *Entry) packer() syntax.Packer {
	if packer, ok := e.origin.kind.Syntax.(syntax.Packer); ok && packer.IsPacked(e.stored) {
		return packer
	}
	return nil
}

// Number returns the place of the record in its file, from 1.
func (e *Entry) Number() int { return e.number }

// Name returns what a message calls the record: "record 12" or, where a catalogue's keys are no numbers, "@NAME/KEY".
func (e *Entry) Name() model.Message {
	if name, _ := e.about(); name != "" {
		return model.Say("%s", "%s", name)
	}
	return model.Say("record %d", "notice %d", e.number)
}

// Standard returns the standard that was detected or given.
func (e *Entry) Standard() *model.Standard { return e.identify().standard }

// Syntax returns the syntax of the file.
func (e *Entry) Syntax() Syntax { return e.origin.kind.id }

// Charset returns, for people, the name of the set that the record is read in.
func (e *Entry) Charset() string { return e.identify().verdict.set.Name }

// Record decodes the whole record. It has no field if [Entry.Err] is not nil.
func (e *Entry) Record() model.Record {
	if e.abridged {
		return e.Brief()
	}
	if e.whole == nil {
		if e.identify().borrowed {
			e.source.Own()
		}
		r := e.source.Record()
		e.whole = &r
	}
	return *e.whole
}

// Brief returns the record with only the fields that [model.Needs]. It costs
// little, and is enough to check and display the abstracts, but not to edit them.
func (e *Entry) Brief() model.Record {
	if e.brief.Fields == nil {
		e.brief = syntax.Detach(e.identify().inPlace)
	}
	return e.brief
}

// InPlace is [Entry.Brief] without the copy, so it is valid no longer than the entry.
func (e *Entry) InPlace() model.Record { return e.identify().inPlace }

// Searchable is [Entry.InPlace] with enough of the record for [model.Standard.Keys] and
// [model.Standard.Names]. It is valid only until the next call, or one of [Entry.WithKeys].
func (e *Entry) Searchable() model.Record { return e.identify().source.Searchable() }

// WithKeys is [Entry.Brief] with enough of the record for [model.Standard.Keys].
func (e *Entry) WithKeys() model.Record { return syntax.Detach(e.identify().source.WithKeys()) }

// Resource returns the record's year, kind of material and language, without copying any field.
func (e *Entry) Resource() model.Resource { return e.identify().standard.Resource(e.inPlace) }

// Abridge is for work that only changes or removes abstracts. From now on
// [Entry.Record] may give no more than [Entry.Brief], and [Entry.Replace] then
// keeps the other fields without decoding them.
func (e *Entry) Abridge() {
	// In the other syntaxes, how a line reads can depend on the rest of the record.
	e.abridged = e.origin.kind.exact && e.whole == nil && !e.hasProvenance()
}

// hasProvenance reports a summary with an 883. Any field of the record may share that.
func (e *Entry) hasProvenance() bool {
	std, r := e.identify().standard, e.inPlace
	for i := range r.Fields {
		if std.Provenance(r, i) != nil {
			return true
		}
	}
	return false
}

// Err returns an [*Error] if the record cannot be read.
func (e *Entry) Err() error {
	if e.source.Layout.Damage.Harm != syntax.Unreadable {
		return nil
	}
	return e.Damage()
}

// Damage returns an [*Error] if the record is damaged, even if it was recovered.
func (e *Entry) Damage() error {
	if e.source.Layout.Damage.Harm == syntax.Sound {
		return nil
	}
	return e.damageError()
}

func (e *Entry) damageError() *Error {
	return e.errorAt(e.damageOffset(), e.source.Layout.Damage.Cause)
}

func (e *Entry) damageOffset() int64 {
	if e.packer() != nil {
		return e.offset
	}
	return e.offset + int64(e.source.Layout.Damage.At)
}

func (e *Entry) error(cause error) *Error { return e.errorAt(e.offset, cause) }

func (e *Entry) errorAt(offset int64, cause error) *Error {
	if name, _ := e.about(); name != "" {
		return &Error{File: name, Offset: noOffset, Cause: cause}
	}
	if e.isOnServer() {
		offset = noOffset
	}
	return &Error{File: e.origin.name, Record: e.number, Offset: offset, Cause: cause}
}

// about returns what a catalogue calls the record, if not by its number, and why it takes no change, if so.
func (e *Entry) about() (name string, readOnly model.Message) {
	if e.origin.about == nil {
		return "", model.Message{}
	}
	return e.origin.about(e.number)
}

// isOnServer reports a record whose bytes are in no file that a person could look at.
func (e *Entry) isOnServer() bool { return e.origin.numberAt != nil }

// fresh returns a copy that another goroutine can use.
func (e *Entry) fresh() *Entry {
	c := &Entry{}
	c.load(e.origin, e.stored, e.number, e.offset, e.usual)
	return c
}
