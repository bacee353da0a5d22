package model

import (
	"regexp"

	"epitome/model/internal/chars"
	"epitome/model/internal/prose"
)

// Span is a range of bytes in a text, from Start up to End.
type Span = chars.Span

// Fold returns text without case, accents, ligatures or typographic quotes, so
// that a search finds it however it was typed.
func Fold(text string) string { return chars.Fold(text) }

// RawByte returns the rune that stands in a record's text for a byte that its
// character set does not define. Writing the text puts the byte back.
func RawByte(b byte) rune { return chars.RawByte(b) }

// AsRawByte is the inverse of [RawByte].
func AsRawByte(r rune) (b byte, ok bool) { return chars.AsRawByte(r) }

// StandIn returns what to draw for a rune that a terminal would obey, hide or
// mangle, and "" for any other.
func StandIn(r rune) string { return chars.StandIn(r) }

// Visible returns text in NFC with a stand-in for each control character, so
// that it is safe to print on a terminal.
func Visible(text string) string { return chars.Visible(text) }

// OneParagraph turns each run of line breaks and tabs, with the spaces around
// it, into one space.
func OneParagraph(text string) string { return chars.OneParagraph(text) }

// PlainText returns the words of some HTML, JATS or Markdown as one paragraph, as the
// fix of the rule markup leaves them: without tags, entities, styles or scripts.
func PlainText(html string) string { return prose.PlainText(html) }

// IsPlaceholder reports a text that only holds the place of a summary, or says that there is none.
func IsPlaceholder(text string) bool { return prose.IsPlaceholder(text) }

// Shortened keeps a value that a message quotes to about a line.
func Shortened(text string) string { return chars.Shortened(text) }

// WithoutCredit returns a text without the credit that closes it, such as
// "©Electre 2014" or "--Provided by publisher", and whether it had one.
func WithoutCredit(text string) (bare string, hadCredit bool) { return prose.WithoutCredit(text) }

// Letters is [Fold] that also drops spaces and punctuation.
func Letters(text string) string { return chars.Letters(text) }

// Rejoined is the result of [Rejoin].
//
//	Text string
//	Words []string  // those that were mended, as they now are
//	Closed []struct{ Solid, Hyphenated string }  // those that lost their hyphen, spelt both ways
type Rejoined = prose.Rejoined

// Rejoin mends the words that a hyphen cut at the end of a line, as in a PDF.
// A compound keeps its hyphen: other texts show how their words are spelt.
func Rejoin(text string, others []string) Rejoined { return prose.Rejoin(text, others) }

// Pattern returns a regular expression that is compiled at its first use, so that it does not slow the start.
func Pattern(expression string) func() *regexp.Regexp { return chars.Pattern(expression) }
