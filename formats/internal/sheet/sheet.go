// Package sheet reads the rows of spreadsheets: delimited text as programs and
// people write it, and XLSX and ODS workbooks.
//
// Delimited text follows RFC 4180, with any of comma, semicolon, tab and bar
// between cells and any line end. The reader is not encoding/csv, which buffers
// a cell without limit, lets one unclosed quote swallow the rows after it, and
// does not count empty rows as a spreadsheet does.
package sheet

import (
	"slices"
	"strings"

	"epitome/model"
)

// The limits on a sheet, in bytes and cells.
const (
	maxCell    = 1 << 20
	maxRow     = 4 << 20
	maxColumns = 16384
)

var (
	errCellTooBig = model.Say(
		"a cell is larger than the limit of 1 MiB",
		"une cellule dépasse la limite de 1 Mio")
	errRowTooBig = model.Say(
		"the row is larger than the limit of 4 MiB",
		"la ligne dépasse la limite de 4 Mio")
	errTooManyColumns = model.Say(
		"the row has more than the limit of 16,384 cells",
		"la ligne dépasse la limite de 16 384 cellules")
)

// Row is one row of a sheet.
type Row struct {
	// Number counts from 1, empty rows included, as a spreadsheet program does.
	Number int
	Cells  []string
	// RunsOn lists the cells of delimited text that follow a comma or a semicolon and a space, with no
	// quotation marks on either side. Such a cell may be the rest of the one before it.
	RunsOn []int
	// Err says why the row cannot be trusted. The next rows can still be read.
	Err error
}

// Cell returns the cell of a column, or "" if the row has none there.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Reader reads the rows of one sheet, and then returns io.EOF.
type Reader interface {
	Read() (Row, error)
}

// A Sheet is one of those of a workbook.
type Sheet struct {
	Name string
	// IsHidden marks a sheet that its author does not see.
	IsHidden bool
	// Rows returns a reader of it. Numbers come as stored, not as displayed.
	Rows func() (Reader, error)
}

var errorValues = []string{
	"#N/A", "#REF!", "#VALUE!", "#VALEUR!", "#NAME?", "#NOM?", "#DIV/0!", "#NULL!", "#NUL!", "#NUM!", "#NOMBRE!",
	"#ERROR!", "#N/D",
}

// FormulaError returns an error if a cell is what a formula that failed leaves.
func FormulaError(cell string) error {
	cell = strings.TrimSpace(cell)
	// LibreOffice numbers its errors.
	isNumbered := len(cell) <= len("Err :501") && strings.HasPrefix(strings.Replace(cell, " ", "", 1), "Err:5")
	if isNumbered || slices.Contains(errorValues, cell) {
		return model.Say(
			"the cell holds the error %s of a formula",
			"la cellule contient l'erreur %s d'une formule", cell)
	}
	return nil
}
