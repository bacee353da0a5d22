package prose

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"epitome/model/internal/chars"
)

// Garbled finds what a wrong character set, or an escape that nothing read, has spoiled.
func Garbled(text string, clues Clues) Faults {
	var found Faults
	for _, kind := range garblings {
		if clues.Has(kind.clue) {
			found = found.merged(kind.find(text))
		}
	}
	return found
}

// garblings are the kinds of garbling. Where two claim a span, the first has it.
var garblings = [...]struct {
	clue Clues
	find func(string) Faults
}{
	{clue: mayBeReadAsLatin1, find: readAsLatin1},
	{clue: mayHaveStray, find: strayCharacters},
	{clue: mayHaveAccentsAsLetters, find: accentsAsLetters},
	{clue: mayBeReadAsMARC8, find: readAsMARC8},
	{clue: mayBeReadAsMac, find: readAsMac},
	{clue: mayHaveLetterForApostrophe, find: lettersForApostrophes},
	{clue: mayHaveEscapes, find: escapes},
}

// Restored returns a text with its repairs, and then with the sure repairs of
// what they lay bare, since a text may have been garbled several times over.
func Restored(text string, garbled Faults) string {
	for len(garbled) > 0 {
		text = garbled.Repaired(text)
		garbled = Garbled(text, Scan(text)).Only(Sure)
	}
	return text
}

// strayCharacters finds single characters that no text should hold.
func strayCharacters(text string) Faults {
	var found Faults
	for at := chars.NextOf(chars.BeyondASCII, text, 0); at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		f, isStray := fault(at, at+size, "", Unknown), false
		raw, isRaw := chars.AsRawByte(r)
		switch {
		case isRaw && (raw == nextLine || raw >= 0x91 && raw <= 0x97): // pasted from Windows into an older set
			f.With, f.Certainty = string(charmap.Windows1252.DecodeByte(raw)), Likely
			isStray = true
		case isRaw, r == utf8.RuneError:
			isStray = true
		case r == chars.SoftHyphen:
			f, isStray = copyrightSign(text, f.Span)
		case r < 0xA0:
			f, isStray = windowsCharacter(text, f.Span, r)
		}
		if isStray {
			found = append(found, f)
		}
		at = chars.NextOf(chars.BeyondASCII, text, at+size)
	}
	return found
}

// copyrightSign recognises byte AD of ISO 5426 read as Latin-1. A real soft
// hyphen stands inside a word, and before a capital only in a word of capitals.
func copyrightSign(text string, at chars.Span) (Fault, bool) {
	before, after := chars.RuneBefore(text, at.Start), chars.RuneAt(text, at.End)
	if after == ' ' && (before == 0 || unicode.IsSpace(before)) {
		after = chars.RuneAt(text, at.End+1)
	}
	opensWord := !isWordRune(before) && before != '-' && !chars.IsHidden(before)
	isLastWord := !strings.Contains(strings.TrimRight(text[at.End:], "0123456789 ,."), " ") // a year aside
	switch {
	case unicode.IsDigit(before) && !unicode.IsUpper(after), before == ' ' && unicode.IsLower(after):
		return Fault{}, false // a hyphen or a dash
	case opensWord && chars.IsAlphanumeric(after):
		// In mid-sentence it may be a dash before a name.
		isCredit := !unicode.IsDigit(before) && !unicode.IsLower(after) &&
			(at.Start == 0 || endsInMark(text[:at.Start]) || len(text)-at.End < 30 && hasYear(text))
		return Fault{Span: at, With: "©", Certainty: sureIf(isCredit)}, true
	case unicode.IsUpper(after) && unicode.IsLower(before) && isLastWord:
		return Fault{Span: at, With: "©", Certainty: Likely}, true
	}
	return Fault{}, false
}

// windowsCharacter reads a control from U+0080 to U+009F as Windows-1252. The same
// bytes are letters in the code pages of DOS and the Mac, so only punctuation that
// stands where it should has a repair.
func windowsCharacter(text string, at chars.Span, r rune) (Fault, bool) {
	meant := charmap.Windows1252.DecodeByte(byte(r))
	if meant == utf8.RuneError || unicode.IsControl(meant) {
		return Fault{}, false
	}
	before, after := chars.RuneBefore(text, at.Start), chars.RuneAt(text, at.End)
	isInWord := isWordRune(before) && isWordRune(after)
	left, right := wordBefore(text, at.Start), wordAt(text, at.End)
	var fits bool
	switch meant {
	case '’':
		fits = !isInWord || unicode.IsUpper(after) || letterCount(left) == 1 || isLostApostrophe(left, right)
	case '–', '—':
		fits = mayBeWhole(left) && mayBeWhole(right) && (meant == '—' || !isInWord || letterCount(right) > 1)
	case '‘', '“', '”':
		fits = !isInWord
	case '…': // also a line break, and à in DOS
		fits = before != '.' && before != 0 && (before != ' ' || after != ' ') && !isInWord
	case '•':
		fits = !isWordRune(before)
	case '™':
		fits = !isWordRune(after)
	case '€':
		fits = !isWordRune(before) && !isWordRune(after)
	case 'Œ', 'œ':
		fits = isLostLigature(left, strings.ToLower(right))
	}
	if chars.IsNonSort(r) && (meant != 'œ' || !fits || strings.ContainsAny(text[:at.Start], "\u0098\u0088")) {
		return Fault{}, false
	}
	if meant == '…' && before == '.' {
		return Fault{}, false // a line break
	}
	if !fits {
		return Fault{Span: at, Certainty: Unknown}, true
	}
	return Fault{Span: at, With: string(meant), Certainty: sureIf(before != 0x80)}, true
}

// mayBeWhole reports letters beside a dash that need not be part of a word, as in "go–te" for "goûte".
func mayBeWhole(word string) bool {
	return !isLowerCase(word) || letterCount(word) > 2 || isFunctionWord(word)
}
