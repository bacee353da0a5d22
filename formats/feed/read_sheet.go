package feed

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"epitome/formats/internal/sheet"
	"epitome/formats/internal/window"
	"epitome/model"
)

var (
	errEmptyKey   = model.Say("the row has no key", "la ligne n'a pas de clé")
	errEmptyText  = model.Say("the row has no summary", "la ligne n'a pas de résumé")
	errExtraCells = model.Say(
		"the row has more cells than the header: a text with a separator in it needs quotation marks",
		"la ligne a plus de cellules que l'en-tête : un texte qui contient un séparateur exige des guillemets")
)

func (run *reading) delimited(name string, text *window.Window, l layout) error {
	text.Fill()
	text.Data = text.Data[min(l.skip, len(text.Data)):]
	t, err := openTable(name, sheet.NewDelimited(text, l.delimiter), run.im.options)
	if err != nil {
		return err
	}
	if err := text.Settle(); err != nil {
		return err
	}
	t.text = text
	defer run.noteCharset(name, text)
	return run.table(t)
}

func (run *reading) table(t *table) error {
	im := run.im
	im.sources[len(im.sources)-1].isSheet = true
	add := im.addSheetRow
	if isExportedHeader(t.header.row.Cells, im.options) {
		add = exportedColumnsOf(t.header.row.Cells).adder(im)
		run.note(t.place, exportedSheet)
	} else {
		run.note(t.place, t.taken())
	}
	last := t.header.row.Number
	for {
		cells, err := t.read()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return run.brokeOff(row{place: t.place, number: last + 1}, last-t.header.row.Number, err)
		case run.ctx.Err() != nil:
			return run.ctx.Err()
		}
		last = cells.Number
		if filledCells(cells) == 0 && cells.Err == nil {
			continue
		}
		if err := t.addRow(im, cells, add); err != nil {
			return err
		}
	}
}

func (t *table) addRow(im *Import, cells sheet.Row, add func(*table, row, sheet.Row) error) error {
	r := row{place: t.place, number: cells.Number, key: model.Shortened(strings.TrimSpace(cells.Cell(t.header.keys[0])))}
	width := len(t.header.row.Cells)
	if t.text != nil && len(cells.Cells) > width && filledCells(sheet.Row{Cells: cells.Cells[width:]}) > 0 {
		cells.Err = cmp.Or[error](cells.Err, errExtraCells)
	}
	if cells.Err != nil {
		return im.reject(r, Failed, cells.Err)
	}
	return add(t, r, cells)
}

func (im *Import) addSheetRow(t *table, r row, cells sheet.Row) error {
	cell := func(column int) string {
		if sheet.FormulaError(cells.Cell(column)) != nil {
			return ""
		}
		return strings.TrimSpace(unguarded(cells.Cell(column)))
	}
	s := summary{
		text:     cell(t.header.texts[0]),
		source:   cell(t.source),
		links:    linksIn(cell(t.link)),
		language: cell(t.textLanguage),
		presumed: cell(t.bookLanguage),
	}
	r.work = model.Work{Title: cell(t.title), Part: cell(t.volume), Level: levelNamed(cell(t.kind))}
	r.summaries = []summary{s}
	var keyErr error
	switch key := cells.Cell(t.header.keys[0]); {
	case r.key == "":
	case t.header.key == ByID:
		r.query.ID, keyErr = asTyped(key)
		r.query.ID = plainID(r.query.ID)
	default:
		r.query.ISBNs, keyErr = isbnsInCell(key)
	}
	switch {
	case keyErr != nil:
		return im.reject(r, BadKey, keyErr)
	case !isText(s.text):
		return im.reject(r, NoText, cmp.Or[error](sheet.FormulaError(cells.Cell(t.header.texts[0])), errEmptyText))
	case r.query.isZero():
		return im.reject(r, BadKey, errEmptyKey)
	}
	return im.add(r)
}

// fillers stand in a cell for the lack of a value.
var fillers = strings.Fields("n/a na n.a. null none nan nil 0 néant aucun")

func isText(cell string) bool {
	return hasWords(cell) && (len(cell) > 8 || !slices.Contains(fillers, strings.ToLower(cell)))
}

// levelNamed reads the type of an item, as reference managers write it.
func levelNamed(kind string) model.Level {
	switch model.Letters(kind) {
	case "booksection", "bookchapter", "bookpart", "chapter", "chap", "incollection", "inbook",
		"chapitre", "chapitredelivre", "chapitredouvrage":
		return model.Chapter
	case "book", "livre", "ouvrage":
		return model.WholeWork
	}
	return 0
}
