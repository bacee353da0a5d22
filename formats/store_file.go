package formats

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"
	"math"
	"slices"
	"strings"
	"sync"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/draft"
	"epitome/formats/internal/merge"
	"epitome/formats/internal/safefile"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// A fileStore is records that were read from a file or a stream, and are saved
// by writing all of them to a destination.
type fileStore struct {
	source  *source
	reading Options

	mu sync.Mutex
	// added are the new records, which follow those of the source.
	added []*Entry
	route route
	// locksAlone says that the store on the other side of the last reload has another lock.
	locksAlone bool
}

// A route is where a file's records come from and go to.
type route struct {
	// name is what people know the records by.
	name string
	from input
	to   destination
	// draftKeys are as in traits.
	draftKeys []string
	// isBlank says that the source was made up, for a file that does not exist yet.
	isBlank bool
	// anySyntax says that the name given at a save chooses the syntax.
	anySyntax bool
}

// An input is the file that a reload reads, as it last was. A stream has no path.
type input struct {
	path  string
	given safefile.Name
	stamp safefile.Stamp
}

func (r route) savesElsewhere() bool { return r.to.path != r.from.path }

// followed returns the route of a reload, through the links as they now are.
func (r route) followed(fromOutput bool) route {
	if fromOutput || !r.savesElsewhere() {
		r.to = r.to.followed()
	}
	if fromOutput {
		r.name, r.from = r.to.name, input{path: r.to.path, given: r.to.given}
		r.draftKeys = slices.Compact([]string{r.to.path, r.draftKeys[0]})
	}
	path := r.from.given.Follow(r.from.path)
	if path != r.from.path {
		r.from.path = path
		r.draftKeys = append([]string{path}, r.draftKeys[1:]...)
	}
	return r
}

func (s *fileStore) currentRoute() route {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.route
}

func (s *fileStore) setRoute(r route) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.route = r
}

func (s *fileStore) traits() traits {
	r := s.currentRoute()
	t := traits{
		name:           r.name,
		savesTo:        r.name,
		holder:         r.to.holder,
		draftKeys:      r.draftKeys,
		savesElsewhere: r.savesElsewhere(),
		needsSave:      !r.to.isCurrent,
		isBlank:        r.isBlank,
	}
	t.IsStream = r.from.path == ""
	t.IsOnDisk = !s.source.isInMemory()
	t.LockWarning = r.to.lock.Warning()
	if r.savesElsewhere() {
		t.savesTo, t.outputKey = r.to.name, r.to.path
		t.ReplacesOutput = !r.to.wasWritten && !r.to.stamp.IsEmpty()
	}
	if !r.anySyntax {
		t.kind = s.source.origin.kind
	} else if r.to.path != "" {
		t.NamedSyntax = kindNamed(r.to.path, s.source.origin.kind).id
	}
	return t
}

func (s *fileStore) addedEntries() []*Entry {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.added
}

func (s *fileStore) index() Index {
	index := s.source.progress()
	index.Records += len(s.addedEntries())
	return index
}

// entry waits for the index to reach the record.
func (s *fileStore) entry(i int) (*Entry, error) {
	count := s.source.wait(i)
	added := s.addedEntries()
	switch {
	case i < 0 || i >= count+len(added):
		return nil, io.EOF
	case i < count:
		return s.source.entry(i)
	}
	return added[i-count].fresh(), nil
}

func (*fileStore) key(int) string { return "" }

func (s *fileStore) find(ctx context.Context, search Search) iter.Seq2[Found, error] {
	return func(yield func(Found, error) bool) {
		for found, err := range s.source.find(ctx, search) {
			if !yield(found, err) || err != nil {
				return
			}
		}
		added := s.addedEntries()
		if len(added) > 0 {
			yield(findAmong(added, search), nil)
		}
	}
}

// newRecord returns the bytes of an empty record of a standard.
func newRecord(k *kind, std *model.Standard, alone bool) (string, error) {
	out, err := k.Write(nil, std.NewRecord(), syntax.Context{Set: charset.UTF8, Standard: std, Number: 1, Alone: alone})
	return string(out), err
}

// add waits for the whole index.
func (s *fileStore) add(std *model.Standard) (int, bool) {
	src := s.source
	count := src.wait(math.MaxInt)
	stored, err := newRecord(src.origin.kind, std, true)
	if err != nil || src.facts.Closed || src.err != nil {
		return 0, false
	}
	// The record must not run on from a last one that is cut short.
	last, err := src.entry(count - 1)
	if err != nil || !last.Locked().IsZero() {
		return 0, false
	}
	if strings.Contains(src.facts.Joint+last.stored, "\r\n") && src.origin.kind.id != ISO2709 {
		stored = strings.ReplaceAll(stored, "\n", "\r\n")
	}
	if src.origin.kind.charset == byFile {
		stored = strings.TrimSpace(stored)
	}
	ofStandard := *src.origin
	ofStandard.standard = std
	s.mu.Lock()
	defer s.mu.Unlock()
	e := &Entry{}
	e.load(&ofStandard, stored, count+len(s.added)+1, -1, src.usual)
	s.added = append(s.added, e)
	return e.number - 1, true
}

func (s *fileStore) locate(ctx context.Context, changes []draft.Change) ([]merge.Match, error) {
	return merge.Locate(changes, sourceRecords{ctx: ctx, source: s.source})
}

// reopen reads the file again. What has no file is read from the bytes in hand.
func (s *fileStore) reopen(_ context.Context, how Reloading, _ []int) (store, int, error) {
	former := s.currentRoute()
	next := &fileStore{reading: s.reading, route: former.followed(how.FromOutput)}
	r := &next.route
	next.locksAlone = r.to.path != former.to.path
	s.mu.Lock()
	s.locksAlone = next.locksAlone
	s.mu.Unlock()
	if how.Charset != "" {
		next.reading.Charset = how.Charset
	}
	known := r.from.stamp
	err := fs.ErrNotExist
	if r.from.path != "" {
		err = next.readFile(r.from.path)
	}
	isInHand := errors.Is(err, fs.ErrNotExist) && (r.from.path == "" || r.isBlank)
	if isInHand {
		next.source, _, err = copySource(io.NewSectionReader(s.source.raw, 0, s.source.rawSize), s.source.rawSize)
	}
	if err == nil {
		err = next.start()
	}
	if err != nil {
		next.unlockIfAlone()
		return nil, 0, fileError(r.name, err)
	}
	isSameFile := isInHand || known.Exists() && known.Same(r.from.stamp)
	if how.Charset == "" {
		next.source.origin.choices.carryOver(s.source.origin.choices, isSameFile)
	}
	if isSameFile {
		return next, s.source.progress().Records, nil
	}
	r.to.isCurrent = !r.savesElsewhere()
	return next, 0, nil
}

// readFile makes the input the source. The name is one that leads to it.
func (s *fileStore) readFile(name string) error {
	r := &s.route
	file, err := safefile.Open(name)
	if err != nil {
		return err
	}
	info, err := file.Stat()
	if err != nil {
		return errors.Join(err, file.Close())
	}
	s.source, r.from.stamp, err = openSource(file, info)
	if !r.savesElsewhere() {
		r.to.stamp, r.to.isCurrent = r.from.stamp, true
	}
	r.isBlank, r.anySyntax = false, false
	return err
}

// start indexes the source.
func (s *fileStore) start() error {
	err := s.source.index(s.route.name, s.reading)
	if err != nil {
		s.source.close()
	}
	return err
}

func (s *fileStore) closeRecords() {
	s.source.close()
	s.unlockIfAlone()
}

// unlockIfAlone leaves a shared lock to the store that goes on.
func (s *fileStore) unlockIfAlone() {
	s.mu.Lock()
	locksAlone := s.locksAlone
	s.mu.Unlock()
	if locksAlone {
		s.unlock()
	}
}

func (s *fileStore) unlock() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.route.to.lock.Release()
	s.route.to.lock = nil
}
