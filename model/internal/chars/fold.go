package chars

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Fold returns text without case, accents, ligatures or typographic quotes, so
// that a search finds it however it was typed.
func Fold(text string) string {
	if NextOf(BeyondASCII, text, 0) == len(text) {
		return strings.ToLower(text)
	}
	out := make([]byte, 0, len(text))
	for i, r := range text {
		switch {
		case r >= 'A' && r <= 'Z':
			out = append(out, byte(r)+'a'-'A')
		case r < utf8.RuneSelf:
			out = append(out, byte(r))
		default:
			parts := norm.NFKD.PropertiesString(text[i:]).Decomposition()
			if parts == nil {
				out = appendFolded(out, r)
			}
			for _, part := range string(parts) {
				out = appendFolded(out, part)
			}
		}
	}
	return norm.NFC.String(string(out)) // Hangul may be stored as its letters
}

var foldedLetters = map[rune]string{
	'œ': "oe", 'æ': "ae", 'ß': "ss", 'ø': "o", 'ł': "l", 'đ': "d", 'ı': "i", 'ς': "σ", '’': "'", '‘': "'",
}

func appendFolded(out []byte, r rune) []byte {
	if unicode.Is(unicode.Mn, r) || IsNonSort(r) || IsHidden(r) {
		return out
	}
	r = unicode.ToLower(r)
	if s, ok := foldedLetters[r]; ok {
		return append(out, s...)
	}
	return utf8.AppendRune(out, r)
}

// IsWordPart reports a letter, a digit or an accent.
func IsWordPart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) }

// Letters is [Fold] that also drops spaces and punctuation.
func Letters(text string) string {
	return strings.Map(func(r rune) rune {
		if !IsWordPart(r) {
			return -1
		}
		return r
	}, Fold(text))
}
