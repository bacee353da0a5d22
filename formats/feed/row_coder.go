package feed

import (
	"encoding/binary"

	"epitome/model"
)

// A row is a row of a sheet, a product of a feed or a record of a source.
type row struct {
	// place names its file, with the member of an archive or the sheet of a workbook.
	place  string
	number int
	// isProduct and isAsked mark a product of ONIX and a question to a catalogue.
	isProduct, isAsked bool
	// key is as the source writes it, and query as it was understood.
	key   string
	query Query
	// otherID is the PPN of a record whose 001 is something else.
	otherID string
	// work is what the source says of the book.
	work model.Work
	// summaries all go into the record, unless they are one text in several languages.
	summaries    []summary
	translations bool
	// exported is set for a row of the sheet that [SheetRows] wrote.
	exported exportedRow
	// fault says why a row is of no use, whatever the records.
	fault model.Message
}

// A summary is a text as a source has it, before it is cleaned.
type summary struct {
	text string
	// source is whom to credit, and supplier who else the text came from.
	source, supplier string
	// language is stated for the text. Presumed is that of the book.
	language, presumed string
	links              []string
	isAbstract         bool
	// standard and field are set, with the text alone, for a summary from a record.
	standard *model.Standard
	field    model.Field
}

// A coder writes a row to bytes or reads it back, so that one list of its
// fields serves both ways. The bytes never outlive the process.
type coder struct {
	reading bool
	out     []byte
	in      string
}

func (r *row) encode(out []byte) []byte {
	c := coder{out: out}
	r.code(&c)
	return c.out
}

func decodeRow(encoded string) row {
	var r row
	r.code(&coder{reading: true, in: encoded})
	return r
}

func (r *row) code(c *coder) {
	c.text(&r.place, &r.key, &r.query.ID, &r.otherID)
	codeWork(c, &r.work)
	codeList(c, &r.query.ISBNs, func(isbn *ISBN, c *coder) { c.text((*string)(isbn)) })
	c.number(&r.number)
	c.flag(&r.isProduct)
	c.flag(&r.isAsked)
	c.flag(&r.translations)
	c.message(&r.fault)
	codeList(c, &r.summaries, (*summary).code)
	c.flag(&r.exported.isSet)
	if r.exported.isSet {
		e := &r.exported
		c.text(&e.file, &e.id, &e.isbn, &e.check, &e.tag, &e.text, &e.link, &e.source, &e.language, &e.charset)
		c.number(&e.record)
		c.number(&e.occurrence)
	}
}

func codeWork(c *coder, w *model.Work) {
	c.text(&w.Title, &w.Part, &w.Creator)
	c.texts(&w.ISBNs, &w.OtherTitles, &w.Series)
	c.number(&w.Year)
	c.number((*int)(&w.Level))
}

func (s *summary) code(c *coder) {
	c.text(&s.text, &s.source, &s.supplier, &s.language, &s.presumed)
	c.flag(&s.isAbstract)
	c.texts(&s.links)
	standard := ""
	if s.standard != nil {
		standard = s.standard.ID()
	}
	c.text(&standard)
	if standard == "" {
		return
	}
	s.standard = model.StandardByID(standard)
	c.text(&s.field.Tag, &s.field.Ind1, &s.field.Ind2)
	codeList(c, &s.field.Subfields, func(sub *model.Subfield, c *coder) { c.text(&sub.Code, &sub.Value) })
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
