package model

import (
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/standards"
)

// Page is what a catalogue shows of a record around its summaries: title and
// statement of responsibility, creator, date, publication, extent, subjects and
// contents. What the record lacks is empty.
type Page = standards.Page

// Detail is a labelled part of a page, after the summaries.
type Detail = standards.Detail

// Resource is the year, kind of material and language that a record's codes give.
type Resource = standards.Resource

// Kind is a kind of material or, in an authority, of work or heading.
type Kind = standards.Kind

// Page returns the description of a record. It reads more fields than [Needs] lists.
func (s *Standard) Page(r Record) Page { return s.std.Page(r) }

// Resource is quick, and reads only the fields that [Needs] lists.
func (s *Standard) Resource(r Record) Resource { return s.std.Resource(r) }

// Names returns the names of a record's creators and contributors, and its
// statement of responsibility. It reads more fields than [Needs] lists.
func (s *Standard) Names(r Record) []string { return s.std.Names(r) }

// HoldsNames reports whether [Standard.Names] reads fields with the tag, in some standard.
func HoldsNames(tag string) bool { return standards.HoldsNames(tag) }

// ResultLine returns the start of the first summary, as a list of results shows
// it. Catalogues differ in where they cut: here it is within 200 characters, after a word.
func (s *Standard) ResultLine(r Record) string {
	const longest = 200
	for _, i := range s.Abstracts(r) {
		words := chars.Readable(s.Text(r.Fields[i]))
		if words != "" && r.Fields[i].Ind1 != standards.AdviceIndicator {
			return cutShort(words, longest)
		}
	}
	return ""
}

func cutShort(words string, longest int) string {
	letters := []rune(words)
	if len(letters) <= longest {
		return words
	}
	start := string(letters[:longest])
	// Chinese and Japanese have no spaces to cut at.
	if space := strings.LastIndexByte(start, ' '); space > len(start)/2 {
		start = start[:space]
	}
	return strings.TrimRight(start, " ,;:.") + "…"
}
