package source

import (
	"slices"
	"strings"

	"epitome/formats/internal/sheet"
	"epitome/model"
)

// A header is a row taken as the names of the columns.
type header struct {
	row sheet.Row
	key Key
	// keys and texts are the columns that could be those of the key and the text.
	keys, texts []int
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

func headerOf(r sheet.Row, options Options) header {
	h := header{row: r, key: options.Key}
	keyIsWhole, textIsWhole := true, true
	if options.TextColumn == "" {
		h.texts, textIsWhole = textNames.in(r.Cells)
	} else {
		h.texts = namedByUser(options.TextColumn, r.Cells)
	}
	isbns, isbnIsWhole := isbnNames.in(r.Cells)
	ids, idIsWhole := idNames.in(r.Cells)
	switch {
	case options.KeyColumn != "":
		h.keys = namedByUser(options.KeyColumn, r.Cells)
	case h.key == ByID, h.key == "" && (isbns == nil || isExportedHeader(r.Cells, options)):
		h.keys, keyIsWhole = ids, idIsWhole
	default:
		h.keys, keyIsWhole = isbns, isbnIsWhole
	}
	if h.key == "" && len(h.keys) > 0 && slices.Contains(ids, h.keys[0]) {
		h.key = ByID
	}
	h.score = scoreOf(h.keys, keyIsWhole) + scoreOf(h.texts, textIsWhole)
	if h.keys == nil {
		h.keys = lettered(options.KeyColumn)
	}
	if h.texts == nil {
		h.texts = lettered(options.TextColumn)
	}
	if h.score > 0 && h.keys != nil && h.texts != nil && !slices.Equal(h.keys, h.texts) {
		h.score += scoreComplete
	}
	return h
}

func scoreOf(columns []int, isWhole bool) int {
	switch {
	case columns == nil:
		return 0
	case isWhole:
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
func (h header) isBetterThan(other header) bool {
	if h.score != other.score {
		return h.score > other.score
	}
	return h.score < scoreComplete && filledCells(other.row) < 2 && filledCells(h.row) > filledCells(other.row)
}

// findHeader reads the first rows of a sheet. It returns the likeliest header,
// and all the rows that it read.
func findHeader(rows sheet.Reader, options Options) (best header, first []sheet.Row, err error) {
	const mostAbove = 100
	for len(first) < mostAbove && best.score < scoreSure {
		r, err := rows.Read()
		if err != nil {
			return best, first, err
		}
		if filledCells(r) == 0 && r.Err == nil {
			continue
		}
		first = append(first, r)
		if h := headerOf(r, options); h.isBetterThan(best) {
			best = h
		}
	}
	return best, first, nil
}

// names lists some columns for a message, or all of them.
func (h header) names(columns []int) model.Message {
	const most = 30
	var list model.Message
	for i, cell := range h.row.Cells[:min(len(h.row.Cells), most)] {
		if name := strings.TrimSpace(cell); name != "" && (columns == nil || slices.Contains(columns, i)) {
			list = Listed(list, model.Say("“%s”", "« %s »", model.Shortened(name)))
		}
	}
	return list
}

// name is that of a column, or its letter.
func (h header) name(column int) model.Message {
	if name := strings.TrimSpace(h.row.Cell(column)); name != "" && !h.isData {
		return model.Say("“%s”", "« %s »", model.Shortened(name))
	}
	return model.Say("column %c", "colonne %c", 'A'+column)
}

func (h header) keyName() model.Message {
	if h.key == ByID {
		return model.Say("id", "identifiant")
	}
	return model.Say("ISBN", "ISBN")
}

// check returns an error, which names the columns and the flag, unless there is
// one column for the key and another for the text.
func (h header) check(options Options) error {
	problem := func(columns []int, what model.Message, flag, given string) error {
		switch {
		case len(columns) > 1:
			return model.Say(
				"the columns %s could each hold the %s; choose with %s NAME",
				"les colonnes %s peuvent toutes contenir : %s ; choisissez avec %s NOM", h.names(columns), what, flag)
		case len(columns) == 0 && given != "":
			return notASource{model.Say(
				"%s: no column is named “%s”; there are %s",
				"%s : aucune colonne ne s'appelle « %s » ; il y a %s", flag, given, h.names(nil))}
		case len(columns) == 0:
			return notASource{model.Say(
				"no column for the %s was found among %s; give its name or letter with %s",
				"colonne introuvable (%s) parmi %s ; indiquez son nom ou sa lettre avec %s", what, h.names(nil), flag)}
		}
		return nil
	}
	keyErr := problem(h.keys, h.keyName(), "--key-column", options.KeyColumn)
	textErr := problem(h.texts, model.Say("summary", "résumé"), "--text-column", options.TextColumn)
	switch {
	case len(h.keys) == 0 && len(h.texts) == 0 && options.KeyColumn+options.TextColumn == "":
		return notASource{model.Say(
			"no columns for the ISBN and the summary were found among %s; "+
				"give their names or letters with --key-column and --text-column",
			"les colonnes de l'ISBN et du résumé sont introuvables parmi %s ; "+
				"indiquez leur nom ou leur lettre avec --key-column et --text-column", h.names(nil))}
	case len(h.texts) == 0:
		return textErr
	case keyErr != nil:
		return keyErr
	case textErr == nil && h.keys[0] == h.texts[0]:
		return notASource{model.Say(
			"the key and the summary cannot both be in %s; see --key-column and --text-column",
			"la clé et le résumé ne peuvent être tous deux dans %s ; voir --key-column et --text-column",
			h.name(h.keys[0]))}
	}
	return textErr
}
