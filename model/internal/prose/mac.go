package prose

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"epitome/model/internal/chars"
)

// readAsMac finds UTF-8 that was read as Mac Roman, as a spreadsheet may: "caf√©", "it‚Äôs".
func readAsMac(text string) Faults {
	var found Faults
	for at, first := range offsetsOf(text, "√‚") {
		r, end := macSequence(text, at)
		isPunctuation := r >= 0x2010 && r <= 0x2026
		// A root may stand before π or ∞ too, but not in a word.
		isInWord := letterCount(wordBefore(text, at))+letterCount(wordAt(text, end)) > 1
		if found.end() <= at && (isPunctuation || first == '√' && unicode.IsLetter(r) && isInWord) {
			found = append(found, fault(at, end, string(r), Likely))
		}
	}
	return found
}

// macSequence reads the characters at an offset as the bytes of one UTF-8 sequence.
func macSequence(text string, at int) (r rune, end int) {
	var bytes []byte
	for offset, character := range text[at:] {
		b, isMac := charmap.Macintosh.EncodeRune(character)
		if !isMac {
			break
		}
		bytes = append(bytes, b)
		if utf8.FullRune(bytes) {
			r, _ = utf8.DecodeRune(bytes)
			return r, at + offset + utf8.RuneLen(character)
		}
	}
	return utf8.RuneError, at
}

// lettersForApostrophes finds what an apostrophe becomes between code pages: the Õ of the Mac, the Æ of
// DOS, and the â that is left of "â€™".
func lettersForApostrophes(text string) Faults {
	var found Faults
	for at, letter := range offsetsOf(text, "ÕÆâ") {
		end := at + utf8.RuneLen(letter)
		if !unicode.IsLower(chars.RuneBefore(text, at)) {
			continue
		}
		before, after := wordBefore(text, at), wordAt(text, end)
		isLost := letter != 'â' && isLostApostrophe(before, after) ||
			after == "s" && letterCount(before) > 2 && languageOf(text) == english
		if isLost {
			found = append(found, fault(at, end, "'", Likely))
		}
	}
	return found
}
