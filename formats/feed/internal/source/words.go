package source

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"epitome/model"
)

// PlainText returns one paragraph, cleaned as the rule markup cleans it.
func PlainText(text string) string { return model.PlainText(text) }

// HasWords reports a text with a letter or a digit.
func HasWords(text string) bool { return strings.ContainsFunc(text, isWordPart) }

// Overlap reports whether two lists have a text in common.
func Overlap(a, b []string) bool {
	return slices.ContainsFunc(a, func(text string) bool { return slices.Contains(b, text) })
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

// Joined joins two messages with a semicolon. Either may be zero.
func Joined(a, b model.Message) model.Message {
	if a.IsZero() || b.IsZero() {
		return cmp.Or(a, b)
	}
	return model.Say("%s; %s", "%s ; %s", a, b)
}
