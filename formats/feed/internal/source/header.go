package source

import (
	"slices"
	"strings"

	"epitome/formats/internal/sheet"
	"epitome/model"
)

// A header is a row taken as the names of the columns.
type header struct {
	row   sheet.Row
	names []columnName
	// keys and texts are the columns that could be those of the keys and the text.
	keys  []keyColumn
	texts []int
	// score is the higher the surer it is that the row is the header.
	score int
	// isData says that the sheet has no header, and the row is its first.
	isData bool
}

// The parts of a header's score.
const (
	scoreLoose    = 1
	scoreWhole    = 2
	scoreComplete = 4
	scoreSure     = scoreComplete + 2*scoreWhole
)

// headerOf goes by the names alone. What the columns hold is weighed once the header is found.
func headerOf(r sheet.Row, options Options) header {
	h := header{row: r, names: columnNamesOf(r.Cells)}
	keyFit, textFit := bare, bare
	if options.TextColumn == "" {
		h.texts, textFit = textNames.in(h.names, mentioned)
	} else {
		h.texts = namedByUser(options.TextColumn, r.Cells)
	}
	if options.KeyColumn == "" {
		h.keys, keyFit = h.keysByName(options)
	} else {
		h.keys = h.keysAt(namedByUser(options.KeyColumn, r.Cells), options.Key)
	}
	h.score = scoreOf(len(h.keys), keyFit) + scoreOf(len(h.texts), textFit)
	if h.keys == nil {
		h.keys = h.keysAt(lettered(options.KeyColumn, len(r.Cells)), options.Key)
	}
	if h.texts == nil {
		h.texts = lettered(options.TextColumn, len(r.Cells))
	}
	if h.score > 0 && h.keys != nil && h.texts != nil && !slices.Equal(columnsOf(h.keys), h.texts) {
		h.score += scoreComplete
	}
	return h
}

func scoreOf(columns int, fit standing) int {
	switch {
	case columns == 0:
		return 0
	case fit == bare:
		return scoreWhole
	}
	return scoreLoose
}

func filledCells(r sheet.Row) int {
	n := 0
	for _, cell := range r.Cells {
		if strings.TrimSpace(cell) != "" {
			n++
		}
	}
	return n
}

// isBetterThan prefers the wider of two rows that score alike: a title is one cell.
// A row with a valid key in it is data, even if its text mentions a summary.
func (h header) isBetterThan(other header) bool {
	if h.score != other.score {
		return h.score > other.score && (other.row.Number == 0 || !slices.ContainsFunc(h.row.Cells, isNumberKey))
	}
	return h.score < scoreComplete && filledCells(other.row) < 2 && filledCells(h.row) > filledCells(other.row)
}

// findHeader reads the first rows of a sheet. It returns the likeliest header,
// and all the rows that it read.
func findHeader(rows sheet.Reader, options Options) (best header, first []sheet.Row, err error) {
	const mostAbove = 100
	for len(first) < mostAbove && best.score < scoreSure {
		r, err := nextFilled(rows)
		if err != nil {
			return best, first, err
		}
		first = append(first, r)
		if h := headerOf(r, options); h.isBetterThan(best) {
			best = h
		}
	}
	return best, first, nil
}

func nextFilled(rows sheet.Reader) (sheet.Row, error) {
	for {
		r, err := rows.Read()
		if err != nil || r.Err != nil || filledCells(r) > 0 {
			return r, err
		}
	}
}

// list names some columns for a message.
func (h header) list(columns []int) model.Message {
	const most = 30
	var list model.Message
	for _, column := range columns[:min(len(columns), most)] {
		list = Listed(list, h.name(column))
	}
	if len(columns) > most {
		return model.Say("%s and %d more", "%s et %d de plus", list, len(columns)-most)
	}
	return list
}

// name is that of a column, or its letter.
func (h header) name(column int) model.Message {
	if name := h.option(column); name != letterOf(column) {
		return model.Say("“%s”", "« %s »", model.Shortened(name))
	}
	return model.Say("column %s", "colonne %s", letterOf(column))
}

// option is what --key-column and --text-column take for a column: its name, or its letter if it has none of its own.
func (h header) option(column int) string {
	name := strings.TrimSpace(h.row.Cell(column))
	isSame := func(cell string) bool { return strings.TrimSpace(cell) == name }
	if name == "" || h.isData || slices.ContainsFunc(h.row.Cells[:column], isSame) ||
		slices.ContainsFunc(h.row.Cells[column+1:], isSame) {
		return letterOf(column)
	}
	return name
}
