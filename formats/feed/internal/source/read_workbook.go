package source

import (
	"archive/zip"
	"errors"
	"io"
	"slices"

	"epitome/formats/internal/sheet"
	"epitome/model"
)

var (
	errHiddenSheet = model.Say("the sheet is hidden", "la feuille est masquée")
	errOnlyIDs     = model.Say(
		"the sheet has ids where another has ISBNs, and is read only with --key id",
		"la feuille a des identifiants là où une autre a des ISBN, et n'est lue qu'avec --key id")
	errEmptySheet = model.Say("the workbook is empty", "le classeur est vide")
)

func (run *reading) xlsx(name string, content *io.SectionReader, archive *zip.Reader) error {
	book, err := sheet.OpenWorkbook(content, archive)
	if err != nil {
		return err
	}
	defer func() { _ = book.Close() }() // it was only read
	return run.workbook(name, book.Sheets())
}

func (run *reading) ods(name string, size int64, archive *zip.Reader) error {
	var cells Spool
	defer cells.Close()
	sheets, err := sheet.OpenODS(size, archive, &cells, interruptibleAt{ctx: run.ctx, ReaderAt: &cells})
	if err != nil {
		return err
	}
	return run.workbook(name, sheets)
}

// workbook reads every sheet that shows the columns.
func (run *reading) workbook(name string, sheets []sheet.Sheet) error {
	var tables []*table
	var others []error
	for _, s := range sheets {
		place := name + "[" + s.Name + "]"
		t, err := openSheet(s, place, run.options)
		_, isOther := errors.AsType[notASource](err)
		switch {
		case err == nil:
			tables = append(tables, t)
		case !isOther:
			return named(place, err)
		case !errors.Is(err, errEmpty):
			others = append(others, named(place, err))
		}
	}
	tables, byID := underOneKey(tables)
	for _, t := range byID {
		others = append(others, named(t.place, errOnlyIDs))
	}
	if len(tables)+len(others) == 0 {
		return notASource{errEmptySheet}
	}
	if len(tables) == 0 {
		slices.SortStableFunc(others, func(a, b error) int { return scoreOfSheet(b) - scoreOfSheet(a) })
		run.noteOthers(name, others[1:])
		return others[0]
	}
	for i, other := range others {
		others[i] = model.Say("%s (skipped)", "%s (ignorée)", other)
	}
	run.noteOthers(name, others)
	if len(tables) == 1 {
		tables[0].place = name
	}
	for _, t := range tables {
		if err := run.table(t); err != nil {
			return err
		}
	}
	return nil
}

// scoreOfSheet says how likely it is that a sheet which was passed over is the one meant.
func scoreOfSheet(err error) int {
	if doubt, isDoubt := errors.AsType[*ColumnDoubt](err); isDoubt {
		return doubt.score
	}
	return -1
}

// underOneKey sets aside the sheets of ids in a workbook of ISBNs. They are likely
// to be lists of something else, whose numbers would meet some 001 by chance.
func underOneKey(tables []*table) (kept, aside []*table) {
	hasISBNs := slices.ContainsFunc(tables, func(t *table) bool { return !t.header.hasOnlyIDs() })
	for _, t := range tables {
		if hasISBNs && t.header.hasOnlyIDs() && !isExportedHeader(t.header.row.Cells, Options{}) {
			aside = append(aside, t)
		} else {
			kept = append(kept, t)
		}
	}
	return kept, aside
}

func openSheet(s sheet.Sheet, place string, options Options) (*table, error) {
	if s.IsHidden {
		return nil, notASource{errHiddenSheet}
	}
	rows, err := s.Rows()
	if err != nil {
		return nil, err
	}
	return openTable(place, rows, options)
}
