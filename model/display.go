package model

import "epitome/model/internal/display"

// DisplayOptions chooses how abstracts are shown: the Lang, the OPAC, and
// Constants, which gives local wordings of the display constants, without their
// colon, by the value of the first indicator. The zero value is the standard's
// own display, in English.
type DisplayOptions = display.Options

// Paragraph is the public display of one abstract.
//
//	Field int        // indexes the record's fields
//	Runs []Run       // empty when the catalogue shows nothing of the field
//	Continues bool   // the catalogue runs this on after the paragraph before
//	Hidden []string  // codes that the standard would show and this catalogue does not
//	String() string  // the paragraph as plain text
type Paragraph = display.Paragraph

// Run is a piece of displayed text.
//
//	Text string       // in NFC; it may hold control characters: see Visible
//	URL string        // set for a link; its scheme is http, https or ftp
//	Constant bool     // marks words that the catalogue adds
//	Address() string  // URL in ASCII, as a terminal's hyperlink needs it
type Run = display.Run

// OPAC names a public catalogue whose display differs from the standards'.
//
//	Name() string  // its name for people
type OPAC = display.OPAC

// The catalogues. The empty OPAC is the same as StandardOPAC.
const (
	StandardOPAC OPAC = display.StandardOPAC
	Koha         OPAC = display.Koha // release 24.05
	Evergreen    OPAC = display.Evergreen
	VuFind       OPAC = display.VuFind
)

// OPACs lists the catalogues.
func OPACs() []OPAC { return display.OPACs() }

// Display returns what a reader sees: a paragraph for each index that
// [Standard.Abstracts] returns.
func (s *Standard) Display(r Record, options DisplayOptions) []Paragraph {
	return display.Paragraphs(s.std, r, options)
}

// Flow joins the paragraphs that a catalogue runs together and drops empty ones.
func Flow(paragraphs []Paragraph) []Paragraph { return display.Flow(paragraphs) }
