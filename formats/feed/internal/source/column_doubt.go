package source

import (
	"slices"
	"strings"

	"epitome/formats/internal/sheet"
	"epitome/model"
)

// A ColumnDoubt is the error for a sheet whose key or summary is in no sure column. Its message names the flag to use.
type ColumnDoubt struct {
	// IsKey says that the column wanted is the key's, and not the summary's.
	IsKey bool
	// Columns are those to choose from, the likeliest first.
	Columns []Column

	message model.Message
	// score is that of the header, to tell which sheet of a workbook was meant.
	score int
}

// A Column is a column of a sheet.
type Column struct {
	// Name is what the options take: its heading, or its letter if it has none of its own.
	Name string
	// Sample is the start of its first value, on one line. It may be empty.
	Sample string
}

func (d *ColumnDoubt) Error() string { return d.message.Error() }

// Unwrap returns the message, for [model.Explain].
func (d *ColumnDoubt) Unwrap() error { return d.message }

// chooseColumns decides which columns are used, or returns a [*ColumnDoubt].
func (h *header) chooseColumns(sample []sheet.Row, options Options) error {
	keyRivals, textRivals := h.chooseKeys(sample, options), h.chooseText(sample, options)
	doubt := func(isKey bool, likely []int, message model.Message) *ColumnDoubt {
		return &ColumnDoubt{IsKey: isKey, Columns: h.choices(sample, likely, isKey), message: message, score: h.score}
	}
	all := h.list(h.usedColumns(sample))
	key, summary := nameOf(options.Key), model.Say("summary", "résumé")
	switch {
	case len(h.keys) == 0 && len(h.texts) == 0 && options.KeyColumn+options.TextColumn == "":
		return notASource{doubt(true, nil, model.Say(
			"no columns for the %s and the summary were found among %s; "+
				"give their names or letters with --key-column and --text-column",
			"les colonnes de la clé (%s) et du résumé sont introuvables parmi %s ; "+
				"indiquez leur nom ou leur lettre avec --key-column et --text-column", key, all))}
	case len(h.texts) == 0 && textRivals != nil:
		return notASource{doubt(false, nil, model.Say(
			"it is not clear which column holds the summary: %s may be something else; "+
				"choose among %s with --text-column NAME",
			"la colonne du résumé est incertaine : %s peut être autre chose ; "+
				"choisissez parmi %s avec --text-column NOM", h.list(textRivals), all))}
	case len(h.texts) == 0:
		return notASource{doubt(false, nil, noColumn(summary, "--text-column", options.TextColumn, all))}
	case len(h.keys) == 0:
		return notASource{doubt(true, nil, noColumn(key, "--key-column", options.KeyColumn, all))}
	case keyRivals != nil:
		return doubt(true, keyRivals, severalColumns(h.keys[0].name(), "--key-column", h.list(keyRivals)))
	case textRivals != nil:
		return doubt(false, textRivals, severalColumns(summary, "--text-column", h.list(textRivals)))
	case h.keys[0].column == h.texts[0]:
		return notASource{doubt(options.TextColumn != "", nil, model.Say(
			"the key and the summary cannot both be in %s; see --key-column and --text-column",
			"la clé et le résumé ne peuvent être tous deux dans %s ; voir --key-column et --text-column",
			h.name(h.texts[0])))}
	}
	return nil
}

func severalColumns(what model.Message, flag string, columns model.Message) model.Message {
	return model.Say(
		"the columns %s could each hold the %s; choose with %s NAME",
		"les colonnes %s peuvent toutes contenir : %s ; choisissez avec %s NOM", columns, what, flag)
}

func noColumn(what model.Message, flag, given string, all model.Message) model.Message {
	if given != "" {
		return model.Say(
			"%s: no column is named “%s”; the columns are %s",
			"%s : aucune colonne ne s'appelle « %s » ; les colonnes sont %s", flag, given, all)
	}
	return model.Say(
		"no column for the %s was found among %s; give its name or letter with %s",
		"colonne introuvable (%s) parmi %s ; indiquez son nom ou sa lettre avec %s", what, all, flag)
}

// usedColumns returns the columns that have a name or a value. Those with a value come first.
func (h header) usedColumns(sample []sheet.Row) []int {
	width := len(h.row.Cells)
	for _, r := range sample {
		width = max(width, len(r.Cells))
	}
	var filled, empty []int
	for column := range width {
		switch {
		case firstValue(sample, column) != "":
			filled = append(filled, column)
		case strings.TrimSpace(h.row.Cell(column)) != "":
			empty = append(empty, column)
		}
	}
	return append(filled, empty...)
}

func firstValue(sample []sheet.Row, column int) string {
	for _, r := range sample {
		if cell := strings.TrimSpace(r.Cell(column)); cell != "" {
			return cell
		}
	}
	return ""
}

// choices puts first the columns whose names fit, then those whose cells do.
func (h header) choices(sample []sheet.Row, likely []int, isKey bool) []Column {
	const sampleLength = 200 // characters
	fits := hasNumberKey
	if !isKey {
		fits = func(cell string) bool { return !isValue(cell) && !isLabel(cell) && endsSentence(cell) }
	}
	var named, fitting, others []Column
	for _, column := range h.usedColumns(sample) {
		value := []rune(model.OneParagraph(firstValue(sample, column)))
		c := Column{Name: h.option(column), Sample: string(value[:min(len(value), sampleLength)])}
		switch {
		case slices.Contains(likely, column):
			named = append(named, c)
		case mostly(cellsOf(sample, column), fits):
			fitting = append(fitting, c)
		default:
			others = append(others, c)
		}
	}
	return slices.Concat(named, fitting, others)
}
