package prose

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"epitome/model/internal/chars"
)

// An escapeForm is a way of writing a character by its number.
type escapeForm struct {
	opening, closing string
	base             int
	// shortest and longest count digits.
	shortest, longest int
	certainty         Certainty
}

var escapeForms = []escapeForm{
	{opening: "<U+", closing: ">", base: 16, shortest: 4, longest: 8, certainty: Sure},
	{opening: "_x", closing: "_", base: 16, shortest: 4, longest: 4, certainty: Likely}, // from a workbook
	{opening: `\u`, base: 16, shortest: 4, longest: 4, certainty: Likely},
	{opening: `\x`, base: 16, shortest: 2, longest: 2, certainty: Unknown}, // a byte, of any character set
	{opening: "u", base: 16, shortest: 4, longest: 4, certainty: Likely},
	{opening: "#", closing: ";", base: 10, shortest: 3, longest: 4, certainty: Likely},
}

// escapes finds characters written by number, as in "<U+2026>" and, having lost
// their first sign, "mu00e9thode" and "#8217;".
func escapes(text string) Faults {
	var found Faults
	for at := range offsetsOf(text, `<_\u#`) {
		if at < found.end() {
			continue
		}
		for _, form := range escapeForms {
			if f, ok := form.at(text, at); ok {
				found = append(found, f)
			}
		}
	}
	return found
}

func (form escapeForm) at(text string, at int) (Fault, bool) {
	rest, opens := strings.CutPrefix(text[at:], form.opening)
	if !opens || len(rest) < form.shortest || rest[0] < '0' || rest[0] > '9' && form.certainty == Likely {
		return Fault{}, false
	}
	digits := chars.Head(rest, form.longest)
	if form.closing != "" {
		digits, _, _ = strings.Cut(chars.Head(rest, form.longest+1), form.closing)
	}
	number, err := strconv.ParseUint(digits, form.base, 21)
	if err != nil || len(digits) < form.shortest || !strings.HasPrefix(rest[len(digits):], form.closing) {
		return Fault{}, false
	}
	r := rune(number)
	f := fault(at, at+len(form.opening)+len(digits)+len(form.closing), string(r), form.certainty)
	switch {
	case form.opening == "u" || form.opening == "#":
		return f, isLostEscape(text, f, r)
	case form.certainty == Unknown:
		return f, r >= utf8.RuneSelf
	case chars.IsBreak(r) && r != nextLine:
		f.With, f.Certainty = " ", Likely
	case r >= 0x80 && r < 0xA0:
		// The next pass reads it as Windows-1252.
	case r < 0x80, !unicode.IsGraphic(r) && !chars.IsHidden(r), r == unicode.ReplacementChar:
		f.Certainty = Unknown
	}
	return f, true
}

// isLostEscape is strict, since "u" and four digits may be a word and a year, and "#" a number.
func isLostEscape(text string, f Fault, r rune) bool {
	token := tokenAround(text, f.Start)
	if chars.RuneBefore(text, f.Start) == '&' || strings.ContainsAny(token, "/@=") {
		return false
	}
	isUsual := r >= 0xA0 && r <= 0xFF || r == 'œ' || r == 'Œ' || isOneOf(r, "–—‘’“”…")
	if f.In(text)[0] == '#' {
		return isUsual && (r > 0xFF || isWordRune(chars.RuneBefore(text, f.Start)) && isWordRune(r))
	}
	mayBeYear := hasYear(f.In(text)) && r > 0x2000
	return isUsual && (!mayBeYear || wordAt(text, f.End) != "" || strings.HasPrefix(token, "u"))
}
