package source

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"epitome/model"
)

var (
	scientific = model.Pattern(`^(\d)(?:[.,](\d+))?[Ee]\+?0?(\d\d?)$`)
	// wholeNumber has decimals of zero, or separators between its thousands.
	wholeNumber   = model.Pattern(`^(\d+|\d{1,3}(?:[,'’\x{202F}\x{A0}]\d{3})+)(?:[.,]0{1,2})?$`)
	isbnSeparator = model.Pattern(`[|;,/\n]|\s+(?:and|et|or|ou)\s+`)
)

func rounded(cell string) error {
	return model.Say(
		"the spreadsheet program rounded the number to %s, and its digits are lost; "+
			"format the column as text, or import the XLSX file",
		"le tableur a arrondi le nombre en %s et ses chiffres sont perdus ; "+
			"mettez la colonne au format texte, ou importez le fichier XLSX", cell)
}

// AsTyped undoes what a spreadsheet program does to a key that it takes for a
// number, but for the leading zeros. The error is for digits that are lost.
func AsTyped(cell string) (string, error) {
	cell = strings.TrimSpace(unguarded(cell))
	if strings.ContainsAny(cell, "０１２３４５６７８９") {
		cell = width.Narrow.String(cell)
	}
	if inner, isFormula := strings.CutPrefix(cell, `="`); isFormula { // how exports protect a number
		cell = strings.TrimSuffix(inner, `"`)
	}
	cell = strings.TrimPrefix(cell, "'")
	if IsDigits(cell) || cell == "" || cell[0] > '9' {
		return cell, nil
	}
	if m := scientific().FindStringSubmatch(cell); m != nil && strings.ContainsAny(cell, ".,+") {
		digits := m[1] + m[2]
		exponent, _ := strconv.Atoi(m[3])
		if len(digits) <= exponent {
			return "", rounded(cell)
		}
		if strings.Trim(digits[exponent+1:], "0") == "" {
			return digits[:exponent+1], nil
		}
	}
	if m := wholeNumber().FindStringSubmatch(cell); m != nil {
		return model.Letters(m[1]), nil
	}
	return cell, nil
}

// isbnsInCell returns the ISBNs of a cell that is not empty.
func isbnsInCell(cell string) ([]model.ISBN, error) {
	typed, err := AsTyped(cell)
	if err != nil {
		return nil, err
	}
	// An ISBN-10 starts with at most three zeros that a number drops.
	if IsDigits(typed) && len(typed) >= 7 && len(typed) < 10 {
		if isbn, valid := model.ParseISBN(strings.Repeat("0", 10-len(typed)) + typed); valid {
			return []model.ISBN{isbn}, nil
		}
	}
	parts := []string{typed}
	if len(typed) > len("978-2-07-036002-4") {
		parts = append(isbnSeparator().Split(typed, 50), strings.Fields(typed)...)
	}
	_, isbns, err := isbnsAmong(parts)
	return isbns, err
}

// IsDigits reports a text of ASCII digits, and at least one.
func IsDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// Guarded puts an apostrophe before a cell that a spreadsheet would run as a formula.
func Guarded(cell string) string {
	if NeedsGuard(cell) {
		return "'" + cell
	}
	return cell
}

// unguarded is the inverse of [Guarded].
func unguarded(cell string) string {
	if rest, hasGuard := strings.CutPrefix(cell, "'"); hasGuard && NeedsGuard(rest) {
		return rest
	}
	return cell
}

// NeedsGuard looks past apostrophes, so that a guard can be told from the text.
func NeedsGuard(cell string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(cell, func(r rune) bool {
		return r == '\'' || unicode.IsSpace(r)
	}))
	return strings.ContainsRune("=+-@＝＋－＠", first)
}

// ValueSeparator stands between the ISBNs, or the links, of one cell.
const ValueSeparator = " | "

// valueBars stand between the values of a cell from DSpace.
const valueBars = "||"

// barredValues splits a cell into one value or more. The bars of a formula, as in ||x||, are left alone.
func barredValues(cell string) []string {
	pieces := strings.Split(cell, valueBars)
	values := []string{pieces[0]}
	start, end := 0, len(pieces[0])
	for _, piece := range pieces[1:] {
		next := end + len(valueBars)
		if standsBetweenValues(cell[start:end], piece) {
			values, start = append(values, ""), next
		}
		end = next + len(piece)
		values[len(values)-1] = strings.TrimSpace(cell[start:end])
	}
	return values
}

func standsBetweenValues(before, after string) bool {
	before, after = strings.TrimSpace(before), strings.TrimSpace(after)
	if before == "" || after == "" || endsSentence(before) {
		return true
	}
	first, size := utf8.DecodeRuneInString(after)
	second, _ := utf8.DecodeRuneInString(after[size:])
	lastWord := before[strings.LastIndexAny(before, " |")+1:]
	isSymbol := utf8.RuneCountInString(lastWord) == 1 || len(after) == size || second == '_'
	return !isSymbol && !unicode.IsLower(first) && (isWordPart(first) || strings.ContainsRune(`<"“«[¿¡`, first))
}

// LinksIn returns the links of a cell.
func LinksIn(cell string) []string {
	var links []string
	for line := range strings.Lines(strings.ReplaceAll(cell, ValueSeparator, "\n")) {
		if link := strings.TrimSpace(line); link != "" {
			links = append(links, link)
		}
	}
	return links
}
