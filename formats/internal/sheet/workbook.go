package sheet

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"epitome/model"
)

// The limits on a workbook, in bytes. The library holds in memory the file, and
// every part of it but the large sheets and their texts.
const (
	maxWorkbook     = 64 << 20
	maxUnpacked     = 512 << 20
	maxPartInMemory = 8 << 20
	maxInMemory     = 64 << 20
)

var (
	errWorkbookTooBig = model.Say(
		"the workbook is larger than the limit of 64 MiB, or 512 MiB once unpacked; save the sheet as CSV",
		"le classeur dépasse la limite de 64 Mio, ou de 512 Mio décompressé ; enregistrez la feuille en CSV")
)

func damagedWorkbook(cause string) error {
	return model.Say(
		"the workbook is damaged (%s)",
		"le classeur est endommagé (%s)", cause)
}

// Workbook is an open XLSX file.
type Workbook struct {
	file *excelize.File
	open []*excelize.Rows
}

// OpenWorkbook opens the XLSX file whose content and archive are given.
func OpenWorkbook(content *io.SectionReader, archive *zip.Reader) (book *Workbook, err error) {
	if err := checkLimits(content.Size(), archive); err != nil {
		return nil, err
	}
	defer catchDamage(&err)
	file, err := excelize.OpenReader(content, excelize.Options{
		UnzipSizeLimit:    maxUnpacked,
		UnzipXMLSizeLimit: maxPartInMemory,
	})
	if err != nil {
		return nil, damagedWorkbook(err.Error())
	}
	return &Workbook{file: file}, nil
}

// catchDamage turns into an error the panics that the library has on bad indexes.
func catchDamage(err *error) {
	if fault := recover(); fault != nil {
		*err = damagedWorkbook(fmt.Sprint(fault))
	}
}

// checkLimits can trust the sizes in the archive: reading past them is an error.
func checkLimits(size int64, archive *zip.Reader) error {
	var unpacked, inMemory uint64
	for _, part := range archive.File {
		partSize := min(part.UncompressedSize64, maxUnpacked+1)
		unpacked += partSize
		if !holdsCells(part) || partSize <= maxPartInMemory {
			inMemory += partSize
		}
	}
	if size > maxWorkbook || unpacked > maxUnpacked || inMemory > maxInMemory {
		return errWorkbookTooBig
	}
	for _, part := range archive.File {
		if !holdsCells(part) {
			continue
		}
		if err := checkCells(part); err != nil {
			return err
		}
	}
	return nil
}

func holdsCells(part *zip.File) bool {
	name := strings.ToLower(part.Name)
	return strings.HasPrefix(name, "xl/worksheets/sheet") || name == "xl/sharedstrings.xml"
}

// checkCells reads a part beforehand, since the library would buffer a huge row
// whole, and takes a damaged part for a short one.
func checkCells(part *zip.File) error {
	content, err := part.Open()
	if err != nil {
		return damagedWorkbook(err.Error())
	}
	defer func() { _ = content.Close() }()
	item := &io.LimitedReader{R: content, N: maxRow}
	decoder := xml.NewDecoder(item)
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	for {
		token, err := decoder.Token()
		switch {
		case item.N == 0:
			return errRowTooBig
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return damagedWorkbook(err.Error())
		}
		if end, isEnd := token.(xml.EndElement); isEnd && slices.Contains(items, end.Name.Local) {
			item.N = maxRow
		}
	}
}

// items are the elements of which a sheet, or its list of texts, may have very many.
var items = []string{"row", "si", "hyperlink", "mergeCell", "conditionalFormatting"}

// Sheets returns the sheets, in order.
func (w *Workbook) Sheets() []Sheet {
	var sheets []Sheet
	for _, name := range w.file.GetSheetList() {
		visible, err := w.file.GetSheetVisible(name)
		open := func() (Reader, error) { return w.rows(name) }
		sheets = append(sheets, Sheet{Name: name, IsHidden: err == nil && !visible, Rows: open})
	}
	return sheets
}

func (w *Workbook) rows(name string) (reader Reader, err error) {
	defer catchDamage(&err)
	rows, err := w.file.Rows(name)
	if err != nil {
		return nil, damagedWorkbook(err.Error())
	}
	w.open = append(w.open, rows)
	return &worksheet{rows: rows}, nil
}

// Close removes the temporary files of the workbook.
func (w *Workbook) Close() error {
	for _, rows := range w.open {
		_ = rows.Close() // only read
	}
	return w.file.Close()
}

type worksheet struct {
	rows   *excelize.Rows
	number int
}

func (s *worksheet) Read() (row Row, err error) {
	defer catchDamage(&err)
	if !s.rows.Next() {
		if err := s.rows.Error(); err != nil {
			return Row{}, damagedWorkbook(err.Error())
		}
		return Row{}, io.EOF
	}
	s.number++
	row.Number = s.number
	row.Cells, err = s.rows.Columns(excelize.Options{RawCellValue: true})
	if err != nil {
		return Row{}, damagedWorkbook(err.Error())
	}
	for i, cell := range row.Cells {
		if len(cell) > maxCell {
			row.Cells[i], row.Err = "", cmp.Or[error](row.Err, errCellTooBig)
		}
	}
	return row, nil
}
