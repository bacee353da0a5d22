package session

import (
	"cmp"

	"epitome/formats"
	"epitome/model"
)

// Position is a record's place: both indexes count from 0.
type Position struct{ File, Record int }

// Item is a record in its present state.
type Item struct {
	Position
	Entry    *formats.Entry
	Standard *model.Standard
	// Record is brief, unless the item is edited or has been made whole.
	Record model.Record
	whole  bool
}

// Peek returns any record, decoding little of it.
func (s *Session) Peek(at Position) (Item, error) {
	f := s.Files[at.File]
	e, err := f.Entry(at.Record)
	if err != nil {
		return Item{}, err
	}
	item := Item{Position: at, Entry: e, Standard: cmp.Or(s.standards[at], s.standard, e.Standard())}
	if edits, _ := f.Edits(at.Record); edits != nil {
		item.Record, item.whole = applied(e, edits), true
	} else {
		item.Record = e.Brief()
	}
	return item, nil
}

func applied(e *formats.Entry, edits []model.Edit) model.Record {
	r, _ := e.Record().Apply(edits...)
	return r
}

// Whole returns the item with all its fields.
func (item Item) Whole() Item {
	if !item.whole {
		item.Record, item.whole = item.Entry.Record(), true
	}
	return item
}

// Title returns the title of the record.
func (item Item) Title() string { return item.Standard.Title(item.Record) }

// Check returns the findings on any record. Only for a whole one do their indexes hold.
func (s *Session) Check(item Item, options model.CheckOptions) []model.Finding {
	if options.Severities == nil {
		options.Severities = s.options.Severities
	}
	if !item.whole && item.Standard == item.Entry.Standard() {
		return item.Entry.Check(options)
	}
	options.Storage = item.Entry.Storage()
	return item.Standard.Check(item.Whole().Record, options)
}
