package feed

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"epitome/model"
)

var (
	scientific = regexp.MustCompile(`^(\d)(?:[.,](\d+))?[Ee]\+?0?(\d\d?)$`)
	// wholeNumber has decimals of zero, or separators between its thousands.
	wholeNumber   = regexp.MustCompile(`^(\d+|\d{1,3}(?:[,'’\x{202F}\x{A0}]\d{3})+)(?:[.,]0{1,2})?$`)
	isbnSeparator = regexp.MustCompile(`[|;,/\n]|\s+(?:and|et|or|ou)\s+`)
)

func rounded(cell string) error {
	return model.Say(
		"the spreadsheet program rounded the number to %s, and its digits are lost; "+
			"format the column as text, or import the XLSX file",
		"le tableur a arrondi le nombre en %s et ses chiffres sont perdus ; "+
			"mettez la colonne au format texte, ou importez le fichier XLSX", cell)
}

// asTyped undoes what a spreadsheet program does to a key that it takes for a
// number, but for the leading zeros. The error is for digits that are lost.
func asTyped(cell string) (string, error) {
	cell = strings.TrimSpace(unguarded(cell))
	if strings.ContainsAny(cell, "０１２３４５６７８９") {
		cell = width.Narrow.String(cell)
	}
	if inner, isFormula := strings.CutPrefix(cell, `="`); isFormula { // how exports protect a number
		cell = strings.TrimSuffix(inner, `"`)
	}
	cell = strings.TrimPrefix(cell, "'")
	if isDigits(cell) || cell == "" || cell[0] > '9' {
		return cell, nil
	}
	if m := scientific.FindStringSubmatch(cell); m != nil && strings.ContainsAny(cell, ".,+") {
		digits := m[1] + m[2]
		exponent, _ := strconv.Atoi(m[3])
		if len(digits) <= exponent {
			return "", rounded(cell)
		}
		if strings.Trim(digits[exponent+1:], "0") == "" {
			return digits[:exponent+1], nil
		}
	}
	if m := wholeNumber.FindStringSubmatch(cell); m != nil {
		return model.Letters(m[1]), nil
	}
	return cell, nil
}

// isbnsInCell returns the ISBNs of a cell that is not empty.
func isbnsInCell(cell string) ([]ISBN, error) {
	typed, err := asTyped(cell)
	if err != nil {
		return nil, err
	}
	// An ISBN-10 starts with at most three zeros that a number drops.
	if isDigits(typed) && len(typed) >= 7 && len(typed) < 10 {
		if isbn, valid := model.ParseISBN(strings.Repeat("0", 10-len(typed)) + typed); valid {
			return []ISBN{isbn}, nil
		}
	}
	parts := []string{typed}
	if len(typed) > len("978-2-07-036002-4") {
		parts = append(isbnSeparator.Split(typed, 50), strings.Fields(typed)...)
	}
	_, isbns, err := isbnsAmong(parts)
	return isbns, err
}

func isDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
