package prose

import (
	"strings"

	"epitome/model/internal/chars"
)

var continuationLabels = []string{"(cont.)", "(cont)", "(cont'd)", "(cont'd.)", "(continued)", "[cont.]", "[continued]",
	"(suite)", "[suite]"}

// ContinuationLabel returns the size of a label, such as "(cont.)", that opens a text.
func ContinuationLabel(text string) int {
	for _, label := range continuationLabels {
		if hasPrefixFold(text, label) {
			return len(label)
		}
	}
	return 0
}

// splitLength is a size, in bytes, past which systems split a note. A text that
// long, with no final mark and another after it, was not ended by its author.
const splitLength = 1200

// GoesOnIn reports whether a text with some ending is plainly continued by the next.
func GoesOnIn(text string, ending Ending, next string) bool {
	switch {
	case next == "", strings.HasPrefix(next, strings.TrimRight(text, " ")): // the same again is no sequel
		return false
	case ContinuationLabel(next) > 0:
		return true
	case ending.Kind == Closed:
		return strings.HasSuffix(text[:ending.End], "--")
	case ending.Kind == Credited, ending.Kind == Linking, areInTwoLanguages(text, next):
		return false
	case ending.Kind == Pausing:
		return true
	}
	first := wordAt(next, 0)
	switch {
	case isLowerCase(first):
		return ending.Kind == Cut || !startsLower(text) || len(text) > briefLength
	case isCapitalised(first) && (isFunctionWord(first) || letterCount(first) == 1),
		isOneOf(chars.RuneAt(next, 0), `"“«`):
		return false // it starts afresh
	case ending.Kind == Cut:
		return isFunctionWord(text[ending.Start:ending.End]) && !isAtVendorLimit(text)
	}
	return len(text) > splitLength
}

func areInTwoLanguages(text, next string) bool {
	first, second := languageOf(text), languageOf(chars.Head(next, briefLength))
	return first != second && first != unknownLanguage && second != unknownLanguage
}

// Joined returns a text followed by the one that continues it.
func Joined(text, next string) string {
	end, rest := strings.TrimRight(text, " "), strings.TrimLeft(next[ContinuationLabel(next):], " ")
	word := wordBefore(text, len(text))
	if startsLower(rest) && (isStem(word, english) || isStem(word, french)) {
		return end + rest
	}
	return end + " " + rest
}
