package formats

import (
	"cmp"
	"context"
	"io"
	"iter"
	"runtime"
	"slices"
	"sync"
	"unsafe"

	"epitome/formats/internal/draft"
	"epitome/model"
)

// progress returns the state of the index without waiting.
func (s *source) progress() Index {
	s.mu.Lock()
	defer s.mu.Unlock()
	return Index{
		Records:  len(s.starts),
		Fraction: float64(s.read) / float64(max(1, s.rawSize)),
		Done:     s.indexed,
		Err:      s.err,
	}
}

// A section is some records in a row, which one core searches at a go.
type section struct {
	first  int
	starts []int64
	sizes  []int32
	// shared is an entry with what all of them share.
	shared Entry

	found Found
	err   error
	done  chan struct{}
}

// sectionAt waits for the index to reach a record. It returns nil past the last.
func (s *source) sectionAt(first, end int) *section {
	const mostRecords = 512
	if first >= end || s.wait(first) <= first {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	end = min(end, len(s.starts), first+mostRecords)
	fitting, _ := slices.BinarySearch(s.starts[first:end], s.starts[first]+chunk)
	end = first + fitting
	return &section{
		first:  first,
		starts: s.starts[first:end],
		sizes:  s.sizes[first:end],
		shared: Entry{origin: s.origin, usual: s.usual},
		done:   make(chan struct{}),
	}
}

func (s *source) find(ctx context.Context, search Search) iter.Seq2[Found, error] {
	return func(yield func(Found, error) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		workers := runtime.GOMAXPROCS(0)
		ordered, waiting := make(chan *section, 4*workers), make(chan *section, 4*workers+2)
		go s.divide(ctx, search, ordered, waiting)
		for range workers {
			go func() {
				searcher := searcher{source: s, search: search}
				for sec := range waiting {
					searcher.run(ctx, sec)
				}
			}()
		}
		for sec := range ordered {
			<-sec.done
			if !yield(sec.found, sec.err) || sec.err != nil {
				return
			}
		}
		if ctx.Err() != nil {
			yield(Found{}, ctx.Err())
		}
	}
}

// divide hands out the sections. The length of ordered bounds the work done ahead.
func (s *source) divide(ctx context.Context, search Search, ordered, waiting chan<- *section) {
	defer close(ordered)
	defer close(waiting)
	sec := s.sectionAt(search.From, search.end())
	for sec != nil {
		select {
		case ordered <- sec:
			waiting <- sec
		case <-ctx.Done():
			return
		}
		sec = s.sectionAt(sec.first+len(sec.starts), search.end())
	}
}

// A searcher is one core's part in a search, with the memory that it reuses.
type searcher struct {
	source *source
	search Search
	entry  Entry
	buffer []byte
}

func (w *searcher) run(ctx context.Context, sec *section) {
	defer close(sec.done)
	// A fault must end the search, not the editor.
	defer func() {
		fault := recover()
		if fault != nil {
			sec.err = fileError(sec.shared.origin.name, model.Say(
				"internal error, please report it: %v",
				"erreur interne, merci de la signaler : %v", fault))
		}
	}()
	sec.found.Visited = len(sec.starts)
	data := ""
	for n, start := range sec.starts {
		i := sec.first + n
		if w.search.skips(i) {
			continue
		}
		if w.search.Matches == nil {
			sec.found.Records = append(sec.found.Records, i)
			continue
		}
		if data == "" {
			data, sec.err = w.read(sec)
		}
		if sec.err == nil && n%16 == 0 {
			sec.err = ctx.Err()
		}
		if sec.err != nil {
			return
		}
		stored := data[start-sec.starts[0]:][:sec.sizes[n]]
		w.entry.load(sec.shared.origin, stored, i+1, start, sec.shared.usual)
		w.entry.borrowed = true
		if w.search.mayMatch(&w.entry) && w.search.matches(&w.entry) {
			sec.found.Records = append(sec.found.Records, i)
		}
	}
}

// read returns the bytes of a section, which last until the next call.
func (w *searcher) read(sec *section) (string, error) {
	last := len(sec.starts) - 1
	size := int(sec.starts[last]-sec.starts[0]) + int(sec.sizes[last])
	w.buffer = slices.Grow(w.buffer[:0], size)[:size]
	n, err := w.source.content.ReadAt(w.buffer, sec.starts[0])
	if n == size {
		err = nil
	}
	err = cmp.Or(w.source.intact(), err)
	if err != nil {
		return "", &Error{File: sec.shared.origin.name, Record: sec.first + 1, Offset: sec.starts[0], Cause: err}
	}
	return unsafe.String(unsafe.SliceData(w.buffer), size), nil
}

// sourceRecords is a source as a place to find records again.
type sourceRecords struct {
	ctx    context.Context
	source *source
}

func (r sourceRecords) entry(i int) (*Entry, error) {
	if i < 0 || r.source.wait(i) <= i {
		return nil, io.EOF
	}
	return r.source.entry(i)
}

func (r sourceRecords) Identity(i int) (draft.Identity, bool) {
	e, err := r.entry(i)
	if err != nil || r.ctx.Err() != nil {
		return draft.Identity{}, false
	}
	return identify(e, e.Record()), true
}

func (r sourceRecords) Each(wanted func(id, title string) bool, see func(int, draft.Identity)) error {
	var identities sync.Map
	isWanted := func(e *Entry, _ []model.Edit) bool {
		if !wanted(e.Brief().ID(), e.Standard().Title(e.Brief())) {
			return false
		}
		identities.Store(e.number-1, identify(e, e.Record()))
		return true
	}
	for found, err := range r.source.find(r.ctx, Search{Matches: isWanted}) {
		if err != nil {
			return err
		}
		for _, i := range found.Records {
			identity, _ := identities.LoadAndDelete(i)
			see(i, identity.(draft.Identity))
		}
	}
	return nil
}
