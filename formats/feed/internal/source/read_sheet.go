package source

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
	t, err := openTable(name, sheet.NewDelimited(text, l.delimiter), run.options)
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
	fill := t.fill
	if isExportedHeader(t.header.row.Cells, run.options) {
		columns := exportedColumnsOf(t.header.row.Cells)
		fill = func(r Row, cells sheet.Row) Row { return columns.rowOf(t, r, cells) }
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
			return run.brokeOff(Row{Place: t.place, Number: last + 1}, last-t.header.row.Number, err)
		case run.ctx.Err() != nil:
			return run.ctx.Err()
		}
		last = cells.Number
		if filledCells(cells) == 0 && cells.Err == nil {
			continue
		}
		if err := run.add(t.rowOf(cells, fill)); err != nil {
			return err
		}
	}
}

func (t *table) rowOf(cells sheet.Row, fill func(Row, sheet.Row) Row) Row {
	r := Row{Place: t.place, Number: cells.Number, Key: model.Shortened(strings.TrimSpace(cells.Cell(t.header.keys[0])))}
	r.IsOfSheet = true
	width := len(t.header.row.Cells)
	if t.text != nil && len(cells.Cells) > width && filledCells(sheet.Row{Cells: cells.Cells[width:]}) > 0 {
		cells.Err = cmp.Or[error](cells.Err, errExtraCells)
	}
	if cells.Err != nil {
		return r.Flawed(Failed, cells.Err)
	}
	return fill(r, cells)
}

func (t *table) fill(r Row, cells sheet.Row) Row {
	cell := func(column int) string {
		if sheet.FormulaError(cells.Cell(column)) != nil {
			return ""
		}
		return strings.TrimSpace(unguarded(cells.Cell(column)))
	}
	s := Summary{
		Text:     cell(t.header.texts[0]),
		Source:   cell(t.source),
		Links:    LinksIn(cell(t.link)),
		Language: cell(t.textLanguage),
		Presumed: cell(t.bookLanguage),
	}
	r.Work = model.Work{Title: cell(t.title), Part: cell(t.volume), Level: levelNamed(cell(t.kind))}
	r.Summaries = []Summary{s}
	var keyErr error
	switch key := cells.Cell(t.header.keys[0]); {
	case r.Key == "":
	case t.header.key == ByID:
		r.Query.ID, keyErr = AsTyped(key)
		r.Query.ID = PlainID(r.Query.ID)
	default:
		r.Query.ISBNs, keyErr = isbnsInCell(key)
	}
	switch {
	case keyErr != nil:
		return r.Flawed(BadKey, keyErr)
	case !IsText(s.Text):
		return r.Flawed(NoText, cmp.Or[error](sheet.FormulaError(cells.Cell(t.header.texts[0])), errEmptyText))
	case r.Query.IsZero():
		return r.Flawed(BadKey, errEmptyKey)
	}
	return r
}

// fillers stand in a cell for the lack of a value.
var fillers = strings.Fields("n/a na n.a. null none nan nil 0 néant aucun")

// IsText is false for a cell that is empty or says only that there is no value.
func IsText(cell string) bool {
	return HasWords(cell) && (len(cell) > 8 || !slices.Contains(fillers, strings.ToLower(cell)))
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
