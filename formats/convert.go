package formats

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Target is what [Convert] writes.
type Target struct {
	Syntax Syntax
	// Charset is "utf-8", "marc-8" or "iso5426". If it is empty, ISO 2709 keeps
	// the set of each record and every other conversion gives UTF-8.
	Charset string
}

// Validate returns an error if there is no such syntax, or it cannot be in that set.
func (t Target) Validate() error {
	k, set := t.Syntax.kind(), charset.Named(t.Charset)
	switch {
	case k == nil:
		return model.Say("unknown syntax “%s”", "syntaxe « %s » inconnue", t.Syntax)
	case t.Charset == "", set == charset.UTF8 && !strings.Contains(t.Charset, "16"):
		return nil
	case set != charset.MARC8 && set != charset.ISO5426:
		return model.Say("records can be written in utf-8, marc-8 or iso5426, not “%s”", "les notices s'écrivent en utf-8, marc-8 ou iso5426, pas en « %s »", t.Charset)
	case k.charset == byFile:
		return model.Say("%s is always Unicode, and cannot be in %s", "la syntaxe %s est toujours en Unicode, jamais en %s", k.name, set.Name)
	}
	return nil
}

// Remark is something to tell about the conversion of one record.
type Remark struct {
	Err *Error
	// LeftOut says that the target could not hold the record, so it was not written.
	LeftOut bool
}

var buffers = sync.Pool{New: func() any { return new([]byte) }}

// Convert writes the records of r to w in another syntax or character set, and
// updates what they declare. A record is written whole or not at all.
func Convert(ctx context.Context, r *Reader, w io.Writer, to Target, tell func(Remark)) error {
	if err := to.Validate(); err != nil {
		return err
	}
	type converted struct {
		out     *[]byte
		remarks []Remark
	}
	k, set := to.Syntax.kind(), charset.Named(to.Charset)
	open, between, end := k.Frame()
	started := false
	err := inBatches(ctx, r, false, func(b *batch, e *Entry) converted {
		out := buffers.Get().(*[]byte)
		c := converter{to: k, set: set, out: (*out)[:0], between: between}
		for i := range b.records {
			b.load(e, r.origin, i)
			c.add(e)
		}
		*out = c.out
		return converted{out, c.remarks}
	}, func(done converted) error {
		defer buffers.Put(done.out)
		for _, remark := range done.remarks {
			tell(remark)
		}
		out := *done.out
		if !started && len(out) > 0 {
			out, started = append([]byte(open), out[len(between):]...), true
		}
		_, err := w.Write(out)
		return err
	})
	if err != nil {
		return err
	}
	if !started {
		end = open + end
	}
	_, err = io.WriteString(w, end)
	return err
}

// A converter writes the records of one batch, each after the separator.
type converter struct {
	to      *kind
	set     *charset.Set
	between string
	out     []byte
	remarks []Remark
}

func (c *converter) add(e *Entry) {
	start := len(c.out)
	c.out = append(c.out, c.between...)
	if err := c.write(e); err != nil {
		c.out = c.out[:start]
		c.remarks = append(c.remarks, Remark{err, true})
	} else if e.source.Layout.Damage.Harm != syntax.Sound {
		c.remarks = append(c.remarks, Remark{Err: e.damageError()})
	}
}

func (c *converter) write(e *Entry) *Error {
	if e.source.Layout.Damage.Harm >= syntax.Partial {
		return e.damageError()
	}
	if e.identify().verdict.doubtful {
		return e.error(e.verdict.mislabel())
	}
	from := e.verdict.set
	sameSyntax := c.to == e.origin.kind && c.to.charset == byRecord
	set := cmp.Or(c.set, charset.UTF8)
	if c.set == nil && sameSyntax && (from == charset.MARC8 || from == charset.ISO5426) {
		set = from
	}
	stored := e.Record()
	r := stored
	if c.to.id == ISO2709 || r.Leader == "" && c.to.id != Line && c.to.id != Aleph {
		if r.Leader = wholeLeader(r.Leader, e.standard); len(stored.Leader) != len(r.Leader) && stored.Leader != "" {
			c.remarks = append(c.remarks, Remark{Err: e.error(model.Say("the leader “%s” is not 24 characters, and becomes “%s”",
				"le guide « %s » ne compte pas 24 caractères ; il devient « %s »", stored.Leader, r.Leader))})
		}
	}
	r = e.standard.DeclareCharset(r, set.ID())
	if from == charset.ISO5426 && set == charset.UTF8 {
		r = composed(r)
	}
	if sameSyntax && set == from && e.source.Layout.Damage.Harm == syntax.Sound && r.Leader == stored.Leader && model.Diff(stored, r) == nil {
		c.out = append(c.out, e.stored...)
		return nil
	}
	if tag, found := undecoded(r); found && (set != from || c.to.charset == byFile) {
		return e.error(model.Say("field %s holds bytes that are not %s, which cannot be converted",
			"la zone %s contient des octets hors du jeu %s, impossibles à convertir", tag, from.Name))
	}
	start := len(c.out)
	out, err := c.to.Write(c.out, r, syntax.Context{Set: set, Standard: e.standard, Number: cmp.Or(e.source.Layout.Number, e.number)})
	if err == nil && (!c.to.exact || set != charset.UTF8 || c.to.id == ISO2709 && isUnusual(r)) {
		err = readsBack(c.to, string(out[start:]), r, set)
	}
	if err != nil {
		return e.error(err)
	}
	c.out = out
	return nil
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
	return slices.ContainsFunc(r.Fields, func(f model.Field) bool {
		if f.IsControl() || syntax.IsControlTag(f.Tag) || !syntax.IsTag(f.Tag) {
			return f.IsControl() != syntax.IsControlTag(f.Tag) || !syntax.IsTag(f.Tag)
		}
		return len(f.Ind1) != 1 || len(f.Ind2) != 1 || len(f.Subfields) == 0 ||
			slices.ContainsFunc(f.Subfields, func(s model.Subfield) bool { return len(s.Code) != 1 || s.Code <= " " })
	})
}

func undecoded(r model.Record) (tag string, found bool) {
	for i := range r.Fields {
		f := &r.Fields[i]
		found = charset.HasRawBytes(f.Value) || len(f.Tag)+len(f.Ind1)+len(f.Ind2) > 5 && charset.HasRawBytes(f.Tag+f.Ind1+f.Ind2)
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
	if !isOneRecord(k, raw) || !k.exact && (!set.Same(strings.TrimSpace(got.Leader), strings.TrimSpace(want.Leader))) {
		return errUnrecognisable
	}
	return nil
}

// wholeLeader returns a leader of 24 characters that describes the structure of
// ISO 2709. One whose blanks were collapsed keeps its status, type and level.
func wholeLeader(leader string, std *model.Standard) string {
	const size = 24
	switch {
	case len(leader) > size:
		if strings.TrimSpace(leader[size:]) != "" {
			return leader
		}
		leader = leader[:size]
	case len(leader) >= size-2:
		leader += "  "[:size-len(leader)]
	default:
		codes, _, _ := strings.Cut(strings.TrimLeft(leader, "0123456789 "), " ")
		codes = codes[:min(len(codes), 4)]
		usual := std.NewRecord().Leader
		return usual[:5] + codes + usual[5+len(codes):]
	}
	whole := []byte(leader)
	for at, digit := range map[int]byte{10: '2', 11: '2', 20: '4', 21: '5'} {
		if whole[at] != '3' || at != 10 { // danMARC has three indicators
			whole[at] = digit
		}
	}
	return string(whole)
}
