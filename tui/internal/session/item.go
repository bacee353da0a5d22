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

func (item Item) locked(isInReadOnlyFile bool) model.Message {
	if isInReadOnlyFile {
		return model.Say("The file is open read-only.", "Le fichier est ouvert en lecture seule.")
	}
	return cmp.Or(item.Entry.Locked(), item.Standard.Refuses(item.Record))
}
