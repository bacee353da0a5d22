package catalogue

import (
	"context"
	"errors"
	"slices"
	"strings"

	"epitome/formats/feed"
	"epitome/formats/internal/sru"
	"epitome/formats/internal/web"
	"epitome/model"
)

// Finds is what a catalogue has for one record.
type Finds struct {
	// Records have a summary each, and By names what they were found by.
	Records []feed.Found
	By      model.Message
	// IsKnown says that the catalogue has the record, if with no summary.
	IsKnown bool
}

// A clue is one way to look a record up.
type clue struct {
	name  model.Message
	query feed.Query
}

// Find looks for summaries of a record from elsewhere: by its numbers, then by its id, then by its title, until
// there is one. They are for a person to choose from.
func (c *Searcher) Find(ctx context.Context, t feed.Target) (Finds, error) {
	var finds Finds
	var failure, noIndex error
	isAnswered := false
	clues, err := c.service.clues(t)
	if err != nil {
		return Finds{}, err
	}
	for _, clue := range clues {
		found, err := c.Ask(ctx, clue.query)
		_, isUnreachable := errors.AsType[*web.Error](err)
		switch {
		case isUnreachable || ctx.Err() != nil:
			return Finds{}, err
		case err == nil:
			isAnswered = true
		case !sru.LacksIndex(err) || len(clue.query.ISBNs) > 0:
			failure = err
		default: // many servers have no index of ids or titles, which matters only if nothing else is asked
			noIndex = err
		}
		// Another catalogue gives the same id to another book; a shared number is worth seeing whatever the title.
		if clue.query.ID != "" || clue.query.Title != "" {
			found = slices.DeleteFunc(found, func(f feed.Found) bool { return !feed.MayBeSameWork(t, f) })
		}
		finds.IsKnown = finds.IsKnown || len(found) > 0
		finds.Records = slices.DeleteFunc(found, func(f feed.Found) bool { return !hasSummary(f) })
		if len(finds.Records) > 0 {
			finds.By = clue.name
			return finds, nil
		}
	}
	if failure != nil || isAnswered {
		return finds, failure
	}
	return finds, noIndex
}

// Suits reports whether the catalogue keeps its records in the same family of standards as some record.
func (c *Searcher) Suits(standard *model.Standard) bool {
	isUNIMARC := strings.Contains(c.settings.Schema, "unimarc") || strings.Contains(c.settings.Schema, "intermarc")
	return c.settings.Kind == SRU && isUNIMARC == (standard.ID() != "marc21")
}

// SuitsRecord is [Searcher.Suits] that also takes an agency of DOIs for a record that has one.
func (c *Searcher) SuitsRecord(standard *model.Standard, r model.Record) bool {
	return c.Suits(standard) || slices.Contains(c.service.keys(), feed.ByDOI) && len(standard.Keys(r).DOIs) > 0
}
