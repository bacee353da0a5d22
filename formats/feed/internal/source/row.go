package source

import "epitome/model"

// A Row is a row of a sheet, a product of a feed or a record of a source.
type Row struct {
	// Place names its file, with the member of an archive or the sheet of a workbook.
	Place  string
	Number int
	// IsProduct and IsAsked mark a product of ONIX and a question to a catalogue.
	IsProduct, IsAsked bool
	// Key is as the source writes it, and Query as it was understood.
	Key   string
	Query Query
	// OtherID is the PPN of a record whose 001 is something else.
	OtherID string
	// OtherISBNs are those of other editions, which lead to a record only for a review.
	OtherISBNs []model.ISBN
	// Work is what the source says of the book.
	Work model.Work
	// Summaries all go into the record, unless choice makes them alternatives.
	Summaries []Summary
	choice    choice
	// Reference is shared by a product of ONIX and its updates. Publisher is whom an update credits if it names nobody.
	Reference, Publisher string
	// IsOfSheet says that a spreadsheet program may have changed its key.
	IsOfSheet bool
	// Exported is set for a row of the sheet that show --format csv wrote.
	Exported ExportedRow
	// Flaw is the outcome of a row that is of no use, whatever the records, and Fault says why.
	Flaw  Outcome
	Fault model.Message
}

// A Summary is a text as a source has it, before it is cleaned.
type Summary struct {
	Text string
	// Source is whom to credit, and Supplier who else the text came from.
	Source, Supplier string
	// Language is stated for the text. Presumed is that of the book.
	Language, Presumed string
	Links              []string
	IsAbstract         bool
	// Standard and Field are set, with the text alone, for a summary from a record.
	Standard *model.Standard
	Field    model.Field
	// Mark is the 883s that the field has in that record.
	Mark model.Mark
}

// A Query is the keys that a row or a catalogue finds a record by.
type Query struct {
	// ISBNs has the EANs too.
	ISBNs    []model.ISBN
	DOI, NNT string
	ID       string
	Title    string
}

// IsZero reports a query with no key.
func (q Query) IsZero() bool {
	return len(q.ISBNs) == 0 && q.DOI == "" && q.NNT == "" && q.ID == "" && q.Title == ""
}

// Flawed returns the row as one that is of no use.
func (r Row) Flawed(outcome Outcome, why error) Row {
	r.Summaries, r.Flaw, r.Fault = nil, outcome, model.Explain(why)
	return r
}

// An ExportedRow is a row that a feed.Sheet wrote, as it came back.
type ExportedRow struct {
	IsSet               bool
	File, ID, ISBN, Tag string
	// Check is empty in the sheets of the first releases.
	Check string
	// Occurrence is 0 in the row of a record that had no abstract.
	Record, Occurrence int
	AbstractCells
	// Charset names the code page that the sheet was saved in, if not Unicode.
	Charset string
}

// AbstractCells are the cells of a row that can be edited.
type AbstractCells struct{ Text, Link, Source, Language string }

// SuppliedBy names the catalogue that the row's summaries come from.
func (r *Row) SuppliedBy(catalogue string) {
	for i := range r.Summaries {
		r.Summaries[i].Supplier = catalogue
	}
}
