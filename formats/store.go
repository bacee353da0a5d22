package formats

import (
	"context"
	"iter"

	"epitome/formats/internal/draft"
	"epitome/formats/internal/merge"
	"epitome/model"
)

// A store is where records live: a file, a pipe or a catalogue. It knows nothing
// of edits until they are committed. Records are indexed from 0. Its methods are
// safe in any goroutine, and only those that take a context may be slow.
type store interface {
	traits() traits
	index() Index
	// entry returns a record as it was read, or io.EOF past the last.
	entry(i int) (*Entry, error)
	// key returns the lasting name of a record, if the store gives them one.
	key(i int) string
	// find goes through the records, or asks a catalogue for some.
	find(ctx context.Context, search Search) iter.Seq2[Found, error]
	// add starts a new record, if there is a place for one.
	add(std *model.Standard) (int, bool)
	// locate finds the records of some changes of a draft.
	locate(ctx context.Context, changes []draft.Change) ([]merge.Match, error)
	// commit saves edits. A store that takes all or none returns no results; one
	// that goes record by record returns a result for each index.
	commit(ctx context.Context, request commitRequest) (map[int]Result, error)
	// reopen returns the store as it now is, at least for the given records. The
	// first samePlaces records have kept their indexes. The two share one lock.
	reopen(ctx context.Context, how Reloading, records []int) (next store, samePlaces int, err error)
	// closeRecords ends the reading, and unlock frees the store for others.
	closeRecords()
	unlock()
}

// traits is what a work set and an editor need to know of a store.
type traits struct {
	Situation
	name, savesTo string
	holder        model.Message
	// draftKeys name what a draft's edits apply to: a path, an address or some
	// content. Drafts are written under the first, and sought under all.
	draftKeys []string
	// outputKey is the one that names where saves go, if that is another file.
	outputKey string
	// savesElsewhere says that the next start finds the records as they were read,
	// whatever has been saved.
	savesElsewhere bool
	needsSave      bool
	// isBlank says that the first record was made for a file that does not exist yet.
	isBlank bool
	// kind is the syntax of any save, or nil if the name given chooses.
	kind *kind
}

// Situation is where a [File] stands with its store. It may gain fields.
type Situation struct {
	// IsCatalogue says that it came from [OpenCatalogue], and IsPipe that saves wait for [File.Emit].
	IsCatalogue, IsPipe bool
	// IsBrowsed says that a catalogue was opened at no record in particular.
	IsBrowsed bool
	// KeysAreNames says that a catalogue's keys are not the numbers of its records, even if they are digits.
	KeysAreNames bool
	// IsOnDisk says that [File.Entry] may have to wait, for a disk or for the index.
	IsOnDisk bool
	// IsStream says that there is nothing to read the records from again.
	IsStream bool
	// ReplacesOutput says that the first save will replace a file other than the one that was opened.
	ReplacesOutput bool
	// LockWarning says, if so, that the lock may not keep others out.
	LockWarning model.Message
	// NamedSyntax is the syntax that its name chose for a new file. It is empty for any other.
	NamedSyntax Syntax
	// DraftIsDue says that the draft is about to be written.
	DraftIsDue bool

	_ struct{}
}

// A commitRequest is the edits to save, by the index of their record. They apply
// to the records as they were read.
type commitRequest struct {
	edits map[int][]model.Edit
	// name is empty for a save in the usual place.
	name      string
	overwrite bool
	// written is called once a store that takes all or none holds the edits.
	written func()
}

// edited returns a record of a store with some edits made.
func edited(e *Entry, edits []model.Edit) (model.Record, error) {
	r, fits := e.Record().Apply(edits...)
	if !fits {
		return r, e.error(ErrChanged)
	}
	return r, nil
}

func identify(e *Entry, r model.Record) draft.Identity {
	identity := merge.Identify(r, e.Standard().Title(r))
	identity.Work = e.Standard().Work(r)
	return identity
}
