package works

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
)

// ISBN is the thirteen digits of a valid ISBN.
type ISBN string

// Short returns the ISBN-10, or "" for an ISBN that has none.
func (n ISBN) Short() string {
	if len(n) != 13 || !strings.HasPrefix(string(n), "978") {
		return ""
	}
	return n.Stem() + checkDigit10(n.Stem())
}

// Stem returns the nine digits that the ISBN-13 and the ISBN-10 share.
func (n ISBN) Stem() string {
	if len(n) != 13 {
		return ""
	}
	return string(n[3:12])
}

// ParseISBN reads the ISBN that opens a text such as "2-246-56762-9 (br.)".
func ParseISBN(text string) (ISBN, bool) {
	digits, groupEnds := leadingDigits(text)
	// A volume number or a price may follow after a space, so any group may be the last.
	for _, length := range []int{13, 10} {
		if !slices.Contains(groupEnds, length) || length == 10 && slices.Contains(groupEnds, 13) && isBookland(digits) {
			continue
		}
		if isbn, valid := validISBN(digits[:length]); valid {
			return isbn, true
		}
	}
	return "", false
}

var isbnLabel = chars.Pattern(`(?i)^(urn:)?(e-?)?(isbn|ean)([- ]?1[03]\b)?[ :]*`)

// leadingDigits returns the digits that open a text, without their hyphens, and
// how many have been read at each space and at the end.
func leadingDigits(text string) (digits string, groupEnds []int) {
	text = strings.TrimLeft(text, " \u00a0\t'\"=([\u200e\u200f\u202a\ufeff")
	if text != "" && text[0] > '9' {
		text = text[len(isbnLabel().FindString(text)):]
	}
	read := make([]byte, 0, 16)
	for _, r := range text {
		switch {
		case r >= '0' && r <= '9':
			read = append(read, byte(r))
		case (r == 'X' || r == 'x') && len(read) < 13:
			read = append(read, 'X')
		case unicode.IsSpace(r):
			groupEnds = append(groupEnds, len(read))
		case r != '.' && r != '\u00ad' && r != '−' && !unicode.Is(unicode.Pd, r):
			return string(read), append(groupEnds, len(read))
		}
	}
	return string(read), append(groupEnds, len(read))
}

func validISBN(digits string) (ISBN, bool) {
	switch {
	case len(digits) == 13 && chars.AllDigits(digits) && isBookland(digits):
		return ISBN(digits), digits[12:] == checkDigit13(digits[:12])
	case len(digits) == 10 && chars.AllDigits(digits[:9]) && digits[9:] == checkDigit10(digits[:9]):
		body := "978" + digits[:9]
		return ISBN(body + checkDigit13(body)), digits != "0000000000"
	}
	return "", false
}

func isBookland(digits string) bool {
	return strings.HasPrefix(digits, "978") || strings.HasPrefix(digits, "979")
}

func checkDigit10(body string) string {
	sum := 0
	for i := range len(body) {
		sum += (i + 1) * int(body[i]-'0')
	}
	if sum%11 == 10 {
		return "X"
	}
	return strconv.Itoa(sum % 11)
}

func checkDigit13(body string) string {
	sum := 0
	for i := range len(body) {
		sum += (1 + i%2*2) * int(body[i]-'0')
	}
	return strconv.Itoa((10 - sum%10) % 10)
}

// WhyNotISBN names the likely slip, and leaves the choice to a person.
func WhyNotISBN(text string) error {
	digits, _ := leadingDigits(text)
	text = chars.Shortened(text)
	if len(digits) == 13 && strings.HasPrefix(digits, "978") {
		if meant, valid := validISBN(digits[3:]); valid {
			return messages.Say(
				"%s is 978 typed before a whole ISBN-10; its ISBN-13 would be %s",
				"%s est un ISBN-10 entier précédé de 978 ; son ISBN-13 serait %s", text, string(meant))
		}
	}
	switch {
	case len(digits) == 13 && !isBookland(digits):
		return messages.Say(
			"%s is not an ISBN, which starts with 978 or 979",
			"%s n'est pas un ISBN, qui commence par 978 ou 979", text)
	case len(digits) == 13, len(digits) == 10:
		return messages.Say(
			"%s fails the check digit of an ISBN",
			"la clé de contrôle de l'ISBN %s est fausse", text)
	}
	return messages.Say(
		"“%s” is not an ISBN, which has 10 or 13 digits",
		"« %s » n'est pas un ISBN, qui compte 10 ou 13 chiffres", text)
}
