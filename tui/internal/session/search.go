package session

import (
	"context"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"epitome/formats"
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
	MachineMade
)

// Query chooses records.
type Query struct {
	// Text is sought in the id, ISBNs, title, creators and summaries, without case or accents.
	// A catalogue seeks it in its own way.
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

// typingPause is how long a search that follows another waits before it asks a
// catalogue, so that each letter of a word does not.
const typingPause = 300 * time.Millisecond

// Search starts a search, and stops the earlier one. If that was for the start of
// the same text, only what it found, or had not reached, is read again.
func (s *Session) Search(q Query, earlier *Search) *Search {
	search := &Search{Query: q}
	search.Scan = s.newScan(func(at Position) bool {
		search.Found = append(search.Found, at)
		return true
	})
	if earlier != nil {
		earlier.Stop()
	}
	r, excluded := s.Reader(), s.excluder(q, earlier)
	searchOf := func(file int) formats.Search {
		fileSearch := formats.Search{Text: strings.TrimSpace(q.Text)}
		if HomeOf(s.Files[file]).IsPartial && q.Only != Changed {
			search.isRemote = true
			fileSearch.Ask = formats.AskText
			fileSearch.Matches = s.matcher(r, file, Query{Only: q.Only, Rule: q.Rule})
			return fileSearch
		}
		if isbn := wholeISBN(q.Text); isbn != "" {
			fileSearch.Text = isbn.Stem()
		}
		fileSearch.OnlySearchable = true
		fileSearch.Skip = func(i int) bool { return excluded(Position{File: file, Record: i}) }
		fileSearch.Matches = s.matcher(r, file, q)
		return fileSearch
	}
	find := s.around(search.ctx, Position{}, searchOf)
	if search.isRemote && earlier != nil {
		find = afterPause(search.ctx, find)
	}
	search.finish = func() {
		if search.isCutShort {
			s.Say(model.Say(
				"The catalogue may have more: only its first %s were fetched. Type more to narrow the search.",
				"Le catalogue en a peut-être d'autres : seules %s ont été lues. Précisez la recherche.",
				Records(search.visited)))
		}
	}
	search.start(find)
	return search
}

// Reach returns how many records were looked at, and whether a catalogue may have more.
func (search *Search) Reach() (records int, isCutShort bool) {
	return search.visited, search.isCutShort
}

func afterPause(ctx context.Context, find finder) finder {
	return func(send func(part) bool) {
		select {
		case <-time.After(typingPause):
			find(send)
		case <-ctx.Done():
		}
	}
}

// excluder returns a test, for any goroutine, of the records that need not be read.
func (s *Session) excluder(q Query, earlier *Search) func(Position) bool {
	isAmong := func(sorted []Position, at Position) bool {
		_, found := slices.BinarySearchFunc(sorted, at, Position.Compare)
		return found
	}
	if q.Only == Changed {
		unsaved := s.Unsaved()
		return func(at Position) bool { return !isAmong(unsaved, at) }
	}
	if earlier == nil || earlier.isRemote || !q.narrows(earlier.Query) {
		return func(Position) bool { return false }
	}
	found, isWhole := earlier.Found, earlier.isWhole
	return func(at Position) bool {
		wasReached := isWhole || len(found) > 0 && at.Compare(found[len(found)-1]) < 0
		return wasReached && !isAmong(found, at)
	}
}

// narrows reports whether a query finds nothing that an earlier one does not.
func (q Query) narrows(earlier Query) bool {
	becameISBN := wholeISBN(q.Text) != "" || isbnDigits(q.Text) != "" && isbnDigits(earlier.Text) == ""
	return q.Only == earlier.Only && q.Rule == earlier.Rule && strings.HasPrefix(q.Text, earlier.Text) && !becameISBN
}

var withoutHyphens = strings.NewReplacer("-", "", " ", "", "X", "x")

// wholeISBN reads a search that is an ISBN, which finds a record under either form. Otherwise it returns "".
func wholeISBN(text string) model.ISBN {
	if isbn, isValid := model.ParseISBN(text); isValid {
		return isbn
	}
	return ""
}

// isbnDigits returns text without hyphens if it could be part of an ISBN.
func isbnDigits(text string) string {
	digits := withoutHyphens.Replace(text)
	if len(digits) < 4 || strings.Trim(digits, "0123456789x") != "" {
		return ""
	}
	return digits
}

// matcher returns nil if the query takes any record, which then need not be read.
func (s *Session) matcher(r Reader, file int, q Query) entryMatcher {
	text, isbn := strings.TrimSpace(model.Fold(q.Text)), isbnDigits(q.Text)
	whole := wholeISBN(q.Text)
	switch {
	case text == "" && (q.Only == All || q.Only == Changed):
		return nil
	case text == "" && q.Only == Problems:
		return s.Problems.hasProblems(r, file)
	}
	ruleOptions := s.OptionsFor(q.Rule)
	ruleOptions.SkipFixes = true
	return r.inPlace().matching(file, func(item Item) bool {
		std, record := item.Standard, item.Record
		switch {
		case text != "" && !item.holdsText(text) && !item.holdsISBN(isbn, whole) && !item.holdsKey(text):
			return false
		case q.Only == NoAbstract:
			return std.Abstracts(record) == nil && std.Refuses(record).IsZero() && item.Entry.Err() == nil
		case q.Only == Problems:
			return len(s.Check(item, model.CheckOptions{Level: model.Warning, SkipFixes: true})) > 0
		case q.Only == MachineMade:
			isMarked := func(i int) bool { return !std.MachineMade(record, i).IsZero() }
			return slices.ContainsFunc(std.Abstracts(record), isMarked)
		case q.Only == WithRule:
			return slices.ContainsFunc(s.Check(item, ruleOptions), func(f model.Finding) bool { return f.Rule == q.Rule })
		}
		return true
	})
}

// searchable returns enough of the record for its names and its keys.
func (item Item) searchable() model.Record {
	if item.whole {
		return item.Record
	}
	return item.Entry.Searchable()
}

func (item Item) holdsText(folded string) bool {
	std, r := item.Standard, item.Record
	// Folding leaves ASCII in lower case as it is, so a text that has it already need not be folded.
	isASCII := utf8.RuneCountInString(folded) == len(folded)
	holds := func(value string) bool {
		return isASCII && strings.Contains(value, folded) || strings.Contains(model.Fold(value), folded)
	}
	summaryHolds := func(i int) bool { return holds(std.Text(r.Fields[i])) || holds(std.Source(r.Fields[i])) }
	return holds(r.ID()) || holds(item.Title()) || slices.ContainsFunc(std.Abstracts(r), summaryHolds) ||
		holds(std.Identity(r).Part) || slices.ContainsFunc(std.Names(item.searchable()), holds)
}

// holdsKey looks in the DOIs, thesis numbers and EANs, each of which has a digit.
func (item Item) holdsKey(folded string) bool {
	if !strings.ContainsAny(folded, "0123456789") {
		return false
	}
	keys := item.Standard.Keys(item.searchable())
	holds := func(number string) bool { return strings.Contains(model.Fold(number), folded) }
	return slices.ContainsFunc(keys.DOIs, holds) || slices.ContainsFunc(keys.NNTs, holds) ||
		slices.Contains(keys.ISBNs, model.ISBN(folded))
}

func (item Item) holdsISBN(digits string, whole model.ISBN) bool {
	holds := func(stored string) bool {
		return digits != "" && strings.Contains(withoutHyphens.Replace(stored), digits) ||
			whole != "" && wholeISBN(stored) == whole
	}
	return (digits != "" || whole != "") && slices.ContainsFunc(item.Standard.ISBNs(item.Record), holds)
}
