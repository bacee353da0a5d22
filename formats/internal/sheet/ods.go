package sheet

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"epitome/model"
)

// maxSheets is the limit on the sheets of an ODS file, each of which is read through buffers of its own.
const maxSheets = 10_000

var (
	errPassword = model.Say(
		"the workbook has a password; save it without one",
		"le classeur est protégé par un mot de passe ; enregistrez-le sans")
	errTooManySheets = model.Say(
		"the workbook has more than the limit of 10,000 sheets",
		"le classeur dépasse la limite de 10 000 feuilles")
)

// IsODS reports whether an archive is an OpenDocument spreadsheet.
func IsODS(archive *zip.Reader) bool {
	kind := startOf(archive, "mimetype")
	if kind == "" {
		kind = startOf(archive, "META-INF/manifest.xml")
	}
	return strings.Contains(kind, "application/vnd.oasis.opendocument.spreadsheet")
}

// startOf returns the start of a small part, or "" if it cannot be read.
func startOf(archive *zip.Reader, name string) string {
	const enough = 64 << 10
	part, err := archive.Open(name)
	if err != nil {
		return ""
	}
	defer func() { _ = part.Close() }()
	start, _ := io.ReadAll(io.LimitReader(part, enough))
	return string(start)
}

// Scratch keeps what is written to it, to be read again.
type Scratch interface {
	io.Writer
	io.ReaderAt
}

// ODS is an open OpenDocument spreadsheet.
type ODS struct {
	content io.ReaderAt
	sheets  []odsSheet
}

type odsSheet struct {
	name     string
	isHidden bool
	// start and end are the offsets of its rows in the content.
	start, end int64
}

// OpenODS unpacks the cells of a file of some size into scratch, and checks them against the limits.
func OpenODS(size int64, archive *zip.Reader, scratch Scratch) (*ODS, error) {
	if strings.Contains(startOf(archive, "META-INF/manifest.xml"), "encryption-data") {
		return nil, errPassword
	}
	part, err := archive.Open("content.xml")
	if err != nil {
		return nil, damagedWorkbook(err.Error())
	}
	defer func() { _ = part.Close() }()
	if info, err := part.Stat(); size > maxWorkbook || err == nil && info.Size() > maxUnpacked {
		return nil, errWorkbookTooBig
	}
	length, err := io.Copy(scratch, damageMarked{part})
	if err != nil {
		return nil, err
	}
	book := &ODS{content: scratch}
	return book, book.findSheets(newODSTokens(io.NewSectionReader(scratch, 0, length)))
}

// damageMarked tells an error of the archive from one of the place that it is copied to.
type damageMarked struct{ io.Reader }

func (d damageMarked) Read(p []byte) (int, error) {
	n, err := d.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damagedWorkbook(err.Error())
	}
	return n, err
}

// findSheets reads the whole content, so that a damaged workbook is not taken for a short one.
func (b *ODS) findSheets(tokens *odsTokens) error {
	hiddenStyles, style := map[string]bool{}, ""
	room := int64(maxUnpacked)
	for {
		tokens.startItem()
		token, err := tokens.next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		element, _ := token.(xml.StartElement)
		switch element.Name.Local {
		case "style":
			style = attribute(element, "name")
		case "table-properties":
			hiddenStyles[style] = attribute(element, "display") == "false"
		case "dde-links", "tracked-changes": // they hold copies of cells
			err = tokens.skipMany()
		case "table":
			s := odsSheet{name: attribute(element, "name"), start: tokens.offset()}
			s.isHidden = hiddenStyles[attribute(element, "style-name")] || attribute(element, "display") == "false"
			err = b.add(s, tokens, &room)
		}
		if err != nil {
			return err
		}
	}
}

// add measures a sheet as it is once its repeats are spelt out, and takes that from the room that is left.
func (b *ODS) add(s odsSheet, tokens *odsTokens, room *int64) error {
	if len(b.sheets) == maxSheets {
		return errTooManySheets
	}
	rows := &odsRows{tokens: tokens, depth: tokens.depth}
	for {
		err := rows.readNext()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return err
		}
		*room -= int64(rows.size) * int64(rows.repeats)
		if *room < 0 {
			return errWorkbookTooBig
		}
	}
	s.end = rows.end
	b.sheets = append(b.sheets, s)
	return nil
}

// Sheets returns the sheets, in order.
func (b *ODS) Sheets() []Sheet {
	var sheets []Sheet
	for _, s := range b.sheets {
		open := func() (Reader, error) {
			return &odsRows{tokens: newODSTokens(io.NewSectionReader(b.content, s.start, s.end-s.start))}, nil
		}
		sheets = append(sheets, Sheet{Name: s.name, IsHidden: s.isHidden, Rows: open})
	}
	return sheets
}
