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
	rows := sheet.NewDelimited(text, l.delimiter)
	if !isExportedHeader(l.header.row.Cells, run.options) {
		rows.IsRow = l.header.isRow
	}
	t, err := openTable(name, rows, run.options)
	if err != nil {
		return err
	}
	if err := text.ChooseCharset(); err != nil {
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
	key := strings.TrimSpace(cells.Cell(t.header.keys[0].column))
	r := Row{Place: t.place, Number: cells.Number, Key: model.Shortened(key), IsOfSheet: true}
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
	if t.header.isCutAtDelimiter(cells) {
		return r.Flawed(Failed, errCutAtDelimiter)
	}
	titles := barredValues(cell(t.title))
	r.Work = model.Work{Title: titles[0], OtherTitles: titles[1:], Part: cell(t.volume)}
	r.Work.Level = levelNamed(cell(t.kind))
	s := Summary{
		Source:   strings.ReplaceAll(cell(t.source), valueBars, "; "),
		Links:    LinksIn(strings.ReplaceAll(cell(t.link), valueBars, "\n")),
		Language: cell(t.textLanguage),
	}
	for _, column := range t.header.texts {
		s.Presumed = cmp.Or(t.header.languageTag(column), cell(t.bookLanguage))
		for _, s.Text = range barredValues(cell(column)) {
			if IsText(s.Text) {
				r.Summaries = append(r.Summaries, s)
			}
		}
	}
	r.offerInOneLanguage(everyText)
	keyErr := t.header.addKeys(&r, cells, t.asked)
	if len(r.Query.ISBNs) == 0 && r.Query.DOI != "" {
		r.Work.Part = "" // the volume of an article is that of its journal
	}
	switch {
	case keyErr != nil:
		return r.Flawed(BadKey, keyErr)
	case len(r.Summaries) == 0:
		return r.Flawed(NoText, cmp.Or[error](sheet.FormulaError(cells.Cell(t.header.texts[0])), errEmptyText))
	case r.Query.IsZero():
		return r.Flawed(BadKey, errEmptyKey)
	}
	return r
}

// languageTag returns the language in the name of a column, which DSpace often fills in by default.
func (h header) languageTag(column int) string {
	if column >= len(h.names) {
		return ""
	}
	return h.names[column].tag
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
		"couv", "chapitre", "chapitredelivre", "chapitredouvrage":
		return model.Chapter
	case "book", "livre", "ouvrage":
		return model.WholeWork
	}
	return 0
}
