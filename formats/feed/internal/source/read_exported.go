package source

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"epitome/formats/internal/sheet"
	"epitome/model"
)

var exportedSheet = model.Say(
	"a sheet from show --format csv: each row goes back to its record and field",
	"feuille issue de show --format csv : chaque ligne retourne à sa notice et à sa zone")

func notANumber(column, cell string) error {
	return model.Say(
		"the cell “%s” of the column %s is not a number",
		"la cellule « %s » de la colonne %s n'est pas un nombre", model.Shortened(cell), column)
}

// isExportedHeader reports that header, unless the user asks for another key or text.
func isExportedHeader(names []string, options Options) bool {
	isAsked := func(given, usual string) bool { return given == "" || strings.EqualFold(given, usual) }
	if options.Key == ByISBN || !isAsked(options.KeyColumn, "id") || !isAsked(options.TextColumn, "text") {
		return false
	}
	columns := exportedColumnsOf(names)
	return columns.index("id") >= 0 && columns.index("occurrence") >= 0 && columns.index("text") >= 0
}

// exportedColumns are the names of a header, in lower case.
type exportedColumns []string

func exportedColumnsOf(names []string) exportedColumns {
	columns := make(exportedColumns, len(names))
	for i, name := range names {
		columns[i] = strings.ToLower(strings.TrimSpace(name))
	}
	return columns
}

func (c exportedColumns) index(name string) int { return slices.Index(c, name) }

func (c exportedColumns) rowOf(t *table, r Row, cells sheet.Row) Row {
	if err := c.fill(&r, cells); err != nil {
		return r.Flawed(BadKey, err)
	}
	e := &r.Exported
	e.Charset = t.narrowCharset()
	switch {
	case e.Occurrence == 0 && !IsText(e.Text):
		return r.Flawed(NoText, errEmptyText)
	case e.Record == 0 && e.Check == "" && r.Query.IsZero():
		return r.Flawed(BadKey, errEmptyKey)
	}
	return r
}

func (c exportedColumns) fill(r *Row, cells sheet.Row) error {
	cell := func(name string) string { return strings.TrimSpace(unguarded(cells.Cell(c.index(name)))) }
	r.Work.Title = cell("title")
	r.Exported = ExportedRow{
		IsSet: true,
		File:  cell("file"),
		ID:    cell("id"),
		ISBN:  cell("isbn"),
		Check: cell("check"),
		AbstractCells: AbstractCells{
			Text:     cell("text"),
			Link:     cell("link"),
			Source:   cell("source"),
			Language: cell("language"),
		},
	}
	r.Exported.Tag, _ = AsTyped(cell("tag"))
	// An id whose digits are lost is known again by the record's number.
	id, _ := AsTyped(r.Exported.ID)
	r.Query.ID = PlainID(id)
	var recordErr, occurrenceErr error
	r.Exported.Record, recordErr = numberIn("record", cell("record"))
	r.Exported.Occurrence, occurrenceErr = numberIn("occurrence", cell("occurrence"))
	return cmp.Or(recordErr, occurrenceErr)
}

// numberIn returns 0 for an empty cell.
func numberIn(column, cell string) (int, error) {
	typed, _ := AsTyped(cell)
	n, err := strconv.ParseUint(typed, 10, 31)
	if err != nil && cell != "" {
		return 0, notANumber(column, cell)
	}
	return int(n), nil
}
