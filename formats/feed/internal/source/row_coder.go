package source

import (
	"encoding/binary"

	"epitome/model"
)

// A coder writes a row to bytes or reads it back, so that one list of its
// fields serves both ways. The bytes never outlive the process.
type coder struct {
	reading bool
	out     []byte
	in      string
}

// Encode appends the row to out, for [DecodeRow].
func (r *Row) Encode(out []byte) []byte {
	c := coder{out: out}
	r.code(&c)
	return c.out
}

// DecodeRow is the inverse of [Row.Encode].
func DecodeRow(encoded string) Row {
	var r Row
	r.code(&coder{reading: true, in: encoded})
	return r
}

func (r *Row) code(c *coder) {
	c.text(&r.Place, &r.Key, &r.Query.DOI, &r.Query.NNT, &r.Query.ID, &r.OtherID)
	codeWork(c, &r.Work)
	codeList(c, &r.Query.ISBNs, codeISBN)
	codeList(c, &r.OtherISBNs, codeISBN)
	c.number(&r.Number)
	c.flag(&r.IsProduct)
	c.flag(&r.IsAsked)
	c.number((*int)(&r.choice))
	c.text(&r.Reference, &r.Publisher)
	c.message(&r.Fault)
	codeList(c, &r.Summaries, (*Summary).code)
	c.flag(&r.Exported.IsSet)
	if r.Exported.IsSet {
		e := &r.Exported
		c.text(&e.File, &e.ID, &e.ISBN, &e.Check, &e.Tag, &e.Text, &e.Link, &e.Source, &e.Language, &e.Charset)
		c.number(&e.Record)
		c.number(&e.Occurrence)
	}
}

func codeISBN(isbn *model.ISBN, c *coder) { c.text((*string)(isbn)) }

func codeWork(c *coder, w *model.Work) {
	c.text(&w.Title, &w.Part, &w.Creator, &w.Medium)
	c.texts(&w.ISBNs, &w.EANs, &w.DOIs, &w.NNTs, &w.OtherTitles, &w.Series)
	c.number(&w.Year)
	c.number((*int)(&w.Level))
}

func (s *Summary) code(c *coder) {
	c.text(&s.Text, &s.Source, &s.Supplier, &s.Language, &s.Presumed)
	c.flag(&s.IsAbstract)
	c.texts(&s.Links)
	standard := ""
	if s.Standard != nil {
		standard = s.Standard.ID()
	}
	c.text(&standard)
	if standard == "" {
		return
	}
	s.Standard = model.StandardByID(standard)
	codeField(&s.Field, c)
	codeList(c, (*[]model.Field)(&s.Mark), codeField)
}

func codeField(f *model.Field, c *coder) {
	c.text(&f.Tag, &f.Ind1, &f.Ind2)
	codeList(c, &f.Subfields, func(sub *model.Subfield, c *coder) { c.text(&sub.Code, &sub.Value) })
}

func codeList[T any](c *coder, list *[]T, code func(*T, *coder)) {
	length := len(*list)
	c.number(&length)
	if c.reading && length > 0 {
		*list = make([]T, length)
	}
	for i := range *list {
		code(&(*list)[i], c)
	}
}

func (c *coder) number(n *int) {
	if !c.reading {
		c.out = binary.AppendUvarint(c.out, uint64(*n))
		return
	}
	value, size := binary.Uvarint([]byte(c.in[:min(len(c.in), binary.MaxVarintLen64)]))
	*n, c.in = int(value), c.in[size:]
}

func (c *coder) flag(set *bool) {
	n := 0
	if *set {
		n = 1
	}
	c.number(&n)
	*set = n == 1
}

func (c *coder) text(texts ...*string) {
	for _, text := range texts {
		length := len(*text)
		c.number(&length)
		if c.reading {
			*text, c.in = c.in[:length], c.in[length:]
		} else {
			c.out = append(c.out, *text...)
		}
	}
}

func (c *coder) texts(lists ...*[]string) {
	for _, list := range lists {
		codeList(c, list, func(text *string, c *coder) { c.text(text) })
	}
}

func (c *coder) message(m *model.Message) {
	english, french := m.In(model.English), m.In(model.French)
	c.text(&english, &french)
	*m = model.Say(english, french)
}
