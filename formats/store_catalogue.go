package formats

import (
	"context"
	"errors"
	"io"
	"iter"
	"maps"
	"slices"
	"sync"

	"epitome/formats/internal/draft"
	"epitome/formats/internal/merge"
	"epitome/model"
)

// OpenCatalogue opens a catalogue for editing, at the record with a key or, if
// that is empty, at the first that it lists. The file starts with that record
// alone: others join it as [File.Find] meets them, and are then read from memory.
func OpenCatalogue(ctx context.Context, c Catalogue, key string, options OpenOptions) (*File, error) {
	s := &catalogueStore{catalogue: c, readOnly: options.ReadOnly, isBrowsed: key == "", places: map[string]int{}}
	if key != "" {
		_, err := s.fetch(ctx, key)
		if err != nil {
			return nil, err
		}
		return newFile(s, options), nil
	}
	for listed, err := range c.List(ctx, options.Search) {
		if err != nil {
			return nil, err
		}
		if i := s.join(listed); options.Search == "" || i+1 == mostListed {
			break
		}
	}
	switch {
	case len(s.keys) > 0:
		return newFile(s, options), nil
	case options.Search != "":
		return nil, fileError(c.Name(), model.Say(
			"no record was found for “%s”",
			"aucune notice n'a été trouvée pour « %s »", options.Search))
	}
	return nil, fileError(c.Name(), model.Say("it holds no record", "il ne contient aucune notice"))
}

// A catalogueStore is the records of a catalogue that have been fetched so far.
// Each stays as it was first read, since edits apply to that, until it is saved
// or reloaded.
type catalogueStore struct {
	catalogue Catalogue
	readOnly  bool
	isBrowsed bool

	mu      sync.Mutex
	keys    []string
	entries []*Entry
	places  map[string]int
}

// mostListed bounds what one search brings from a catalogue.
const mostListed = 200

// join returns the index of a record, which it is given if it is new.
func (s *catalogueStore) join(listed Listed) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	i, isKnown := s.places[listed.Key]
	if !isKnown {
		i = len(s.keys)
		s.places[listed.Key] = i
		s.keys = append(s.keys, listed.Key)
		s.entries = append(s.entries, numbered(listed.Entry, i))
	}
	return i
}

func numbered(e *Entry, i int) *Entry {
	copied := e.fresh()
	copied.number = i + 1
	return copied
}

// update makes an entry what the edits of a record apply to.
func (s *catalogueStore) update(i int, e *Entry) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.entries = slices.Clone(s.entries) // a search may be going through the old ones
	s.entries[i] = numbered(e, i)
}

func (s *catalogueStore) fetch(ctx context.Context, key string) (int, error) {
	e, err := s.catalogue.Get(ctx, key)
	if err != nil {
		return 0, err
	}
	return s.join(Listed{Key: key, Entry: e}), nil
}

func (s *catalogueStore) inHand() []*Entry {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.entries
}

func (s *catalogueStore) traits() traits {
	name := s.catalogue.Name()
	firstName, _ := s.inHand()[0].about()
	return traits{
		Situation: Situation{IsCatalogue: true, IsBrowsed: s.isBrowsed, KeysAreNames: firstName != ""},
		name:      name,
		savesTo:   name,
		draftKeys: []string{s.catalogue.Address()},
		kind:      s.inHand()[0].origin.kind,
	}
}

func (s *catalogueStore) index() Index {
	return Index{Records: len(s.inHand()), Fraction: 1, Done: true}
}

func (s *catalogueStore) entry(i int) (*Entry, error) {
	entries := s.inHand()
	if i < 0 || i >= len(entries) {
		return nil, io.EOF
	}
	return entries[i].fresh(), nil
}

func (s *catalogueStore) key(i int) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.keys[i]
}

func (s *catalogueStore) find(ctx context.Context, search Search) iter.Seq2[Found, error] {
	return func(yield func(Found, error) bool) {
		switch search.Ask {
		case AskNothing:
			yield(findAmong(s.inHand(), search), nil)
		case AskKey:
			i, err := s.fetch(ctx, search.Text)
			if !errors.Is(err, ErrNoRecord) {
				yield(Found{Records: []int{i}, Visited: 1}, err)
			}
		case AskText:
			s.list(ctx, search, yield)
		}
	}
}

func (s *catalogueStore) list(ctx context.Context, search Search, yield func(Found, error) bool) {
	count := 0
	for listed, err := range s.catalogue.List(ctx, search.Text) {
		if errors.Is(err, ErrCannotList) {
			yield(findAmong(s.inHand(), Search{Matches: search.Matches, edits: search.edits}), nil)
			return
		}
		if err != nil {
			yield(Found{}, err)
			return
		}
		count++
		i := s.join(listed)
		found := Found{Visited: 1, IsCutShort: count == mostListed}
		if search.matches(s.inHand()[i].fresh()) {
			found.Records = []int{i}
		}
		if !yield(found, nil) || found.IsCutShort {
			return
		}
	}
}

func (*catalogueStore) add(*model.Standard) (int, bool) { return 0, false }

func (s *catalogueStore) locate(ctx context.Context, changes []draft.Change) ([]merge.Match, error) {
	matches := make([]merge.Match, len(changes))
	for n, c := range changes {
		i, err := s.placeOf(ctx, c.Key)
		switch {
		case errors.Is(err, ErrNoRecord):
			matches[n] = merge.NoMatch
		case err != nil:
			return nil, err
		default:
			e := s.inHand()[i].fresh()
			matches[n] = merge.UnderKey(c, i, e.Standard().Work(e.Record()))
		}
	}
	return matches, nil
}

// placeOf fetches a record unless it is in hand.
func (s *catalogueStore) placeOf(ctx context.Context, key string) (int, error) {
	s.mu.Lock()
	i, isInHand := s.places[key]
	s.mu.Unlock()
	if isInHand {
		return i, nil
	}
	return s.fetch(ctx, key)
}

var errNoCopy = model.Say(
	"a catalogue cannot be saved as a file; use “Save the changed records”",
	"un catalogue ne peut pas être enregistré dans un fichier ; utilisez « Enregistrer les notices modifiées »")

func (s *catalogueStore) commit(ctx context.Context, request commitRequest) (map[int]Result, error) {
	switch {
	case request.name != "":
		return nil, fileError(s.catalogue.Name(), errNoCopy)
	case s.readOnly:
		return nil, fileError(s.catalogue.Name(), errReadOnly)
	}
	results := map[int]Result{}
	var changes []Change
	var records []int
	for _, i := range slices.Sorted(maps.Keys(request.edits)) {
		e := s.inHand()[i].fresh()
		mine, err := edited(e, request.edits[i])
		if err != nil {
			results[i] = Result{Outcome: Refused, Err: err}
			continue
		}
		changes = append(changes, Change{Key: s.key(i), Base: e.Record(), Mine: mine})
		records = append(records, i)
	}
	answers := s.catalogue.Commit(ctx, changes)
	for n, i := range records {
		results[i] = Result{Outcome: Refused, Err: errNoAnswer}
		if n < len(answers) && (answers[n].Entry != nil || answers[n].Outcome == Refused && answers[n].Err != nil) {
			results[i] = answers[n]
		}
	}
	return results, nil
}

var errNoAnswer = model.Say("the catalogue gave no answer", "le catalogue n'a pas répondu")

// reopen keeps a record that the catalogue has lost, so that its edits stay in sight.
func (s *catalogueStore) reopen(ctx context.Context, _ Reloading, records []int) (store, int, error) {
	s.mu.Lock()
	next := &catalogueStore{
		catalogue: s.catalogue,
		readOnly:  s.readOnly,
		keys:      slices.Clone(s.keys),
		entries:   slices.Clone(s.entries),
		places:    maps.Clone(s.places),
	}
	s.mu.Unlock()
	for _, i := range records {
		e, err := s.catalogue.Get(ctx, next.keys[i])
		switch {
		case err == nil:
			next.entries[i] = numbered(e, i)
		case !errors.Is(err, ErrNoRecord):
			return nil, 0, err
		}
	}
	return next, 0, nil // each is found again by its key, and may have become another work
}

func (*catalogueStore) closeRecords() {}
func (*catalogueStore) unlock()       {}
