// Package feed brings summaries into records: from publishers' ONIX, from
// spreadsheets, from other records and from catalogues that can be asked.
//
// An [Import] reads its sources, surveys every record, and then makes a
// [Proposal] for each. It writes no record itself, so the same matching serves
// a batch command, a review and a catalogue server.
//
// Data goes one way through its internal packages: source reads rows, match leads from a
// record to its rows, and build makes the field. The exported sheet has its own matching,
// in roundtrip. This package keeps the rows, chooses among sources, and reports.
package feed

import (
	"cmp"
	"context"

	"epitome/formats"
	"epitome/formats/feed/internal/build"
	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// Options says how summaries are matched and written. The zero value keeps
// existing summaries and finds the key and the columns by itself.
type Options struct {
	Existing Existing
	Key      Key
	// KeyColumn and TextColumn name the columns of a spreadsheet.
	KeyColumn, TextColumn string
	// Charset is that of the sources, for those that do not show theirs.
	Charset string
	// Source is credited in place of the publisher or the catalogue.
	Source string
	// Quoted writes a MARC 21 summary as "Text."--Source.
	Quoted bool
	// Severities overrides those of the rules. An error refuses a summary.
	Severities map[model.RuleID]model.Severity
	// File names the records, for a sheet that was made from several files.
	File string
	// Review asks for [Proposal.Doubtful].
	Review bool
	// ShowsIDs has messages give a record's id beside its number, which in a catalogue may tell nothing.
	ShowsIDs bool
}

// Target is a record that may receive a summary.
type Target struct {
	// Number tells the record from the others: its place in the file, from 1,
	// or its number in a catalogue.
	Number   int
	Standard *model.Standard
	Record   model.Record
	// Storage says what the record can hold. Nil sets no limit.
	Storage model.Storage
	// Locked says why nothing may be written to the record, if so.
	Locked model.Message
	// File names the record's file, and Place counts from 1 in it. A survey needs them only
	// when the records come from several files, and otherwise are [Options.File] and Number.
	File  string
	Place int
}

// TargetOf returns a record of a file as a target.
func TargetOf(e *formats.Entry) Target {
	return Target{
		Number:   e.Number(),
		Standard: e.Standard(),
		Record:   e.Record(),
		Storage:  e.Storage(),
		Locked:   cmp.Or(e.Locked(), e.Doubt()),
	}
}

// Proposal is what the sources have for one record.
type Proposal struct {
	// Number is that of the [Target].
	Number int
	// Source names the file or catalogue, and Row the row or product in a file.
	Source string
	Row    int
	// Title is the one that the source gives, if any.
	Title string
	// Outcome is empty when no source knows the record.
	Outcome Outcome
	Detail  model.Message
	// Edits apply to the record of the [Target]. There are some only when the
	// outcome is [Added] or [Replaced].
	Edits []model.Edit
	// Doubtful has, for a review, what each [Ambiguous] row would do if a person said
	// that it is for this record. Each has the reason in Doubt, and may be settled.
	Doubtful []Proposal
	Doubt    model.Message

	// id is that of the record, and pending the rows that the edits come from.
	id      string
	pending []verdict
}

// Catalogue is a source that is asked about one record at a time.
type Catalogue interface {
	// Name is how the user calls it, such as "@bnf".
	Name() string
	// Credit is the source of a summary that names none, such as "BnF".
	Credit() string
	// Ask returns the records that answer a query, with or without a summary.
	// An error means that the answer is not known, never that there is none.
	Ask(ctx context.Context, q Query) ([]Found, error)
}

// Query asks a catalogue for the records with any of the ISBNs or else, if
// there is none, with the DOI, the French thesis number, the id or the title.
type Query struct {
	// ISBNs has the EANs too.
	ISBNs    []ISBN
	DOI, NNT string
	ID       string
	Title    string
}

// Found is a record of a catalogue.
type Found struct {
	Standard *model.Standard
	Record   model.Record
}

// A ColumnDoubt is in the error of [Import.Read] when a sheet's key or summary is in no sure column, or in none.
//
//	IsKey bool        // the column wanted is the key's, and not the summary's
//	Columns []Column  // those to choose from, the likeliest first
type ColumnDoubt = source.ColumnDoubt

// A Column is a column of a sheet.
//
//	Name string    // for [Options]: its heading, or its letter if it has none of its own
//	Sample string  // the start of its first value, on one line
type Column = source.Column

// ISBN is the thirteen digits of a valid ISBN.
type ISBN = model.ISBN

// ISBNs returns the valid ISBNs of a record, each once. Cancelled ones are left out.
func ISBNs(standard *model.Standard, r model.Record) []ISBN { return source.ISBNsOf(standard, r) }

// MayBeSameWork reports whether a catalogue's record, however it was found, could describe what a target does.
func MayBeSameWork(t Target, found Found) bool {
	theirs, ours := found.Standard.Work(found.Record), t.Standard.Work(t.Record)
	// The titles decide, since the numbers are what it was found by.
	theirs.ID, theirs.ISBNs, theirs.EANs, theirs.DOIs, theirs.NNTs = "", nil, nil, nil, nil
	sameness, _ := model.SameWork(theirs, ours)
	return sameness != model.Different
}

// Existing says what becomes of a record that has a summary already.
type Existing = build.Existing

// The ways to treat an existing summary. The zero value is Keep.
const (
	Keep    = build.Keep
	Add     = build.Add
	Replace = build.Replace
)

// Key is what a summary finds its record by.
type Key = source.Key

// The keys. An EAN counts as an ISBN. The zero value is whichever numbers a source has,
// or the id in a spreadsheet that has nothing else.
const (
	ByISBN = source.ByISBN
	ByDOI  = source.ByDOI
	ByNNT  = source.ByNNT
	ByID   = source.ByID
)

// Outcome is what became of a row of a source.
type Outcome = source.Outcome

// The outcomes. Each is the word that the report has, such as "no-match".
const (
	Added     = source.Added
	Replaced  = source.Replaced
	Same      = source.Same
	Kept      = source.Kept
	NoMatch   = source.NoMatch
	Ambiguous = source.Ambiguous
	NoText    = source.NoText
	BadKey    = source.BadKey
	Refused   = source.Refused
	Failed    = source.Failed
)
