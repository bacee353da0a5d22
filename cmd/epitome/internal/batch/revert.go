package batch

import (
	"context"
	"sync"
	"sync/atomic"

	"epitome/formats"
	"epitome/formats/catalogue"
	"epitome/model"
)

// A Revert is what the command of that name is asked to do.
type Revert struct {
	Journal     string
	DryRun, Yes bool
	// Show is told of each record of the journal, by the name of its catalogue.
	Show func(catalogueName string, _ catalogue.Reversal) error
}

// Reverted counts the records that can be taken back, those that were, and those that are left alone.
type Reverted struct{ Planned, Saved, Left int }

// Revert takes back what a journal holds.
func (r *Run) Revert(ctx context.Context, revert Revert) (done Reverted, err error) {
	letHeapGrow()
	journal, err := catalogue.ReadJournal(revert.Journal)
	if err != nil {
		return done, err
	}
	store, err := r.storeOf(ctx, revert.Journal, journal)
	if err != nil {
		return done, err
	}
	r.tellCost(store.Cost(journal.Len(), 0))
	var changes []formats.Change
	var read atomic.Int64
	progress := func() string { return r.progressBar(int(read.Load()), journal.Len(), store.Name()) }
	stop := sync.OnceFunc(r.whileLong(progress))
	defer stop()
	for reversal, err := range store.Reversals(ctx, journal) {
		if err == nil {
			err = revert.Show(store.Name(), reversal)
		}
		if err != nil {
			return done, err
		}
		read.Add(1)
		if len(model.Diff(reversal.Base, reversal.Mine)) > 0 {
			changes = append(changes, reversal.Change)
		}
		if reversal.Left != nil {
			done.Left++
			r.Console.Raise(StatusFindings)
		}
	}
	stop()
	done.Planned = len(changes)
	if revert.DryRun {
		return done, nil
	}
	err = r.save(ctx, store, changes, store.CommitEach(ctx, changes), revert.Yes, func(_ int, refusal error) {
		if refusal == nil {
			done.Saved++
		}
	})
	return done, err
}

// storeOf takes the address from the settings: a journal must not decide where a secret goes.
func (r *Run) storeOf(ctx context.Context, name string, journal *catalogue.Journal) (*catalogue.Store, error) {
	for _, settings := range r.Catalogues {
		if settings.Name == journal.Catalogue && settings.IsSystem() {
			store, _, err := system{run: r, settings: settings, path: journal.Path}.open(ctx)
			return store, err
		}
	}
	return nil, &formats.Error{File: name, Cause: model.Say(
		"this journal is for @%s, but the settings have no library system of that name",
		"ce journal concerne @%s, et les réglages n'ont aucun SIGB de ce nom", journal.Catalogue)}
}
