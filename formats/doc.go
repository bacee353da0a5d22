// Package formats reads and writes files of library records: ISO 2709, MARCXML
// and MarcXchange (also inside SRU and OAI-PMH responses), MARC-in-JSON,
// MarcEdit text, Aleph sequential and line notation, gzipped or not, in UTF-8,
// MARC-8, ISO 5426, UTF-16 or a code page. All are recognised by content.
//
// A [Reader] gives an [Entry] for each record, damaged ones included. [Each],
// [Rewrite] and [Convert] work through a file on every core. A [File] is a file
// open for editing, with its lock, its draft and its safe save.
//
// Changing a record changes the bytes of the edited fields, and in ISO 2709
// that record's lengths and directory. Every other byte stays. Each change is
// read back before it is accepted, and refused if it would read differently.
package formats
