package alma

import (
	"context"
	"iter"
	"slices"
	"strings"

	"epitome/formats/internal/system"
	"epitome/model"
)

// pageSize is the most records, or members of a set, that one call gives.
const pageSize = 100

// List implements [system.System]. Alma itself can neither search nor list all its records.
func (l *library) List(ctx context.Context, text string, total func(int)) iter.Seq2[system.Record, error] {
	return func(yield func(system.Record, error) bool) {
		for ids, err := range l.pages(ctx, text, total) {
			if err != nil {
				yield(system.Record{}, err)
				return
			}
			for record, err := range l.Fetch(ctx, ids) {
				if !yield(record, err) || err != nil {
					return
				}
			}
		}
	}
}

func (l *library) pages(ctx context.Context, text string, total func(int)) iter.Seq2[[]string, error] {
	if text == "" && l.set != nil {
		return l.set.pages(ctx, total)
	}
	return func(yield func([]string, error) bool) { yield(l.search(ctx, text)) }
}

// search returns the ids of the records that a text may mean.
func (l *library) search(ctx context.Context, text string) (ids []string, err error) {
	_, isISBN := model.ParseISBN(text)
	switch {
	case text == "":
		return nil, &system.Error{Reach: system.OfSetUp, Reason: cannotList(l.site.Name)}
	case isID(text) && strings.HasPrefix(text, "99") && !isISBN: // as every MMS id begins
		ids = []string{text}
	default:
		ids, err = l.site.Search(ctx, text)
	}
	if err != nil || l.set == nil || len(ids) == 0 {
		return ids, err
	}
	return l.set.among(ctx, ids)
}

// Fetch implements [system.Fetcher].
func (l *library) Fetch(ctx context.Context, ids []string) iter.Seq2[system.Record, error] {
	return func(yield func(system.Record, error) bool) {
		for page := range slices.Chunk(ids, pageSize) {
			f := fetch{library: l, found: map[string]system.Record{}}
			asked := slices.DeleteFunc(slices.Clone(page), func(id string) bool { return !isID(id) })
			if err := f.ask(ctx, asked); err != nil {
				yield(system.Record{}, err)
				return
			}
			for _, id := range page {
				record, isFound := f.found[id]
				if !isFound {
					record = system.Record{Key: id, Err: system.ErrNoRecord}
				}
				if !yield(record, nil) {
					return
				}
			}
		}
	}
}

// A fetch is one page of records on its way.
type fetch struct {
	library *library
	found   map[string]system.Record
	// failures counts the records in a row that Alma could not give.
	failures int
}

// mostFailures in a row show that the fault is not in the records, and that more calls would be wasted.
const mostFailures = 5

// ask halves a call that fails, since one bad record can spoil it.
func (f *fetch) ask(ctx context.Context, ids []string) error {
	if len(ids) == 0 {
		return nil
	}
	all, err := f.library.own.bibs(ctx, "/bibs?mms_id="+strings.Join(ids, ","), reserve)
	reach := system.ReachOf(err)
	switch {
	case err == nil:
		f.failures = 0
		for _, b := range all {
			f.found[b.id] = f.library.recordOf(b)
		}
		return nil
	case ctx.Err() != nil || reach == system.Passing || reach == system.OfSetUp || f.failures == mostFailures:
		return err
	case len(ids) == 1:
		if reach != system.NoRecord {
			f.failures++
		}
		f.found[ids[0]] = system.Record{Key: ids[0], Err: err}
		return nil
	}
	if err := f.ask(ctx, ids[:len(ids)/2]); err != nil {
		return err
	}
	return f.ask(ctx, ids[len(ids)/2:])
}
