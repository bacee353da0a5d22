package source

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"epitome/formats/internal/sheet"
	"epitome/model"
)

var errCutAtDelimiter = model.Say(
	"a text seems to run on into the next column: a text with a separator in it needs quotation marks",
	"un texte semble déborder sur la colonne suivante : un texte qui contient un séparateur exige des guillemets")

// isRow reports a line that has a key and reaches the summary, as a row under this header does.
func (h header) isRow(cells []string) bool {
	if len(h.texts) == 0 || len(cells) <= h.texts[0] {
		return false
	}
	return slices.ContainsFunc(h.keys, func(k keyColumn) bool {
		if k.column >= len(cells) {
			return false
		}
		key := cells[k.column]
		if k.kind != ByID {
			return isNumberKey(key)
		}
		// Any number could be an id, so the line must be unlike prose too, which has a space after each comma.
		isSpaced := func(cell string) bool { return strings.HasPrefix(cell, " ") }
		return len(cells) == len(h.row.Cells) && strings.ContainsAny(key, "0123456789") &&
			!strings.Contains(key, " ") && !slices.ContainsFunc(cells, isSpaced)
	})
}

// isCutAtDelimiter reports a row whose summary is only the start of a text, or is the end of the cell before it,
// because a comma had no quotation marks around it. The row need not be too wide: its last cells may be missing.
func (h header) isCutAtDelimiter(r sheet.Row) bool {
	isCustom := len(h.row.RunsOn) == len(h.row.Cells)-1 // as in "ISBN, Title, Summary"
	if len(r.RunsOn) == 0 || isCustom {
		return false
	}
	if len(r.Cells) > len(h.row.Cells) {
		return true
	}
	return slices.ContainsFunc(h.texts, func(text int) bool {
		return wasPushedOn(r, text) || runsOnAfter(r, text)
	})
}

// runsOnAfter reports an unfinished text whose sentence goes on in the next cells.
func runsOnAfter(r sheet.Row, text int) bool {
	if endsSentence(r.Cell(text)) && !opensInLowerCase(r.Cell(text+1)) {
		return false
	}
	for next := text + 1; slices.Contains(r.RunsOn, next); next++ {
		if cell := r.Cell(next); !isValue(strings.TrimSpace(cell)) && readsAsProse(cell) {
			return true
		}
	}
	return false
}

// readsAsProse tells the rest of a sentence from a name or a code that was typed after a space.
func readsAsProse(cell string) bool {
	const longestName = 4 // words
	words := len(strings.Fields(cell))
	return endsSentence(cell) || words > longestName || words > 1 && opensInLowerCase(cell)
}

// wasPushedOn reports a summary that stands one column or more too far, after a cell that was cut.
func wasPushedOn(r sheet.Row, text int) bool {
	cell, cuts := r.Cell(text), 0
	for _, column := range r.RunsOn {
		if column <= text {
			cuts++
		}
	}
	later := r.Cell(text + cuts)
	return cuts > 0 && !endsSentence(cell) && len(later) > len(cell) && endsSentence(later)
}

func opensInLowerCase(cell string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(cell))
	return unicode.IsLower(first)
}
