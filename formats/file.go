package formats

import (
	"io"

	"epitome/model"
)

// File is records open for editing: those of a file, a stream, a pipe or a
// [Catalogue]. It holds the edits, not the records, so their number does not
// matter. Records are indexed from 0.
//
// One goroutine makes the edits. What only reads, and [Save.Commit], may go on beside it.
type File struct{ work *workSet }

func newFile(s store, options OpenOptions) *File {
	w := &workSet{store: s, changes: map[int]*change{}}
	w.drafts = newDrafter(w, options)
	return &File{work: w}
}

// Name returns the name that the file was opened or last saved under.
func (f *File) Name() string { return f.work.traits().name }

// SavesTo returns the name of what a save writes; "-" stands for [File.Emit].
func (f *File) SavesTo() string { return f.work.traits().savesTo }

// Naming says what a new name does to the syntax of the file.
func (f *File) Naming() model.Message {
	k := f.work.traits().kind
	if k == nil {
		return model.Say(
			"The extension sets the syntax: .mrc, .xml, .json, .mrk or .txt.",
			"L'extension choisit la syntaxe : .mrc, .xml, .json, .mrk ou .txt.")
	}
	return model.Say(
		"The syntax stays %s under any name.",
		"La syntaxe reste %s, quel que soit le nom.", k.name)
}

// NeedsSave reports whether a save has a purpose though nothing was edited: the
// records have no file yet, or are meant for another.
func (f *File) NeedsSave() bool { return f.work.traits().needsSave }

// Holder says who else has the file open, if anyone did when it was opened.
func (f *File) Holder() model.Message { return f.work.traits().holder }

// Situation returns where the file stands with its store.
func (f *File) Situation() Situation {
	situation := f.work.traits().Situation
	situation.DraftIsDue = f.work.drafts.isDue()
	return situation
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
func (f *File) Index() Index { return f.work.currentStore().index() }

// Entry returns a record as it was when the file was opened. It waits for the
// index to reach it, and returns io.EOF past the last.
func (f *File) Entry(i int) (*Entry, error) { return f.work.currentStore().entry(i) }

// Key returns the key of a record of a [Catalogue]. Those of a file have none.
func (f *File) Key(i int) string { return f.work.currentStore().key(i) }

// Add starts a new record after the last, and returns its index. The record is
// saved once it has an edit. Add reports false when the file has no place for
// one, as with an SRU response or a lone XML record. It waits for the whole index.
func (f *File) Add(std *model.Standard) (int, bool) { return f.work.currentStore().add(std) }

// Edits returns the edits that lead from a record's [Entry] to its present
// state, and those that lead to its state at the last save.
func (f *File) Edits(i int) (present, saved []model.Edit) {
	c := f.work.changeOf(i)
	return c.edits, c.saved
}

// Put makes r the present state of the record of an entry.
func (f *File) Put(e *Entry, r model.Record) { f.work.put(e, r) }

// HasUnsaved reports whether any record differs from its state at the last save.
func (f *File) HasUnsaved() bool { return f.work.hasUnsaved() }

// Unsaved returns the indexes of those records, in order.
func (f *File) Unsaved() []int {
	return f.work.indexes(func(c *change) bool { return c.isUnsaved })
}

// FlushDraft brings the draft up to date now. It is safe in any goroutine.
func (f *File) FlushDraft() error { return f.work.drafts.flush() }

// DraftError returns why the draft could not be written, if it last could not.
func (f *File) DraftError() error { return f.work.drafts.lastError() }

// Discard gives up the unsaved edits: their draft is removed.
func (f *File) Discard() {
	if !f.work.traits().IsPipe { // what a pipe has saved is safe only after Emit
		f.work.drafts.discard()
	}
}

// Emit writes a file that was opened with [OpenPipe] as it was last saved, or
// else as it came, and drops its draft. For any other file it does nothing.
func (f *File) Emit(w io.Writer) error {
	pipe, isPipe := f.work.currentStore().(pipeStore)
	if !isPipe {
		return nil
	}
	err := pipe.emit(w, f.work.allEdits(func(c *change) []model.Edit { return c.saved }))
	if err == nil {
		f.work.drafts.discard()
	}
	return fileError(f.Name(), err)
}

// Close ends the work on the file and frees it for others. Unsaved edits stay
// in the draft, unless [File.Discard] came first.
func (f *File) Close() error {
	err := f.work.drafts.stop()
	f.work.endCensus()
	s := f.work.currentStore()
	s.unlock()
	s.closeRecords()
	return err
}
