package session

import (
	"slices"
	"strings"

	"epitome/model"
)

// Only narrows a list of records.
type Only int

// The ways to narrow it.
const (
	All Only = iota
	NoAbstract
	Problems
	Changed
	WithRule
)

// Query chooses records.
type Query struct {
	// Text is sought in the id, ISBNs, title and abstracts, without case or accents.
	Text string
	Only Only
	Rule model.RuleID
}

// Search is the records that a query has found so far.
type Search struct {
	*Scan
	Query Query
	Found []Position
}

// Search starts a search. If an earlier one was for the start of the same text,
// only what that found, or had not reached, is read again.
func (s *Session) Search(q Query, earlier *Search) *Search {
	search := &Search{Query: q}
	matches := s.matcher(q)
	search.Scan = s.Scan(Position{}, func(item Item) bool {
		if matches(item) {
			search.Found = append(search.Found, item.Position)
		}
		return true
	})
	excluded := s.excluder(q, earlier)
	search.skip = func(at Position) bool {
		if q.Only == All && strings.TrimSpace(q.Text) == "" {
			search.Found = append(search.Found, at)
			return true
		}
		return excluded(at)
	}
	return search
}

func (s *Session) excluder(q Query, earlier *Search) func(Position) bool {
	if q.Only == Changed {
		unsaved := map[Position]bool{}
		for _, c := range s.Unsaved() {
			unsaved[c] = true
		}
		return func(at Position) bool { return !unsaved[at] }
	}
	if earlier == nil || earlier.Query.Only != q.Only || earlier.Query.Rule != q.Rule || !strings.HasPrefix(q.Text, earlier.Query.Text) ||
		isbnDigits(q.Text) != "" && isbnDigits(earlier.Query.Text) == "" {
		return func(Position) bool { return false }
	}
	found, reached, done := earlier.Found, earlier.next, earlier.Done || earlier.wrapped
	return func(at Position) bool {
		if len(found) > 0 && found[0] == at {
			found = found[1:]
			return false
		}
		return done || at.File < reached.File || at.File == reached.File && at.Record < reached.Record
	}
}

var withoutHyphens = strings.NewReplacer("-", "", " ", "", "X", "x")

// isbnDigits returns text without hyphens if it could be part of an ISBN.
func isbnDigits(text string) string {
	digits := withoutHyphens.Replace(text)
	if len(digits) < 4 || strings.Trim(digits, "0123456789x") != "" {
		return ""
	}
	return digits
}

func (s *Session) matcher(q Query) func(Item) bool {
	text, isbn := strings.TrimSpace(model.Fold(q.Text)), isbnDigits(q.Text)
	holds := func(value string) bool { return strings.Contains(model.Fold(value), text) }
	ruleOptions := s.optionsFor(q.Rule)
	return func(item Item) bool {
		std, r := item.Standard, item.Record
		abstracts := std.Abstracts(r)
		found := text == "" || holds(r.ID()) || holds(item.Title()) ||
			slices.ContainsFunc(abstracts, func(i int) bool { return holds(std.Text(r.Fields[i])) || holds(std.Source(r.Fields[i])) }) ||
			isbn != "" && slices.ContainsFunc(std.ISBNs(item.Whole().Record), func(stored string) bool {
				return strings.Contains(withoutHyphens.Replace(stored), isbn)
			})
		switch {
		case !found:
			return false
		case q.Only == NoAbstract:
			return abstracts == nil && std.Refuses(r).IsZero() && item.Entry.Err() == nil
		case q.Only == Problems:
			return s.Check(item, model.CheckOptions{Level: model.Warning}) != nil
		case q.Only == WithRule:
			return slices.ContainsFunc(s.Check(item, ruleOptions), func(f model.Finding) bool { return f.Rule == q.Rule })
		}
		return true
	}
}
