package formats

import (
	"cmp"
	"slices"
	"strings"

	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Replace has [Rewrite] write the record with the fields of r. It returns an
// [*Error], and changes nothing, if the file cannot hold them or the record is
// [Entry.Locked] or in [Entry.Doubt].
func (e *Entry) Replace(r model.Record) error {
	if why := cmp.Or(e.Locked(), e.Doubt()); !why.IsZero() && !e.hasFieldsOf(r) {
		return e.refusal(why)
	}
	stored, err := e.splice(r)
	if err == nil {
		e.replacement = stored
	}
	return err
}

// splice returns the stored bytes with the fields of r.
func (e *Entry) splice(r model.Record) (string, error) {
	if e.hasFieldsOf(r) {
		return e.stored, nil
	}
	if why := e.Locked(); !why.IsZero() {
		return "", e.error(why)
	}
	stored, err := e.source.Rewrite(e.Record(), r)
	if err != nil {
		return "", e.error(err)
	}
	if packer := e.packer(); packer != nil {
		stored = syntax.Repack(packer, e.stored, stored)
	}
	if e.restored {
		stored = e.source.Syntax.(syntax.Restorer).Distort(e.stored, stored)
	}
	if err := e.verify(stored, r); err != nil {
		return "", e.error(err)
	}
	return stored, nil
}

func (e *Entry) hasFieldsOf(r model.Record) bool {
	return slices.EqualFunc(e.Record().Fields, r.Fields, model.Field.Equal)
}

var errNothingLeft = model.Say("nothing would be left of the record", "il ne resterait rien de la notice")

// verify reads new bytes as the next reader will.
func (e *Entry) verify(stored string, want model.Record) error {
	if strings.TrimSpace(stored) == "" {
		return errNothingLeft
	}
	if len(stored) > syntax.MaxRecord {
		return errRecordTooBig
	}
	back := e.readAgain(stored)
	tag, differs := e.differs(want, back)
	switch {
	case differs && back.verdict.set != e.verdict.set:
		return model.Say(
			"with this text the record would be taken for %s; open the file with --charset %s",
			"avec ce texte la notice serait prise pour du %s ; ouvrez le fichier avec --charset %s",
			back.Charset(), e.verdict.set.ID())
	case differs:
		return wouldDiffer(tag)
	case back.source.Layout.Damage.Harm > e.source.Layout.Damage.Harm:
		return back.source.Layout.Damage.Cause
	case !e.origin.kind.exact && !isOneRecord(e.origin.kind, stored) && isOneRecord(e.origin.kind, e.stored):
		return errUnrecognisable
	}
	return nil
}

// readAgain returns the entry that other bytes would give in the place of this one.
func (e *Entry) readAgain(stored string) *Entry {
	if e.readBack == nil {
		e.readBack = &Entry{}
	}
	back := e.readBack
	back.load(e.origin, stored, e.number, e.offset, e.usual)
	back.chosen = e.chosen
	// The next reader will ask which set this is, and be told.
	if back.identify().verdict.isDoubtful() {
		back.standard, back.chosen = nil, e.verdict.set
	}
	return back.identify()
}

// differs returns the tag of a field that does not read back as it should.
func (e *Entry) differs(want model.Record, back *Entry) (tag string, differs bool) {
	set := e.verdict.set
	if !e.abridged {
		return syntax.Differs(want, back.Record(), set)
	}
	tag, differs = syntax.Differs(want, back.inPlace, set)
	isVerbatim := e.source.Verbatim && back.source.Verbatim
	if differs || (isVerbatim || back.verdict.set == set) && e.source.KeepsTheRest(&back.source) {
		return tag, differs
	}
	isBrief := func(f model.Field) bool { return model.Needs(f.Tag) }
	return syntax.Differs(withoutFields(e.source.Record(), isBrief), withoutFields(back.Record(), isBrief), set)
}

var errUnrecognisable = model.Say(
	"once written in this syntax, the record could not be read again",
	"une fois écrite dans cette syntaxe, la notice serait illisible")

// isOneRecord reports whether a file of these bytes would be that syntax, and one record.
func isOneRecord(k *kind, raw string) bool {
	if found, _ := sniff(raw); found != k {
		return false
	}
	at, err := k.Scanner(raw).Next(raw, true)
	return err == nil && at == syntax.At(0, len(raw))
}

func wouldDiffer(tag string) error {
	return model.Say(
		"field %s would not read back the same in this syntax",
		"la zone %s ne se relirait pas à l'identique dans cette syntaxe", tag)
}
