package standards

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"epitome/model/internal/chars"
	"epitome/model/internal/languages"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

// Resource is what a record's codes say of the thing described. What they do not say is zero.
type Resource struct {
	Year     int
	Kind     Kind
	Language languages.Language
}

// Page is what a catalogue shows of a record around its summaries. What the record lacks is empty.
type Page struct {
	Resource
	// Title includes the number and name of a part; Statement is that of responsibility.
	Title, Statement string
	// Creator is the main one's name, and Date a year if one is known.
	Creator, Date       string
	Publication, Extent string
	Subjects, Contents  []string
}

// pageFields says where a standard keeps each part of a page.
type pageFields struct {
	// year, kind and language read only the fields that [Needs] lists.
	year     func(records.Record) string
	kind     func(records.Record) Kind
	language func(records.Record) string
	// hasCreators is nil if every record may have some.
	hasCreators func(records.Record) bool
	// Of these, the first field with words is shown.
	creators, statement, date, publication, extent []wording
	// Of these, every field is.
	subjects, contents []wording
}

func (p *pageFields) creatorsOf(r records.Record) []wording {
	if p.hasCreators != nil && !p.hasCreators(r) {
		return nil
	}
	return p.creators
}

// Resource reads the year, the kind of material and the language from a record's codes.
func (s *Standard) Resource(r records.Record) Resource {
	resource := Resource{Kind: s.page.kind(r)}
	if year := s.page.year(r); isYear(year) {
		resource.Year, _ = strconv.Atoi(year)
	}
	// These two codes say that there is no language, or that it is not known.
	if code := strings.TrimSpace(s.page.language(r)); code != "zxx" && code != "und" {
		resource.Language, _ = languages.ByCode(code)
	}
	return resource
}

func isYear(text string) bool {
	return len(text) == 4 && chars.AllDigits(text) && text != "0000" && text != "9999"
}

// creator returns the name of whoever is chiefly responsible for the resource, or "".
func (s *Standard) creator(r records.Record) string { return firstWords(r, s.page.creatorsOf(r)) }

// Names returns all that a record may be found by as to its creators.
func (s *Standard) Names(r records.Record) []string {
	return allWords(r, slices.Concat(s.page.creatorsOf(r), s.page.statement))
}

// HoldsNames reports whether [Standard.Names] reads fields with the tag, in some standard.
func HoldsNames(tag string) bool {
	hasTag := func(w wording) bool { return slices.Contains(w.tags, tag) }
	return slices.ContainsFunc(registered, func(s *Standard) bool {
		return slices.ContainsFunc(s.page.creators, hasTag) || slices.ContainsFunc(s.page.statement, hasTag)
	})
}

// Page returns the description of a whole record.
func (s *Standard) Page(r records.Record) Page {
	p := Page{
		Resource:    s.Resource(r),
		Title:       withoutClosingPunctuation(joined(s.Title(r), ". ", s.TitleParts(r).Part)),
		Statement:   firstWords(r, s.page.statement),
		Creator:     s.creator(r),
		Date:        yearIn(firstWords(r, s.page.date)),
		Publication: firstWords(r, s.page.publication),
		Extent:      firstWords(r, s.page.extent),
		Subjects:    allWords(r, s.page.subjects),
		Contents:    allWords(r, s.page.contents),
	}
	if p.Year > 0 {
		p.Date = strconv.Itoa(p.Year)
	}
	return p
}

// Facts returns the creator, date, kind of material and language, without those that are unknown.
func (p Page) Facts(lang messages.Lang) []string {
	language := []rune(p.Language.Name.In(lang))
	if len(language) > 0 {
		language[0] = unicode.ToUpper(language[0])
	}
	facts := []string{p.Creator, p.Date, p.Kind.Name.In(lang), string(language)}
	return slices.DeleteFunc(facts, func(fact string) bool { return fact == "" })
}

// Byline returns the statement of responsibility or, for want of one, the creator.
func (p Page) Byline() string {
	if p.Statement != "" || strings.HasPrefix(p.Title, p.Creator) { // as the heading of a work may
		return p.Statement
	}
	return p.Creator
}

// Imprint returns the publication, or else the date, and the extent after a separator.
func (p Page) Imprint(separator string) string {
	published := cmp.Or(p.Publication, p.Date)
	if published == "" || p.Extent == "" {
		return published + p.Extent
	}
	return published + separator + p.Extent
}

// Detail is a labelled part of a page, after the summaries.
type Detail struct {
	// Label includes its colon.
	Label messages.Message
	Text  string
}

// Details returns the subjects and the contents, if the record has any.
func (p Page) Details() []Detail {
	all := []Detail{
		{Label: messages.Say("Subjects:", "Sujets :"), Text: strings.Join(p.Subjects, "; ")},
		{Label: messages.Say("Contents:", "Contenu :"), Text: strings.Join(p.Contents, "; ")},
	}
	return slices.DeleteFunc(all, func(d Detail) bool { return d.Text == "" })
}

// yearIn returns the year of a date such as "DL 1996", or else the date as it is.
func yearIn(date string) string {
	numbers := strings.FieldsFunc(date, func(r rune) bool { return r < '0' || r > '9' })
	numbers = slices.DeleteFunc(numbers, func(n string) bool { return !isYear(n) })
	if len(numbers) == 1 {
		return numbers[0]
	}
	return date
}

// positions returns part of a coded value, or "" if it is too short to have it.
func positions(coded string, start, end int) string {
	if len(coded) < end {
		return ""
	}
	return coded[start:end]
}
