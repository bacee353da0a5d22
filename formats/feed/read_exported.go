package feed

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

// An exportedRow is a row that a [Sheet] wrote, as it came back.
type exportedRow struct {
	isSet               bool
	file, id, isbn, tag string
	// check is empty in the sheets of the first releases.
	check string
	// occurrence is 0 in the row of a record that had no abstract.
	record, occurrence int
	abstractCells
	// charset names the code page that the sheet was saved in, if not Unicode.
	charset string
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

func (c exportedColumns) adder(im *Import) func(*table, row, sheet.Row) error {
	return func(t *table, r row, cells sheet.Row) error {
		if err := c.fill(&r, cells); err != nil {
			return im.reject(r, BadKey, err)
		}
		e := &r.exported
		e.charset = t.narrowCharset()
		im.returned.count(&r)
		switch {
		case e.occurrence == 0 && !isText(e.text):
			return im.reject(r, NoText, errEmptyText)
		case e.record == 0 && e.check == "" && r.query.isZero():
			return im.reject(r, BadKey, errEmptyKey)
		case e.isUnedited():
			return im.reject(r, Same, notEdited)
		}
		at, err := im.store(r, len(im.sources)-1, NoMatch)
		im.returned.want(at, &r)
		return err
	}
}

func (c exportedColumns) fill(r *row, cells sheet.Row) error {
	cell := func(name string) string { return strings.TrimSpace(unguarded(cells.Cell(c.index(name)))) }
	r.work.Title = cell("title")
	r.exported = exportedRow{
		isSet: true,
		file:  cell("file"),
		id:    cell("id"),
		isbn:  cell("isbn"),
		check: cell("check"),
		abstractCells: abstractCells{
			text:     cell("text"),
			link:     cell("link"),
			source:   cell("source"),
			language: cell("language"),
		},
	}
	r.exported.tag, _ = asTyped(cell("tag"))
	// An id whose digits are lost is known again by the record's number.
	id, _ := asTyped(r.exported.id)
	r.query.ID = plainID(id)
	var recordErr, occurrenceErr error
	r.exported.record, recordErr = numberIn("record", cell("record"))
	r.exported.occurrence, occurrenceErr = numberIn("occurrence", cell("occurrence"))
	if _, err := parseCheck(r.exported.check); err != nil && r.exported.check != "" {
		return err
	}
	return cmp.Or(recordErr, occurrenceErr)
}

// numberIn returns 0 for an empty cell.
func numberIn(column, cell string) (int, error) {
	typed, _ := asTyped(cell)
	n, err := strconv.ParseUint(typed, 10, 31)
	if err != nil && cell != "" {
		return 0, notANumber(column, cell)
	}
	return int(n), nil
}

var notEdited = model.Say("the row was not edited", "la ligne n'a pas été modifiée")

// asExported returns the check of a row, if it has one.
func (e *exportedRow) asExported() (check, bool) {
	c, err := parseCheck(e.check)
	return c, err == nil
}

// isUnedited reports a row that has nothing to say, whatever has become of its record.
func (e *exportedRow) isUnedited() bool {
	c, hasCheck := e.asExported()
	return hasCheck && c.Cells == e.marks()
}
