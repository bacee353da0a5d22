package catalogue

import (
	"context"
	"iter"
	"sync"

	"epitome/formats"
	"epitome/formats/feed"
	"epitome/formats/internal/system"
	"epitome/model"
)

// CannotList says, if so, that the system cannot give all these records, and what to name in
// their place. They can still be searched, and exported with [Store.ExportSought].
func (s *Store) CannotList() model.Message { return s.about.CannotList }

// ExportSought returns the records that answer any of some queries, without listing the others.
// An id is taken for a key. The caller closes the export.
func (s *Store) ExportSought(ctx context.Context, queries iter.Seq[feed.Query]) *Export {
	return s.startExport(func(total func(int)) iter.Seq2[system.Record, error] {
		return func(yield func(system.Record, error) bool) {
			keys, isFound, err := s.finder.keysOf(ctx, queries, s.tell)
			if err != nil {
				yield(system.Record{}, err)
				return
			}
			total(len(keys))
			for record, err := range s.fetch(ctx, keys) {
				// A source may have ids from anywhere, but what the search has found must exist.
				isForeign := system.ReachOf(record.Err) == system.NoRecord && !isFound[record.Key]
				if !isForeign && !yield(record, err) {
					return
				}
			}
		}
	})
}

func (s *Store) fetch(ctx context.Context, keys []string) iter.Seq2[system.Record, error] {
	if fetcher, fetches := s.system.(system.Fetcher); fetches {
		return fetcher.Fetch(ctx, keys)
	}
	return func(yield func(system.Record, error) bool) {
		for _, key := range keys {
			record, err := s.system.Get(ctx, key)
			if system.ReachOf(err) == system.NoRecord {
				record, err = system.Record{Key: key, Err: err}, nil
			}
			if !yield(record, err) || err != nil {
				return
			}
		}
	}
}

// Prefetch reads together some records that [Store.Get] is about to be asked for, where that saves requests.
func (s *Store) Prefetch(ctx context.Context, keys []string) error {
	if _, fetches := s.system.(system.Fetcher); !fetches {
		return nil
	}
	for record, err := range s.fetch(ctx, keys) {
		if err != nil {
			return s.failure("", err)
		}
		// Get will say what is wrong with any other.
		if found, err := s.parse(record); err == nil {
			s.prefetched.put(record.Key, found.entry)
		}
	}
	return nil
}

type prefetched struct {
	mu    sync.Mutex
	byKey map[string]*formats.Entry
}

func (p *prefetched) put(key string, entry *formats.Entry) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.byKey == nil {
		p.byKey = map[string]*formats.Entry{}
	}
	p.byKey[key] = entry
}

func (p *prefetched) take(key string) *formats.Entry {
	p.mu.Lock()
	defer p.mu.Unlock()
	defer delete(p.byKey, key)
	return p.byKey[key]
}
