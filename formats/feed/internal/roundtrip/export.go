package roundtrip

import (
	"slices"
	"strconv"
	"strings"

	"epitome/formats/feed/internal/build"
	"epitome/formats/feed/internal/match"
	"epitome/formats/feed/internal/source"
)

// RowsOf returns a row for each summary of a record, or an empty one, without the column check.
func RowsOf(file string, t match.Target) [][]string {
	name := nameCellsOf(t)
	record := []string{file, strconv.Itoa(t.Number), name.id, name.isbn, name.title}
	rowOf := func(tag, occurrence string, c source.AbstractCells) []string {
		cells := slices.Concat(record, []string{tag, occurrence, c.Text, c.Link, c.Source, c.Language})
		for i, cell := range cells {
			cells[i] = build.AsCell(cell)
		}
		return cells
	}
	var rows [][]string
	for _, i := range t.Standard.Abstracts(t.Record) {
		f := t.Record.Fields[i]
		rows = append(rows, rowOf(f.Tag, strconv.Itoa(t.Record.Occurrence(i)), build.CellsOf(t.Standard, f)))
	}
	if rows == nil {
		rows = append(rows, rowOf("", "", source.AbstractCells{}))
	}
	return rows
}

// nameCells are the cells of a row that name its record.
type nameCells struct{ id, isbn, title string }

func nameCellsOf(t match.Target) nameCells {
	return nameCells{
		id:    strings.TrimSpace(t.Record.ID()),
		isbn:  strings.Join(t.Standard.ISBNs(t.Record), source.ValueSeparator),
		title: t.Standard.Title(t.Record),
	}
}
