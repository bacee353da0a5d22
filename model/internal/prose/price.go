package prose

import (
	"strings"
	"unicode"

	"epitome/model/internal/chars"
)

var largeNumbers = setOf("million billion trillion")

// IsPrice reports whether a dollar and a digit, between two texts, read as a sum of money.
// Strictly, where the digit could be the code of a real subfield, both texts must show it.
func IsPrice(before, after string, strictly bool) bool {
	rest := strings.TrimRight(before, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	currency := before[len(rest):] // as in US$ and NT$
	hasCurrency := currency != "" && len(currency) <= 3 && !unicode.IsLower(chars.RuneBefore(rest, len(rest)))
	leadsToPrice := hasCurrency || isOneOf(chars.RuneBefore(before, len(before)), " (-") && !isAfterSentence(before)
	rest = strings.TrimLeft(after, "0123456789")
	digits := len(after) - len(rest)
	if !strictly {
		return leadsToPrice && (digits > 0 || !isWordRune(chars.RuneAt(after, 0)))
	}
	if !leadsToPrice || digits > 3 {
		return false
	}
	if digits == 0 && (len(rest) < 2 || !isOneOf(rune(rest[0]), ".,") || !chars.AllDigits(rest[1:2])) {
		isLast := strings.Trim(rest, ".") == "" && EndingOf(before).Kind == Cut
		return isLast || largeNumbers.has(wordAt(strings.TrimPrefix(rest, " "), 0))
	}
	// What follows the figure is the rest of a sentence, not "4e de couverture" or a link such as 1.2\x.
	rest = strings.TrimLeft(rest, "0123456789.,")
	if rest == "" {
		return strings.HasSuffix(after, ".")
	}
	return !isLatin(rest) && !isOneOf(chars.RuneAt(rest, 0), `\-:°`) && !IsUsualSource(rest)
}
