package session

import (
	"context"
	"iter"

	"epitome/formats"
	"epitome/model"
)

// A leg is the search of one file, or of a part of it.
type leg struct {
	file  int
	found iter.Seq2[formats.Found, error]
}

func along(legs []leg) finder {
	return func(send func(part) bool) {
		for _, l := range legs {
			for found, err := range l.found {
				if !send(part{Found: found, file: l.file, err: err}) {
					return
				}
			}
		}
	}
}

type entryMatcher = func(*formats.Entry, []model.Edit) bool

func (r Reader) matching(file int, matches func(Item) bool) entryMatcher {
	return func(e *formats.Entry, edits []model.Edit) bool {
		item, err := r.item(Position{File: file, Record: e.Number() - 1}, e, edits)
		return err != nil || matches(item) // whoever reads the record meets the error again, and tells
	}
}

// around goes from a record to the last, and on from the first. Of a catalogue it takes those that have been fetched.
func (s *Session) around(ctx context.Context, from Position, searchOf func(file int) formats.Search) finder {
	var legs []leg
	for n := range s.Files {
		file := (from.File + n) % len(s.Files)
		search := searchOf(file)
		if n == 0 {
			search.From = from.Record
		}
		legs = append(legs, leg{file: file, found: s.Files[file].Find(ctx, search)})
	}
	if from.Record > 0 {
		search := searchOf(from.File)
		search.Before = from.Record
		legs = append(legs, leg{file: from.File, found: s.Files[from.File].Find(ctx, search)})
	}
	return along(legs)
}

// Survey returns a scan that shows records to see: those that are wanted or, with nil, all. Both run on all
// cores and in no order. See may call [Session.Check], but must not otherwise touch the session, nor keep an entry.
func (s *Session) Survey(isWanted func(Position) bool, see func(Item)) *Scan {
	r := s.Reader()
	sc := s.newScan(func(Position) bool {
		s.Warn(ErrStale) // no other record is found
		return false
	})
	return sc.start(s.around(sc.ctx, Position{}, func(file int) formats.Search {
		search := r.showing(file, see)
		if isWanted != nil {
			search.Skip = func(i int) bool { return !isWanted(Position{File: file, Record: i}) }
		}
		return search
	}))
}

// Searches is [Session.Survey] as a search of each file, for any goroutine to run.
func (s *Session) Searches(ctx context.Context, see func(Item)) []iter.Seq2[formats.Found, error] {
	r := s.Reader()
	var searches []iter.Seq2[formats.Found, error]
	for i, f := range s.Files {
		searches = append(searches, f.Find(ctx, r.showing(i, see)))
	}
	return searches
}

func (r Reader) showing(file int, see func(Item)) formats.Search {
	return formats.Search{Matches: r.matching(file, func(item Item) bool {
		see(item)
		return false
	})}
}
