package model

import (
	"epitome/model/internal/standards"
	"epitome/model/internal/works"
)

// ISBN is the thirteen digits of a valid ISBN, or of an EAN that [ParseEAN] read.
//
//	Short() string  // the ISBN-10, or "" if it has none
//	Stem() string   // the nine digits that the two forms share
type ISBN = works.ISBN

// ParseISBN reads the ISBN-10 or ISBN-13 that opens a text such as "2-246-56762-9 (br.)".
func ParseISBN(text string) (ISBN, bool) { return works.ParseISBN(text) }

// WhyNotISBN names the likely slip in a text that [ParseISBN] refuses.
func WhyNotISBN(text string) error { return works.WhyNotISBN(text) }

// ParseEAN is [ParseISBN] that also takes the bar code of a film, a disc or a game.
func ParseEAN(text string) (ISBN, bool) { return works.ParseEAN(text) }

// ParseDOI reads a DOI that is bare, labelled "doi:" or an address at doi.org. It returns it bare, in lower case.
func ParseDOI(text string) (string, bool) { return works.ParseDOI(text) }

// ParseNNT reads a French thesis number that is bare, labelled "NNT" or an address at theses.fr.
// It returns it bare, in upper case.
func ParseNNT(text string) (string, bool) { return works.ParseNNT(text) }

// Keys are the valid numbers that find a record in a source, each once.
//
//	ISBNs []ISBN        // its own, and its EANs
//	OtherISBNs []ISBN   // those of other editions, and cancelled ones
//	DOIs, NNTs []string
type Keys = standards.Keys

// Keys returns the numbers of a record. It reads the fields that [Needs] and [HoldsKeys] list.
func (s *Standard) Keys(r Record) Keys { return s.std.Keys(r) }

// HoldsKeys reports whether some standard keeps an EAN, a DOI, a thesis number or another edition's ISBN under the tag.
func HoldsKeys(tag string) bool { return standards.HoldsKeys(tag) }
