package feed

import (
	"encoding/csv"
	"strings"

	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/roundtrip"
	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// Sheet writes the records of one file as rows that an [Import] takes back, even into a file that has changed
// meanwhile. It surveys every record, whole, before it writes the first. It is safe for concurrent use.
type Sheet struct {
	file    string
	checker roundtrip.Checker
}

// NewSheet takes the name of the file, and whether the sheet also has the rows of others.
func NewSheet(file string, isOfSeveral bool) *Sheet {
	return &Sheet{file: file, checker: roundtrip.Checker{IsOfSeveral: isOfSeveral}}
}

// Survey shows a record to the sheet, which must know those that look alike.
func (s *Sheet) Survey(t Target) { s.checker.Survey(match.Target(t)) }

// Header returns the names of the columns.
func (*Sheet) Header() []string { return append(SheetHeader(), "check") }

// Rows returns a row for each abstract of a record, or an empty row if it has
// none. No cell holds a control character, but for line breaks and tabs.
func (s *Sheet) Rows(t Target) [][]string {
	rows := SheetRows(s.file, t)
	for i, check := range s.checker.CellsOf(match.Target(t)) {
		rows[i] = append(rows[i], check)
	}
	return rows
}

// SheetHeader returns the names of the columns of [SheetRows].
func SheetHeader() []string {
	return strings.Fields("file record id isbn title tag occurrence text link source language")
}

// SheetRows is [Sheet.Rows] without the column check. Such a sheet comes back only
// where its record and field are not in doubt, and cannot tell which cells were edited.
func SheetRows(file string, t Target) [][]string { return roundtrip.RowsOf(file, match.Target(t)) }

// catalogueName calls no function, so a spreadsheet has nothing to run in it.
var catalogueName = model.Pattern(`^@[\w./:-]+$`)

// CSVLine returns a row of CSV. A cell that a spreadsheet would run as a formula
// gets an apostrophe before it, which an [Import] takes off again. The first
// cell names a file or a catalogue, and there @NAME stays as it is.
func CSVLine(separator rune, cells []string) string {
	safe := make([]string, len(cells))
	for i, cell := range cells {
		safe[i] = source.Guarded(cell)
	}
	if len(cells) > 0 && strings.HasPrefix(cells[0], "@") && catalogueName().MatchString(cells[0]) {
		safe[0] = cells[0]
	}
	var out strings.Builder
	w := csv.NewWriter(&out)
	w.Comma, w.UseCRLF = separator, true
	_ = w.WriteAll([][]string{safe}) // a builder cannot fail
	return out.String()
}
