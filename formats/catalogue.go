package formats

import (
	"context"
	"iter"

	"epitome/formats/internal/merge"
	"epitome/model"
)

// Catalogue is a store that is read and written a record at a time, such as a
// library system's server. Its methods may be slow, and may be called from
// several goroutines at once; none is called as someone types.
type Catalogue interface {
	// Name is for people.
	Name() string
	// Address tells the catalogue from all others. Drafts hold it, so it has no secret.
	Address() string
	// Get returns a record as it now is. The error wraps [ErrNoRecord] if there is none.
	Get(ctx context.Context, key string) (*Entry, error)
	// List returns the records whose id, ISBN or title match a text, or all of them
	// if it is empty. It fetches no more than the caller takes, and ends at an error.
	List(ctx context.Context, text string) iter.Seq2[Listed, error]
	// Commit saves changes, each by itself, and returns a result for each, in order.
	// It keeps what others have changed meanwhile: see [Merge].
	Commit(ctx context.Context, changes []Change) []Result
}

// ErrNoRecord says that a [Catalogue] has no record under a key.
var ErrNoRecord error = model.Say("there is no such record", "cette notice n'existe pas")

// ErrCannotList says that a [Catalogue] can be searched, but cannot give all its records.
var ErrCannotList error = model.Say(
	"the catalogue cannot list all its records",
	"le catalogue ne peut pas lister toutes ses notices")

// ErrUnconfirmed says of a refused change that it was sent, and may have been
// written. Its record stays unsaved even if the edits are undone, and is
// committed again, so that the catalogue can take them back.
var ErrUnconfirmed error = model.Say(
	"the change was sent, but could not be read back",
	"la modification a été envoyée, mais n'a pas pu être relue")

// Listed is a record of a [Catalogue], and the key that it always has there.
type Listed struct {
	Key   string
	Entry *Entry
}

// Change is what someone made of a record of a [Catalogue].
type Change struct {
	Key string
	// Base is the record as it was read, and Mine as it was edited.
	Base, Mine model.Record
}

// Outcome is what became of a [Change].
type Outcome int

// The outcomes.
const (
	// Refused: the change is not known to be in the catalogue.
	Refused Outcome = iota
	// InConflict: someone else changed the same fields, or added a summary too, and nothing was written.
	InConflict
	// Saved: the change was read back from the catalogue.
	Saved
)

// Result is the answer to a [Change].
type Result struct {
	Outcome Outcome
	// Entry is the record as the catalogue now has it, unless the change was refused.
	Entry *Entry
	// Err says why the change was refused.
	Err error
}

// Conflict is some fields that two people changed, each in their own way. An
// empty side has deleted them.
type Conflict struct {
	Base, Mine, Theirs []model.Field
	// Order says that the sides differ on the order of the fields.
	Order bool
}

// Merge returns theirs with the changes that lead from base to mine. Where both
// changed a field, their version stays and a conflict is returned. A change that
// theirs has already is not made twice. Composed and decomposed accents are alike.
func Merge(base, mine, theirs model.Record) (model.Record, []Conflict) {
	merged, found := merge.Fields(base.Fields, mine.Fields, theirs, merge.Theirs)
	var conflicts []Conflict
	for _, c := range found {
		conflicts = append(conflicts, Conflict(c))
	}
	return merged, conflicts
}
