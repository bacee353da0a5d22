package formats

import (
	"context"
	"io"
	"strings"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// Target is what [Convert] writes.
type Target struct {
	Syntax Syntax
	// Charset is "utf-8", "marc-8" or "iso5426". If it is empty, the output is UTF-8,
	// but from ISO 2709 to ISO 2709 a record in MARC-8 or ISO 5426 keeps its set.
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
		return model.Say(
			"records can be written in utf-8, marc-8 or iso5426, not “%s”",
			"les notices s'écrivent en utf-8, marc-8 ou iso5426, pas en « %s »", t.Charset)
	case k.charset == byFile:
		return model.Say(
			"%s is always Unicode, and cannot be in %s",
			"la syntaxe %s est toujours en Unicode, jamais en %s", k.name, set.Name)
	}
	return nil
}

// Remark is something to tell about the conversion of one record.
type Remark struct {
	Err *Error
	// LeftOut says that the target could not hold the record, so it was not written.
	LeftOut bool
}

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
	err := inBatches(ctx, r, forever, func(b *batch, e *Entry) converted {
		out := emptyBuffer()
		c := converter{to: k, set: set, out: *out, between: between}
		for i := range b.records {
			b.load(e, r.origin, i)
			c.add(e)
		}
		*out = c.out
		return converted{out: out, remarks: c.remarks}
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
		c.remarks = append(c.remarks, Remark{Err: err, LeftOut: true})
	} else if e.source.Layout.Damage.Harm != syntax.Sound {
		c.remarks = append(c.remarks, Remark{Err: e.damageError()})
	}
}
