package catalogue

import (
	"context"
	"errors"
	"iter"
	"time"

	"epitome/formats"
	"epitome/formats/internal/system"
	"epitome/model"
)

// mostCutOff is how many records in a row the network may fail before a save gives up.
const mostCutOff = 3

// grace is how long a cancelled save may go on, to learn what became of its last write.
const grace = 5 * time.Second

var errStopped = model.Say("the save was stopped", "l'enregistrement a été interrompu")

// ErrNotTried is in the chain of a refusal that repeats the reason of an earlier record.
var ErrNotTried = errors.New("not tried")

// IsObstacle reports whether a refusal comes from the set-up or the network, and not from the record.
func IsObstacle(refusal error) bool {
	reach := system.ReachOf(refusal)
	return reach == system.OfSetUp || reach == system.Passing
}

// A tagged error reads as its reason, and also matches its tag.
type tagged struct {
	reason model.Message
	tag    error
}

func (t tagged) Error() string   { return t.reason.Error() }
func (t tagged) Unwrap() []error { return []error{t.reason, t.tag} }

// Commit saves each change by itself: it reads the record again, merges, notes
// it in the journal, sends, reads back, and compares the whole record. The reason for a
// refusal names neither the catalogue nor the record.
func (s *Store) Commit(ctx context.Context, changes []formats.Change) []formats.Result {
	results := make([]formats.Result, len(changes))
	for i, result := range s.CommitEach(ctx, changes) {
		results[i] = result
	}
	return results
}

// CommitEach is [Store.Commit], with each result as it comes. After a failure that
// every record would meet, the rest are refused for the same reason without being tried.
func (s *Store) CommitEach(ctx context.Context, changes []formats.Change) iter.Seq2[int, formats.Result] {
	return s.CommitDecisions(ctx, changes, nil)
}

// CommitDecisions is [Store.CommitEach] for changes that a program decided on. If a record
// has changed since, decide is given the index of the change and the record as it now is,
// and returns what to make of that. To touch a field that someone has written since is a conflict.
func (s *Store) CommitDecisions(
	ctx context.Context, changes []formats.Change, decide func(int, *formats.Entry) (model.Record, error),
) iter.Seq2[int, formats.Result] {
	return func(yield func(int, formats.Result) bool) {
		var obstacle error
		cutOff := 0
		for i, change := range changes {
			if obstacle == nil && ctx.Err() != nil {
				obstacle = tagged{reason: errStopped, tag: ErrNotTried}
			}
			result := refused(obstacle)
			if obstacle == nil {
				next := &save{store: s, change: change}
				if decide != nil {
					next.decide = func(e *formats.Entry) (model.Record, error) { return decide(i, e) }
				}
				result = next.run(ctx)
				cutOff++
				if system.ReachOf(result.Err) != system.Passing {
					cutOff = 0
				}
				if system.ReachOf(result.Err) == system.OfSetUp || cutOff == mostCutOff {
					failure, _ := errors.AsType[*system.Error](result.Err)
					obstacle = tagged{reason: failure.Reason, tag: ErrNotTried}
				}
			}
			if !yield(i, result) {
				return
			}
		}
	}
}

func refused(err error) formats.Result {
	if errors.Is(err, context.Canceled) {
		err = errStopped
	}
	return formats.Result{Outcome: formats.Refused, Err: err}
}

// withGrace returns a context that ends a little after ctx.
func withGrace(ctx context.Context) (context.Context, context.CancelFunc) {
	patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return patient, func() {
		stop()
		cancel()
	}
}

// Journal returns the path of this store's journal, or "" if it has sent nothing.
func (s *Store) Journal() string {
	s.saving.Lock()
	defer s.saving.Unlock()
	return s.journal.Path()
}
