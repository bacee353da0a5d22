package source

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"epitome/model"
)

// PlainText returns one paragraph, with no markup and no run of spaces.
func PlainText(text string) string {
	if strings.Contains(text, "_x00") {
		text = excelEscapes().Replace(text)
	}
	return withSingleSpaces(model.PlainText(text))
}

// excelEscapes reads the line breaks and tabs as XLSX spells them, which programs leave in what they take from it.
var excelEscapes = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(
		"_x000D_\n", "\n", "_x000d_\n", "\n", "_x000D_", "\r", "_x000d_", "\r", "_x000A_", "\n", "_x000a_", "\n",
		"_x000B_", "\n", "_x000b_", "\n", "_x0009_", "\t")
})

// withSingleSpaces makes one space of each run, whatever their kinds. It is a no-break space only where
// the run had one and French wants it.
func withSingleSpaces(text string) string {
	var out strings.Builder
	text = strings.TrimSpace(text)
	copied, start, spaces := 0, 0, 0
	for i, r := range text {
		if unicode.IsSpace(r) {
			if spaces == 0 {
				start = i
			}
			spaces++
			continue
		}
		if spaces > 1 {
			space := " "
			isTied := strings.ContainsRune(":;!?»", r) || strings.HasSuffix(text[:start], "«")
			if isTied && strings.ContainsAny(text[start:i], "\u00a0\u202f") {
				space = "\u00a0"
			}
			out.WriteString(text[copied:start] + space)
			copied = i
		}
		spaces = 0
	}
	if copied == 0 {
		return text
	}
	return out.String() + text[copied:]
}

// isPlaceholder reports a text, perhaps in HTML, that only holds the place of a summary.
func isPlaceholder(text string) bool {
	const longest = 400 // bytes; cleaning every text of a feed would be slow
	return len(text) <= longest && model.IsPlaceholder(PlainText(text))
}

// HasWords reports a text with a letter or a digit.
func HasWords(text string) bool { return strings.ContainsFunc(text, isWordPart) }

// Overlap reports whether two lists have an item in common.
func Overlap[T comparable](a, b []T) bool {
	return slices.ContainsFunc(a, func(item T) bool { return slices.Contains(b, item) })
}

func isWordPart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) }

// wordsOf returns the words of a text, without case or accents.
func wordsOf(text string) []string {
	return strings.FieldsFunc(model.Fold(text), func(r rune) bool { return !isWordPart(r) })
}

// Listed joins two messages with a comma. Either may be zero.
func Listed(a, b model.Message) model.Message {
	if a.IsZero() || b.IsZero() {
		return cmp.Or(a, b)
	}
	return model.Say("%s, %s", "%s, %s", a, b)
}

// Joined joins two messages with a semicolon, unless the first is a whole sentence. Either may be zero.
func Joined(a, b model.Message) model.Message {
	if a.IsZero() || b.IsZero() {
		return cmp.Or(a, b)
	}
	if strings.HasSuffix(a.Error(), ".") {
		return model.Say("%s %s", "%s %s", a, b)
	}
	return model.Say("%s; %s", "%s ; %s", a, b)
}
