// Package report counts the summaries of a catalogue (census.go), puts the counts in order
// (data.go) and in charts (picture.go), and draws those as text or as a page.
package report

import (
	"io"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"epitome/model"
)

// A Terminal styles a report as text.
type Terminal interface {
	Bold(text string) string
	Colour(colour ansi.BasicColor, text string) string
	// Paragraph indents a text, and wraps it.
	Paragraph(indent, text string) string
	// Width is 0 if it is not known.
	Width() int
}

// A writer puts a census in the words of one language.
type writer struct {
	lang     model.Lang
	terminal Terminal
}

func (w writer) say(en, fr string, args ...any) string { return model.Say(en, fr, args...).In(w.lang) }

// Data returns the counts, as JSON has them.
func (c *Census) Data(lang model.Lang) Data { return writer{lang: lang}.dataOf(c) }

// Text returns the charts for a terminal.
func (c *Census) Text(lang model.Lang, terminal Terminal) string {
	w := writer{lang: lang, terminal: terminal}
	return w.asText(w.pictureOf(c))
}

// WritePage writes the charts as HTML.
func (c *Census) WritePage(out io.Writer, lang model.Lang) error {
	return writePage(out, writer{lang: lang}.pictureOf(c))
}

// SomeNames lists the first few files, for a heading.
func SomeNames(files []string) string {
	const listed = 5
	list := strings.Join(files[:min(len(files), listed)], ", ")
	if len(files) > listed {
		list += "…"
	}
	return model.Visible(list)
}
