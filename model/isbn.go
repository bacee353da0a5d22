package model

import "epitome/model/internal/works"

// ISBN is the thirteen digits of a valid ISBN.
//
//	Short() string  // the ISBN-10, or "" if it has none
//	Stem() string   // the nine digits that the two forms share
type ISBN = works.ISBN

// ParseISBN reads the ISBN-10 or ISBN-13 that opens a text such as "2-246-56762-9 (br.)".
func ParseISBN(text string) (ISBN, bool) { return works.ParseISBN(text) }

// WhyNotISBN names the likely slip in a text that [ParseISBN] refuses.
func WhyNotISBN(text string) error { return works.WhyNotISBN(text) }
