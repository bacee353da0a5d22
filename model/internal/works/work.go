// Package works tells whether two descriptions are of the same work. Import, the
// exported sheet, recovery, reload, the save to a catalogue and revert all ask [Judge].
package works

import (
	"slices"
	"strconv"
	"strings"

	"epitome/model/internal/chars"
)

// Work describes what a record, or a row of a source, is about. Package model explains its fields.
type Work struct {
	ID          string
	ISBNs, EANs []string
	DOIs, NNTs  []string
	Title, Part string
	OtherTitles []string
	Series      []string
	Year        int
	Creator     string
	Details     string
	Medium      string
	Level       Level
	Place       int
	Shared      Shared
}

// Shared says what other records of the same file have too.
type Shared struct{ ID, Title, Description bool }

// Level tells a chapter from a book.
type Level int

// The levels. The zero value says neither.
const (
	WholeWork Level = iota + 1
	Chapter
)

// TitleKey is the same for two works with the same title and part.
// Exported sheets hold a hash of it, so it must never change.
func (w Work) TitleKey() string { return chars.Letters(w.Title + w.Part) }

// DescriptionKey is the same for two works that differ at most in their id and place.
// Exported sheets hold a hash of it, so it must never change.
func (w Work) DescriptionKey() string {
	parts := []string{w.TitleKey(), strconv.Itoa(w.Year), chars.Letters(w.Creator), chars.Letters(w.Details), w.Medium}
	for _, isbn := range slices.Sorted(slices.Values(ParseAll(w.ISBNs, ParseISBN))) {
		parts = append(parts, string(isbn))
	}
	return strings.Join(parts, "/")
}

// fullTitle puts the part after the title, as a source would.
func (w Work) fullTitle() string {
	if w.Part == "" {
		return w.Title
	}
	return w.Title + ". " + w.Part
}
