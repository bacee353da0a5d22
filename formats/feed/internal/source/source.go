// Package source reads what summaries come in: ONIX, RIS, Dublin Core, spreadsheets and records, perhaps in
// archives. Whatever the kind, it gives a [Row] at a time. It knows nothing of the records they are for.
package source

// Options says how sources are read. The zero value finds the key and the columns by itself.
type Options struct {
	Key                   Key
	KeyColumn, TextColumn string
	Charset               string
}
