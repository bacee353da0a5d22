package source

import (
	"errors"
	"io"
	"slices"
	"strings"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/sheet"
	"epitome/formats/internal/window"
	"epitome/model"
)

// A table is a sheet whose header has been found.
type table struct {
	place  string
	header header
	// asked is the kind of key that the user named, if any.
	asked Key
	// first are the rows that were read to find the header and judge the columns, and end what stopped that.
	first []sheet.Row
	end   error
	rest  sheet.Reader
	// text is nil for a workbook.
	text *window.Window
	// The other columns that are used, or -1.
	title, volume, kind, source, link, bookLanguage, textLanguage int
}

func openTable(place string, rows sheet.Reader, options Options) (*table, error) {
	t := &table{place: place, rest: rows, asked: options.Key}
	t.header, t.first, t.end = findHeader(rows, options)
	if t.end != nil && !errors.Is(t.end, io.EOF) && (t.header.score == 0 || isFatal(t.end)) {
		return nil, t.end
	}
	if t.header.row.Number == 0 {
		return nil, notASource{errEmpty}
	}
	names := t.header.names
	if t.header.startsWithData() {
		t.header.isData, names = true, nil
	} else {
		t.first = slices.DeleteFunc(t.first, func(r sheet.Row) bool { return r.Number <= t.header.row.Number })
	}
	t.readSample()
	if err := t.header.chooseColumns(t.first, options); err != nil {
		return nil, err
	}
	other := func(n columnNames) int {
		column := n.only(names)
		if slices.Contains(columnsOf(t.header.keys), column) || slices.Contains(t.header.texts, column) {
			return -1
		}
		return column
	}
	t.title, t.source, t.link = other(titleNames), other(sourceNames), other(linkNames)
	t.volume, t.kind = other(volumeNames), other(kindNames)
	t.bookLanguage, t.textLanguage = other(bookLanguageNames), other(textLanguageNames)
	return t, nil
}

// startsWithData reports a row that names no column and has a key: with a column given by letter, any digit is one.
func (h header) startsWithData() bool {
	if h.score > 0 {
		return false
	}
	if len(h.keys) > 0 {
		return strings.ContainsAny(h.row.Cell(h.keys[0].column), "0123456789")
	}
	return slices.ContainsFunc(h.row.Cells, isNumberKey)
}

// readSample reads ahead the rows that show what the columns hold.
func (t *table) readSample() {
	const sampleRows = 100
	for t.end == nil && len(t.first) < sampleRows {
		var r sheet.Row
		if r, t.end = nextFilled(t.rest); t.end == nil {
			t.first = append(t.first, r)
		}
	}
}

func (t *table) read() (sheet.Row, error) {
	if len(t.first) > 0 {
		r := t.first[0]
		t.first = t.first[1:]
		return r, nil
	}
	if t.end != nil {
		return sheet.Row{}, t.end
	}
	return t.rest.Read()
}

// narrowCharset names the set that the sheet was saved in, unless that is Unicode.
func (t *table) narrowCharset() string {
	if t.text == nil {
		return ""
	}
	set, _ := t.text.Set()
	switch set {
	case charset.UTF8:
		return ""
	case nil:
		return charset.USASCII.ID()
	default:
		return set.ID()
	}
}

// taken says which columns are used.
func (t *table) taken() model.Message {
	var list model.Message
	mention := func(what model.Message, column int) {
		if column >= 0 {
			list = Listed(list, model.Say("%s from %s", "%s dans %s", what, t.header.name(column)))
		}
	}
	for _, key := range t.header.keys {
		mention(key.name(), key.column)
	}
	for _, column := range t.header.texts {
		mention(model.Say("summary", "résumé"), column)
	}
	mention(model.Say("title", "titre"), t.title)
	mention(model.Say("source", "source"), t.source)
	mention(model.Say("link", "lien"), t.link)
	mention(model.Say("language", "langue"), max(t.bookLanguage, t.textLanguage))
	return list
}
