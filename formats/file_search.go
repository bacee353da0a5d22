package formats

import (
	"context"
	"iter"
	"math"

	"epitome/model"
)

// Search chooses records of a [File]. It may gain fields.
type Search struct {
	// From is the first index to look at, and Before the one to stop at; 0 is the end.
	From, Before int
	// Skip passes over a record without reading it. It may be nil.
	Skip func(i int) bool
	// Matches is given a record as it was read, and its edits; nil takes all. The
	// entry is valid only during the call. Skip and Matches run on all cores at once.
	Matches func(e *Entry, edits []model.Edit) bool
	// Ask says what to ask a catalogue about Text, in the place of going through the
	// records in hand. From, Before and Skip then do not apply.
	Ask Ask
	// Text, for a file, promises that Matches wants only records that hold it, as
	// [model.Fold] compares. Most others can then be passed over undecoded.
	Text string
	// OnlySearchable promises also that they hold it in the fields of [Entry.Searchable].
	OnlySearchable bool

	// edits and sieve are added by [File.Find].
	edits map[int][]model.Edit
	sieve *sieve
}

// Ask is a question to a catalogue.
type Ask int

// The questions.
const (
	AskNothing Ask = iota
	// AskText is for the records that [Catalogue.List] gives.
	AskText
	// AskKey is for the one that [Catalogue.Get] gives.
	AskKey
)

// Found is a part of what a search finds. It may gain fields.
type Found struct {
	// Records are the indexes of those that match, among so many Visited.
	Records []int
	Visited int
	// IsCutShort says that a catalogue may have more than one search brings.
	IsCutShort bool

	_ struct{}
}

func (s Search) end() int {
	if s.Before == 0 {
		return math.MaxInt
	}
	return s.Before
}

func (s Search) skips(i int) bool { return s.Skip != nil && s.Skip(i) }

func (s Search) mayMatch(e *Entry) bool {
	return s.sieve == nil || s.edits[e.number-1] != nil || s.sieve.mayHold(e)
}

func (s Search) matches(e *Entry) bool { return s.Matches == nil || s.Matches(e, s.edits[e.number-1]) }

// Find searches the records as they are at the call, in order, on all cores. The
// result may be gone through in any goroutine, and ends at the first error.
func (f *File) Find(ctx context.Context, search Search) iter.Seq2[Found, error] {
	search.edits = f.work.allEdits(func(c *change) []model.Edit { return c.edits })
	search.sieve = newSieve(search.Text, search.OnlySearchable)
	return f.work.currentStore().find(ctx, search)
}

// findAmong searches records that are in memory.
func findAmong(entries []*Entry, search Search) Found {
	var found Found
	for _, e := range entries {
		i := e.number - 1
		if i < search.From || i >= search.end() {
			continue
		}
		found.Visited++
		if !search.skips(i) && search.matches(e.fresh()) {
			found.Records = append(found.Records, i)
		}
	}
	return found
}
