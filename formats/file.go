package formats

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"sync"

	"epitome/formats/internal/draft"
	"epitome/formats/internal/safefile"
	"epitome/model"
)

// File is a file open for editing. It holds the edits, not the records, so its
// size does not matter. Records are indexed from 0.
//
// Its methods are for one goroutine; only [Save.Run] may go on beside them.
type File struct {
	options OpenOptions
	source  *source
	// added are the new records, which follow those of the source.
	added []*Entry

	mu   sync.Mutex
	name string
	// draftKey identifies what the draft's edits apply to: a path, or some content.
	draftKey string
	target   target
	changes  map[int]*change
	unsaved  int
	drafts   drafting
	// piped says that saves wait for [File.Emit].
	piped bool
	// anySyntax says that the name given at a save chooses the syntax.
	anySyntax bool
}

// A target is where saves go.
type target struct {
	path  string
	stamp safefile.Stamp
	lock  *safefile.Lock
	// holder is who had the lock when we asked for it.
	holder   model.Message
	backedUp bool
}

// A change is the work on one record. Its edits apply to the source.
type change struct {
	edits, saved []model.Edit
	isUnsaved    bool
	draft        draft.Change
}

// Name returns the name that the file was opened or last saved under.
func (f *File) Name() string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.name
}

// SavesTo returns the name of what a save writes; "-" stands for [File.Emit].
func (f *File) SavesTo() string {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.piped && f.target.path != "" {
		return f.target.path
	}
	if f.piped {
		return "-"
	}
	return cmp.Or(f.options.Output, f.name)
}

// Naming says what a new name does to the syntax of the file.
func (f *File) Naming() model.Message {
	if f.anySyntax {
		return model.Say("The ending chooses the syntax: .mrc, .xml, .json, .mrk or .txt.", "L'extension choisit la syntaxe : .mrc, .xml, .json, .mrk ou .txt.")
	}
	return model.Say("The syntax stays %s under any name.", "La syntaxe reste %s, quel que soit le nom.", f.source.origin.kind.name)
}

// NeedsSave reports whether a save has a purpose though nothing was edited: the
// records have no file yet, or are meant for another.
func (f *File) NeedsSave() bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return !f.piped && !f.target.backedUp && (f.options.Output != "" || !f.target.stamp.Exists())
}

// Holder says who else has the file open, if anyone did when it was opened.
func (f *File) Holder() model.Message {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.target.holder
}

// Index is how far the search for records has come.
type Index struct {
	Records int
	// Fraction of the file that has been read, from 0 to 1.
	Fraction float64
	Done     bool
	// Err says why the rest of the file could not be read. A save keeps that rest.
	Err error
}

// Index returns the state of the index without waiting.
func (f *File) Index() Index {
	s := f.source
	s.mu.Lock()
	defer s.mu.Unlock()
	return Index{len(s.starts) + len(f.added), float64(s.read) / float64(max(1, s.rawSize)), s.indexed, s.err}
}

// Entry returns a record as it was when the file was opened. It waits for the
// index to reach it, and returns io.EOF past the last.
func (f *File) Entry(i int) (*Entry, error) { return entryAt(f.source, f.added, i) }

func entryAt(s *source, added []*Entry, i int) (*Entry, error) {
	n := s.wait(i)
	switch {
	case i < 0 || i >= n+len(added):
		return nil, io.EOF
	case i < n:
		return s.entry(i)
	}
	return added[i-n].fresh(), nil
}

// Edits returns the edits that lead from a record's [Entry] to its present
// state, and those that lead to its state at the last save.
func (f *File) Edits(i int) (present, saved []model.Edit) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if c := f.changes[i]; c != nil {
		return c.edits, c.saved
	}
	return nil, nil
}

// Put makes r the present state of the record of an entry.
func (f *File) Put(e *Entry, r model.Record) {
	f.mu.Lock()
	defer f.mu.Unlock()
	i := e.number - 1
	c := f.changes[i]
	if c == nil {
		c = &change{}
		f.changes[i] = c
	}
	c.edits = model.Diff(e.Record(), r)
	f.review(c, e, r)
	f.drafts.touch(i)
}

// review works out what is unsaved in a record whose present state is r.
func (f *File) review(c *change, e *Entry, r model.Record) {
	onDisk, _ := e.Record().Apply(c.saved...)
	pending := c.edits
	if c.saved != nil {
		pending = model.Diff(onDisk, r)
	}
	f.setUnsaved(c, pending != nil)
	if f.savesElsewhere() {
		onDisk = e.Record()
	}
	c.draft = draft.Change{Record: e.number, ID: onDisk.ID(), Title: e.Standard().Title(onDisk), Fingerprint: fingerprint(onDisk), Edits: pending}
	if e.offset < 0 && (c.saved == nil || f.savesElsewhere()) {
		c.draft.NewIn = e.Standard().ID()
	}
}

func (f *File) savesElsewhere() bool { return f.piped || f.options.Output != "" }

func (f *File) setUnsaved(c *change, unsaved bool) {
	switch {
	case unsaved && !c.isUnsaved:
		f.unsaved++
	case !unsaved && c.isUnsaved:
		f.unsaved--
	}
	c.isUnsaved = unsaved
}

// HasUnsaved reports whether any record differs from its state at the last save.
func (f *File) HasUnsaved() bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.unsaved > 0
}

// Unsaved returns the indexes of those records, in order.
func (f *File) Unsaved() []int {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.DeleteFunc(slices.Sorted(maps.Keys(f.changes)), func(i int) bool { return !f.changes[i].isUnsaved })
}

// Close ends the work on the file and frees it for others. Unsaved edits stay
// in the draft, unless [File.Discard] came first.
func (f *File) Close() error {
	err := f.stopDrafts()
	f.mu.Lock()
	defer f.mu.Unlock()
	f.target.lock.Release()
	f.target.lock = nil
	f.source.close()
	return err
}
