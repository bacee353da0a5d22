package marcxml

import (
	"strings"

	"epitome/model"
)

// Markup is the scanner for readers of other XML vocabularies. It is one tag,
// comment, declaration or CDATA section of a text.
type Markup struct{ tag tag }

// MarkupKind tells pieces of markup apart.
type MarkupKind = tagKind

// The kinds of markup.
const (
	Incomplete = incomplete
	Malformed  = malformed
	Opening    = opening
	Closing    = closing
	Empty      = empty
	CDATA      = cdata
	Ignored    = ignored
)

// Next scans the first markup from an offset. It is [Incomplete] if there is none.
func (m *Markup) Next(raw string, at int) { m.tag.next(raw, at) }

// Kind returns the kind of the markup.
func (m *Markup) Kind() MarkupKind { return m.tag.kind }

// Start returns the offset of its <.
func (m *Markup) Start() int { return m.tag.start }

// End returns the offset after it.
func (m *Markup) End() int { return m.tag.end }

// Name returns the name of an element, without its prefix.
func (m *Markup) Name() string { return m.tag.local }

// Content returns what a CDATA section holds.
func (m *Markup) Content(raw string) string {
	return raw[m.tag.start+len(cdataOpen) : m.tag.end-len(cdataClose)]
}

// Attribute returns the undecoded value of an attribute, with any prefix, or "".
func (m *Markup) Attribute(raw, name string) string {
	rest := raw[m.tag.start+1+len(m.tag.name) : m.tag.end]
	for {
		quote := strings.IndexAny(rest, `"'`)
		if quote < 0 {
			return ""
		}
		found := strings.Trim(rest[:quote], " \t\r\n=")
		value, after, _ := strings.Cut(rest[quote+1:], rest[quote:quote+1])
		if found[strings.IndexByte(found, ':')+1:] == name {
			return value
		}
		rest = after
	}
}

// DeclaredCharset returns the encoding that opens a document, or "".
func DeclaredCharset(head string) string { return Syntax{}.Scanner(head).Facts().Charset }

// Unclosed is the error for an element that is never closed. It copies the name, which may lie in a reused buffer.
func Unclosed(name string) error {
	return model.Say(
		"the XML is not well formed: <%s> is never closed",
		"le XML est mal formé : <%s> n'est jamais fermée", model.Shortened(strings.Clone(name)))
}
