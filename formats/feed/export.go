package feed

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"epitome/formats/internal/merge"
	"epitome/model"
)

// Sheet writes the records of one file as rows that an [Import] takes back, even into a file that has changed
// meanwhile. It surveys every record, whole, before it writes the first. It is safe for concurrent use.
type Sheet struct {
	file        string
	isOfSeveral bool
	census      merge.Census
}

// NewSheet takes the name of the file, and whether the sheet also has the rows of others.
func NewSheet(file string, isOfSeveral bool) *Sheet {
	return &Sheet{file: file, isOfSeveral: isOfSeveral}
}

// Survey shows a record to the sheet, which must know those that look alike.
func (s *Sheet) Survey(t Target) { s.census.Add(marksOf(t, t.work())) }

// Header returns the names of the columns.
func (*Sheet) Header() []string { return append(SheetHeader(), "check") }

// Rows returns a row for each abstract of a record, or an empty row if it has
// none. No cell holds a control character, but for line breaks and tabs.
func (s *Sheet) Rows(t Target) [][]string {
	rows := SheetRows(s.file, t)
	for i, c := range s.checksOf(t) {
		rows[i] = append(rows[i], c.String())
	}
	return rows
}

// SheetHeader returns the names of the columns of [SheetRows].
func SheetHeader() []string {
	return strings.Fields("file record id isbn title tag occurrence text link source language")
}

// valueSeparator stands between the ISBNs, or the links, of one cell.
const valueSeparator = " | "

// SheetRows is [Sheet.Rows] without the column check. Such a sheet comes back only
// where its record and field are not in doubt, and cannot tell which cells were edited.
func SheetRows(file string, t Target) [][]string {
	name := nameCellsOf(t)
	record := []string{file, strconv.Itoa(t.Number), name.id, name.isbn, name.title}
	rowOf := func(tag, occurrence string, c abstractCells) []string {
		cells := slices.Concat(record, []string{tag, occurrence, c.text, c.link, c.source, c.language})
		for i, cell := range cells {
			cells[i] = asCell(cell)
		}
		return cells
	}
	var rows [][]string
	for _, i := range t.Standard.Abstracts(t.Record) {
		f := t.Record.Fields[i]
		rows = append(rows, rowOf(f.Tag, strconv.Itoa(t.Record.Occurrence(i)), cellsOf(t.Standard, f)))
	}
	if rows == nil {
		rows = append(rows, rowOf("", "", abstractCells{}))
	}
	return rows
}

// nameCells are the cells of a row that name its record.
type nameCells struct{ id, isbn, title string }

func nameCellsOf(t Target) nameCells {
	return nameCells{
		id:    strings.TrimSpace(t.Record.ID()),
		isbn:  strings.Join(t.Standard.ISBNs(t.Record), valueSeparator),
		title: t.Standard.Title(t.Record),
	}
}

// abstractCells are the cells of a row that can be edited.
type abstractCells struct{ text, link, source, language string }

func cellsOf(standard *model.Standard, f model.Field) abstractCells {
	language, _ := standard.Language(f)
	return abstractCells{
		text:     standard.Text(f),
		link:     strings.Join(linksOf(standard, f), valueSeparator),
		source:   standard.Source(f),
		language: language.Code,
	}
}

// needsStandIn reports a rune that a terminal would obey or a spreadsheet would drop.
func needsStandIn(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' && r != '\r' }

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// asCell returns a value as the sheet shows it.
func asCell(value string) string {
	value = norm.NFC.String(value)
	if strings.Contains(value, "\r") {
		value = lineEnds.Replace(value)
	}
	if !strings.ContainsFunc(value, needsStandIn) {
		return value
	}
	var out strings.Builder
	for _, r := range value {
		if needsStandIn(r) {
			out.WriteString(model.StandIn(r))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// fromCell puts back in an edited cell the controls that the stored value has.
func fromCell(cell, stored string) string {
	for _, r := range stored {
		if needsStandIn(r) {
			cell = strings.ReplaceAll(cell, model.StandIn(r), string(r))
		}
	}
	return cell
}

func linksIn(cell string) []string {
	var links []string
	for line := range strings.Lines(strings.ReplaceAll(cell, valueSeparator, "\n")) {
		if link := strings.TrimSpace(line); link != "" {
			links = append(links, link)
		}
	}
	return links
}
