package session

import (
	"cmp"
	"maps"

	"epitome/formats"
	"epitome/model"
)

// Position is a record's place: both indexes count from 0.
type Position struct{ File, Record int }

// Compare orders positions as the records stand.
func (p Position) Compare(other Position) int {
	return cmp.Or(cmp.Compare(p.File, other.File), cmp.Compare(p.Record, other.Record))
}

// Item is a record in its present state.
type Item struct {
	Position
	Entry    *formats.Entry
	Standard *model.Standard
	// Record is brief, unless the item is edited or has been made whole.
	Record model.Record
	whole  bool
}

// A reader turns entries into items.
type reader struct {
	files     []*formats.File
	standards map[Position]*model.Standard
	standard  *model.Standard
	// borrows says that the record of an item may last no longer than its entry.
	borrows bool
}

func (s *Session) reader() reader {
	return reader{files: s.Files, standards: s.standards, standard: s.standard}
}

// detached returns a reader for other goroutines.
func (r reader) detached() reader {
	r.standards = maps.Clone(r.standards)
	return r
}

// inPlace returns a reader that copies no record, for work that keeps nothing of them.
func (r reader) inPlace() reader {
	r.borrows = true
	return r
}

// chosen returns the standard that overrides detection for a record, or nil.
func (r reader) chosen(at Position) *model.Standard { return cmp.Or(r.standards[at], r.standard) }

func (r reader) item(at Position, e *formats.Entry, edits []model.Edit) (Item, error) {
	item := Item{Position: at, Entry: e, Standard: cmp.Or(r.chosen(at), e.Standard())}
	if edits == nil && r.borrows {
		item.Record = e.InPlace()
		return item, nil
	}
	if edits == nil {
		item.Record = e.Brief()
		return item, nil
	}
	item.Record, item.whole = e.Record().Apply(edits...)
	if !item.whole {
		return Item{}, ErrStale
	}
	return item, nil
}

func (r reader) peek(at Position) (Item, error) {
	f := r.files[at.File]
	e, err := f.Entry(at.Record)
	if err != nil {
		return Item{}, err
	}
	edits, _ := f.Edits(at.Record)
	return r.item(at, e, edits)
}

// Peek returns any record, decoding little of it.
func (s *Session) Peek(at Position) (Item, error) { return s.reader().peek(at) }

// Whole returns the item with all its fields.
func (item Item) Whole() Item {
	if !item.whole {
		item.Record, item.whole = item.Entry.Record(), true
	}
	return item
}

// Title returns the title of the record.
func (item Item) Title() string { return item.Standard.Title(item.Record) }

// Check returns the findings on any record. Only for a whole one do their
// indexes hold. It is safe in any goroutine.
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

// OptionsFor runs one rule, even if the settings turn it off, beside the errors
// that its fix must not raise.
func (s *Session) OptionsFor(rule model.RuleID) model.CheckOptions {
	severities := map[model.RuleID]model.Severity{}
	maps.Copy(severities, s.options.Severities)
	severities[rule] = model.Error
	return model.CheckOptions{Level: model.Error, Severities: severities, Guess: model.GuessLanguage}
}
