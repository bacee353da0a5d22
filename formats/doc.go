// Package formats reads and writes files of library records: ISO 2709, MARCXML
// and MarcXchange (also inside SRU and OAI-PMH responses), MARC-in-JSON,
// MarcEdit text, Aleph sequential, Symphony flat files and line notations, gzipped or not, in UTF-8,
// MARC-8, ISO 5426, UTF-16 or a code page. All are recognised by content.
//
// A [Reader] gives an [Entry] for each record, damaged ones included. [Each],
// [Rewrite] and [Convert] work through a file on every core.
//
// A [File] is records open for editing. Behind it, a store is where the records
// live: a file with its lock, a pipe, or a [Catalogue]. A work set is what was
// done to them, whatever the store: the edits, which of them are unsaved, and
// their draft. One merge puts edits back on records that have changed, for a
// recovery, a reload and a catalogue alike: see [Plan] and [Merge].
//
// A record knows how sure its reading is: see [Entry.Doubt].
//
// Changing a record changes the bytes of the edited fields, and in ISO 2709
// that record's lengths and directory. Every other byte stays. Each change is
// read back before it is accepted, and refused if it would read differently.
//
// The files are named for their part:
//
//	reader, syntax   recognising what a stream holds, and cutting it into records
//	charset          telling its character set, or having a person choose it
//	entry, field     one record: decoding it, checking it and changing it
//	each, convert    a pass through a whole file
//	write            putting a new file safely in the place of an old one
//	file             what an editor asks of a File: open, search, save, reload, recover
//	workset          its edits, and their draft
//	store            where its records live; catalogue.go is what a library system must provide
//	source           the index of a file on disk, and the search through it
package formats
