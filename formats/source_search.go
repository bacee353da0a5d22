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

// A stretch is some records in a row, which one core searches at a go.
type stretch struct {
	first  int
	starts []int64
	sizes  []int32
	// shared is an entry with what all of them share.
	shared Entry

	found Found
	err   error
	done  chan struct{}
}

// stretchAt waits for the index to reach a record. It returns nil past the last.
func (s *source) stretchAt(first, end int) *stretch {
	const mostRecords = 512
	if first >= end || s.wait(first) <= first {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	end = min(end, len(s.starts), first+mostRecords)
	fitting, _ := slices.BinarySearch(s.starts[first:end], s.starts[first]+chunk)
	end = first + fitting
	return &stretch{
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
		ordered, waiting := make(chan *stretch, 4*workers), make(chan *stretch, 4*workers+2)
		go s.divide(ctx, search, ordered, waiting)
		for range workers {
			go func() {
				searcher := searcher{source: s, search: search}
				for st := range waiting {
					searcher.run(ctx, st)
				}
			}()
		}
		for st := range ordered {
			<-st.done
			if !yield(st.found, st.err) || st.err != nil {
				return
			}
		}
		if ctx.Err() != nil {
			yield(Found{}, ctx.Err())
		}
	}
}

// divide hands out the stretches. The length of ordered bounds the work done ahead.
func (s *source) divide(ctx context.Context, search Search, ordered, waiting chan<- *stretch) {
	defer close(ordered)
	defer close(waiting)
	st := s.stretchAt(search.From, search.end())
	for st != nil {
		select {
		case ordered <- st:
			waiting <- st
		case <-ctx.Done():
			return
		}
		st = s.stretchAt(st.first+len(st.starts), search.end())
	}
}

// A searcher is one core's part in a search, with the memory that it reuses.
type searcher struct {
	source *source
	search Search
	entry  Entry
	buffer []byte
}

func (w *searcher) run(ctx context.Context, st *stretch) {
	defer close(st.done)
	// A fault must end the search, not the editor.
	defer func() {
		fault := recover()
		if fault != nil {
			st.err = fileError(st.shared.origin.name, model.Say(
				"internal error, please report it: %v",
				"erreur interne, merci de la signaler : %v", fault))
		}
	}()
	st.found.Visited = len(st.starts)
	data := ""
	for n, start := range st.starts {
		i := st.first + n
		if w.search.skips(i) {
			continue
		}
		if w.search.Matches == nil {
			st.found.Records = append(st.found.Records, i)
			continue
		}
		if data == "" {
			data, st.err = w.read(st)
		}
		if st.err == nil && n%16 == 0 {
			st.err = ctx.Err()
		}
		if st.err != nil {
			return
		}
		stored := data[start-st.starts[0]:][:st.sizes[n]]
		w.entry.load(st.shared.origin, stored, i+1, start, st.shared.usual)
		w.entry.borrowed = true
		if w.search.mayMatch(&w.entry) && w.search.matches(&w.entry) {
			st.found.Records = append(st.found.Records, i)
		}
	}
}

// read returns the bytes of a stretch, which last until the next call.
func (w *searcher) read(st *stretch) (string, error) {
	last := len(st.starts) - 1
	size := int(st.starts[last]-st.starts[0]) + int(st.sizes[last])
	w.buffer = slices.Grow(w.buffer[:0], size)[:size]
	n, err := w.source.content.ReadAt(w.buffer, st.starts[0])
	if n == size {
		err = nil
	}
	err = cmp.Or(w.source.intact(), err)
	if err != nil {
		return "", &Error{File: st.shared.origin.name, Record: st.first + 1, Offset: st.starts[0], Cause: err}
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
