package build

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"epitome/formats/feed/internal/source"
	"epitome/model"
)

// CellsOf returns a field as the cells of an exported row.
func CellsOf(standard *model.Standard, f model.Field) source.AbstractCells {
	language, _ := standard.Language(f)
	return source.AbstractCells{
		Text:     standard.Text(f),
		Link:     strings.Join(linksOf(standard, f), source.ValueSeparator),
		Source:   standard.Source(f),
		Language: language.Code,
	}
}

// needsStandIn reports a rune that a terminal would obey or a spreadsheet would drop.
func needsStandIn(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' && r != '\r' }

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// AsCell returns a value as the sheet shows it.
func AsCell(value string) string {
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
