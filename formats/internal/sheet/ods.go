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

// OpenODS returns the sheets of a file of some size, in order, once they are checked against the limits.
// It unpacks their cells into scratch, and reads them back from unpacked.
func OpenODS(size int64, archive *zip.Reader, scratch io.Writer, unpacked io.ReaderAt) ([]Sheet, error) {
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
	return findSheets(unpacked, length)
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
func findSheets(content io.ReaderAt, length int64) ([]Sheet, error) {
	tokens := newODSTokens(io.NewSectionReader(content, 0, length))
	var sheets []Sheet
	hiddenStyles, style := map[string]bool{}, ""
	room := int64(maxUnpacked)
	for {
		tokens.startItem()
		token, err := tokens.next()
		if errors.Is(err, io.EOF) {
			return sheets, nil
		}
		if err != nil {
			return nil, err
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
			if len(sheets) == maxSheets {
				return nil, errTooManySheets
			}
			s := Sheet{Name: attribute(element, "name")}
			s.IsHidden = hiddenStyles[attribute(element, "style-name")] || attribute(element, "display") == "false"
			s.Rows, err = measure(content, tokens, &room)
			sheets = append(sheets, s)
		}
		if err != nil {
			return nil, err
		}
	}
}

// measure reads a sheet as it is once its repeats are spelt out, and takes its size from the room that is left.
// It returns the way to read it again.
func measure(content io.ReaderAt, tokens *odsTokens, room *int64) (func() (Reader, error), error) {
	start := tokens.offset()
	rows := &odsRows{tokens: tokens, depth: tokens.depth}
	for {
		err := rows.readNext()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		*room -= int64(rows.size) * int64(rows.repeats)
		if *room < 0 {
			return nil, errWorkbookTooBig
		}
	}
	length := rows.end - start
	return func() (Reader, error) {
		return &odsRows{tokens: newODSTokens(io.NewSectionReader(content, start, length))}, nil
	}, nil
}
