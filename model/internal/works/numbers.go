package works

import (
	"net/url"
	"slices"
	"strings"
	"unicode"

	"epitome/model/internal/chars"
)

// ParseAll returns the valid numbers among some texts, each once.
func ParseAll[Number ~string](written []string, parse func(string) (Number, bool)) []Number {
	var all []Number
	for _, text := range written {
		if number, valid := parse(text); valid && !slices.Contains(all, number) {
			all = append(all, number)
		}
	}
	return all
}

// ParseEAN reads the ISBN, or the bar code of a film, a disc or a game, that opens a text.
func ParseEAN(text string) (ISBN, bool) {
	if isbn, valid := ParseISBN(text); valid {
		return isbn, true
	}
	digits, groupEnds := leadingDigits(text)
	switch {
	case isBookland(digits): // an ISBN with a slip in it
		return "", false
	case slices.Contains(groupEnds, 13):
		digits = digits[:13]
	case len(digits) == 12: // a UPC, or an EAN that a spreadsheet took the zero from
		digits = "0" + digits
	default:
		return "", false
	}
	if !chars.AllDigits(digits) || digits[12:] != checkDigit13(digits[:12]) || isInHouse(digits) {
		return "", false
	}
	return ISBN(digits), true
}

// isInHouse reports a bar code of the ranges that any shop or library may use for itself.
func isInHouse(ean string) bool {
	return ean[0] == '2' || ean[:2] == "02" || ean[:2] == "04" || ean[:7] == "0000000"
}

// ParseDOI reads a DOI that is bare, labelled or an address at doi.org. It returns it in lower case.
func ParseDOI(text string) (string, bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	if _, path, isAddress := strings.Cut(text, "doi.org/"); isAddress {
		text = unescaped(path)
	}
	text = withoutLabel(text, "urn:doi", "info:doi", "doi")
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		text = text[:end]
	}
	doi := strings.TrimRight(text, ".,;")
	prefix, suffix, _ := strings.Cut(doi, "/")
	registrant, isDOI := strings.CutPrefix(prefix, "10.")
	if !isDOI || len(registrant) < 4 || !chars.AllDigits(strings.ReplaceAll(registrant, ".", "")) {
		return "", false
	}
	if suffix == "" || strings.ContainsFunc(suffix, isUnprintable) {
		return "", false
	}
	return doi, true
}

func isUnprintable(r rune) bool { return !unicode.IsPrint(r) || r == unicode.ReplacementChar }

// unescaped returns the path of an address, as it was before it became one.
func unescaped(path string) string {
	if end := strings.IndexAny(path, "?#"); end >= 0 {
		path = path[:end]
	}
	if plain, err := url.PathUnescape(path); err == nil {
		return strings.ToLower(plain)
	}
	return path
}

func withoutLabel(text string, labels ...string) string {
	for _, label := range labels {
		if rest, isLabelled := strings.CutPrefix(text, label); isLabelled {
			return strings.TrimLeft(rest, " \u00a0\u202f:/")
		}
	}
	return text
}

// ParseNNT reads a French thesis number that is bare, labelled or an address at theses.fr. It has
// twelve characters: the year, the code of the university and a serial number, as in 2018BORD0033.
func ParseNNT(text string) (string, bool) {
	text = strings.ToUpper(strings.TrimSpace(text))
	if _, path, isAddress := strings.Cut(text, "THESES.FR/"); isAddress {
		text, _, _ = strings.Cut(path, "/")
	}
	nnt := withoutLabel(text, "NNT")
	isLetter := func(r rune) bool { return r >= 'A' && r <= 'Z' }
	isForeign := func(r rune) bool { return !isLetter(r) && (r < '0' || r > '9') }
	if len(nnt) != 12 || strings.ContainsFunc(nnt, isForeign) {
		return "", false
	}
	hasYear := chars.AllDigits(nnt[:4]) && (nnt[:2] == "19" || nnt[:2] == "20")
	if !hasYear || !isLetter(rune(nnt[4])) {
		return "", false
	}
	return nnt, true
}
