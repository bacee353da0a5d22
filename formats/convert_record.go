package formats

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// write appends one record, or says why it is left out.
func (c *converter) write(e *Entry) *Error {
	damage := e.source.Layout.Damage
	if damage.Harm >= syntax.Partial {
		return e.damageError()
	}
	// Fragile bytes forbid a splice, but are no danger to a record that is written anew.
	if doubt := e.readingDoubt(); !doubt.IsZero() {
		return e.refusal(doubt)
	}
	from, stored := e.identify().verdict.set, e.Record()
	sameSyntax := c.to == e.origin.kind && c.to.charset == byRecord
	set := cmp.Or(c.set, charset.UTF8)
	if c.set == nil && sameSyntax && (from == charset.MARC8 || from == charset.ISO5426) {
		set = from
	}
	r := c.adapted(e, set)
	isSame := sameSyntax && set == from && r.Leader == stored.Leader && model.Diff(stored, r) == nil
	if isSame && damage.Harm == syntax.Sound {
		c.out = append(c.out, e.stored...)
		return nil
	}
	if tag, found := undecoded(r); found && (set != from || c.to.charset == byFile) {
		return e.error(model.Say(
			"field %s holds bytes that are not %s, which cannot be converted",
			"la zone %s contient des octets hors du jeu %s, impossibles à convertir", tag, from.Name))
	}
	start := len(c.out)
	number := cmp.Or(e.source.Layout.Number, e.number)
	out, err := c.to.Write(c.out, r, syntax.Context{Set: set, Standard: e.standard, Number: number})
	if err == nil && (!c.to.exact || set != charset.UTF8 || c.to.id == ISO2709 && isUnusual(r)) {
		err = readsBack(c.to, string(out[start:]), r, set)
	}
	if err != nil {
		return e.error(err)
	}
	c.out = out
	return nil
}

// adapted returns the record saying what is true of it in the target.
func (c *converter) adapted(e *Entry, set *charset.Set) model.Record {
	r, from := e.Record(), e.verdict.set
	isMARC21 := e.standard.ID() == "marc21"
	isXML := c.to.id == MARCXML || c.to.id == MarcXchange
	leader := r.Leader
	needsLeader := c.to.id != Line && c.to.id != Aleph
	if c.to.id == ISO2709 || len(leader) != leaderSize && (leader != "" || needsLeader) {
		r.Leader = wholeLeader(leader, e.standard)
	}
	if leader != "" && len(leader) != len(r.Leader) {
		c.remarks = append(c.remarks, Remark{Err: e.error(model.Say(
			"%s “%s”: it is not 24 characters, and becomes “%s”",
			"%s « %s » : il ne compte pas 24 caractères, et devient « %s »",
			e.standard.LeaderName(), leader, r.Leader))})
	}
	if isMARC21 && c.to.id == MARCXML {
		r.Leader = schemaLeader(r.Leader)
	}
	r = e.standard.DeclareCharset(r, set.ID())
	switch {
	case c.to.id == Aleph:
		r = withAlephFormat(r, e.standard)
	case isMARC21 && isXML:
		r = withoutFields(r, isAlephFormat)
	case e.Syntax() == Aleph:
		// An FMT that only repeats the leader is Aleph's, not the record's.
		r = withoutFields(r, alephFormat(r, e.standard).Equal)
	}
	if isMARC21 && (set == charset.MARC8 || from == charset.MARC8) {
		r = withEscapesListed(r, set)
	}
	if from == charset.ISO5426 && set == charset.UTF8 {
		r = composed(r)
	}
	return r
}

func withoutFields(r model.Record, unwanted func(model.Field) bool) model.Record {
	if slices.ContainsFunc(r.Fields, unwanted) {
		r.Fields = slices.DeleteFunc(slices.Clone(r.Fields), unwanted)
	}
	return r
}

// withEscapesListed keeps field 066 true: it lists the other scripts of a
// record in MARC-8, and has no place in any other.
func withEscapesListed(r model.Record, set *charset.Set) model.Record {
	_, isUnknown := undecoded(r)
	if isUnknown { // such a record is copied as it is, or not at all
		return r
	}
	var escapes []string
	for i := 0; set == charset.MARC8 && i < len(r.Fields); i++ {
		for _, sub := range r.Fields[i].Subfields {
			raw, _ := set.Encode(sub.Value) // MARC-8 holds any text
			escapes = charset.Escapes(raw, escapes)
		}
	}
	list := model.Field{Tag: "066", Ind1: model.Blank, Ind2: model.Blank}
	for _, escape := range escapes {
		list.Subfields = append(list.Subfields, model.Subfield{Code: "c", Value: escape})
	}
	listsThem := func(f model.Field) bool {
		isMissing := func(sub model.Subfield) bool { return !slices.Contains(f.Subfields, sub) }
		return f.Tag == list.Tag && len(f.Subfields) == len(escapes) && !slices.ContainsFunc(list.Subfields, isMissing)
	}
	if len(escapes) > 0 && slices.ContainsFunc(r.Fields, listsThem) {
		return r
	}
	r = withoutFields(r, func(f model.Field) bool { return f.Tag == list.Tag })
	if len(escapes) > 0 {
		r.Fields = slices.Insert(slices.Clone(r.Fields), r.Place(list.Tag), list)
	}
	return r
}

// composed returns a record in NFC, as UNIMARC catalogues have their Unicode.
// Those in MARC 21 keep the accents apart, as MARC-8 does.
func composed(r model.Record) model.Record {
	r = syntax.Detach(r)
	for i := range r.Fields {
		f := &r.Fields[i]
		f.Value = norm.NFC.String(f.Value)
		for j := range f.Subfields {
			f.Subfields[j].Value = norm.NFC.String(f.Subfields[j].Value)
		}
	}
	return r
}

// isUnusual reports a record that ISO 2709 might give back in other parts.
func isUnusual(r model.Record) bool {
	if len(r.Fields) == 0 || r.Leader[5] < 'a' || strings.ContainsFunc(r.Leader, unicode.IsControl) {
		return true
	}
	hasOddCode := func(s model.Subfield) bool { return len(s.Code) != 1 || s.Code <= " " }
	return slices.ContainsFunc(r.Fields, func(f model.Field) bool {
		if f.IsControl() || syntax.IsControlTag(f.Tag) || !syntax.IsTag(f.Tag) {
			return f.IsControl() != syntax.IsControlTag(f.Tag) || !syntax.IsTag(f.Tag)
		}
		return len(f.Ind1) != 1 || len(f.Ind2) != 1 || len(f.Subfields) == 0 ||
			slices.ContainsFunc(f.Subfields, hasOddCode)
	})
}

// undecoded returns the tag of a field with bytes that its character set does not define.
func undecoded(r model.Record) (tag string, found bool) {
	for i := range r.Fields {
		f := &r.Fields[i]
		hasWideHeader := len(f.Tag)+len(f.Ind1)+len(f.Ind2) > 5
		found = charset.HasRawBytes(f.Value) || hasWideHeader && charset.HasRawBytes(f.Tag+f.Ind1+f.Ind2)
		for _, sub := range f.Subfields {
			found = found || charset.HasRawBytes(sub.Value) || len(sub.Code) > 1 && charset.HasRawBytes(sub.Code)
		}
		if found {
			return f.Tag, true
		}
	}
	return "LDR", charset.HasRawBytes(r.Leader)
}

func readsBack(k *kind, raw string, want model.Record, set *charset.Set) error {
	back := syntax.Source{Set: set}
	back.Load(k.Syntax, raw)
	got := back.Record()
	if tag, differs := syntax.Differs(want, got, set); differs {
		return wouldDiffer(tag)
	}
	hasSameLeader := k.exact || set.Same(strings.TrimSpace(got.Leader), strings.TrimSpace(want.Leader))
	if !hasSameLeader || !isOneRecord(k, raw) {
		return errUnrecognisable
	}
	return nil
}
