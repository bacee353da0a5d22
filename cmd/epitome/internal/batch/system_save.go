package batch

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"sync/atomic"

	"epitome/formats"
	"epitome/formats/catalogue"
	"epitome/model"
)

// A plannedChange is a revision of a record of a catalogue, waiting to be sent.
type plannedChange struct {
	revision
	change formats.Change
}

// planChange fails as it would in a file, before anything is sent.
func planChange(key string, e *formats.Entry, revise reviser) (plannedChange, bool) {
	p := plannedChange{revision: revise.applyTo(e)}
	if p.changes > 0 {
		p.change = formats.Change{Key: key, Base: e.Record(), Mine: p.record}
	}
	return p, p.changes > 0 || p.err != nil
}

// rewrite plans every change, asks, and saves. It counts only what was read back.
func (s system) rewrite(ctx context.Context, d Destination, revise reviser) (Totals, error) {
	var totals Totals
	store, _, err := s.open(ctx)
	if err != nil {
		return totals, err
	}
	planned, err := s.plan(ctx, revise)
	if err != nil {
		return totals, err
	}
	changes := make([]formats.Change, len(planned))
	for i, p := range planned {
		changes[i] = p.change
	}
	decide := func(i int, newer *formats.Entry) (model.Record, error) { return planned[i].decideAgain(newer) }
	results := store.CommitDecisions(ctx, changes, decide)
	err = s.run.save(ctx, store, changes, results, d.Yes, func(i int, refusal error) {
		if planned[i].onResult != nil {
			planned[i].onResult(refusal)
		}
		switch {
		case refusal != nil:
		case planned[i].changes > 0:
			totals.add(planned[i].revision)
		default:
			s.run.Console.Tell(model.Say(
				"%s/%s: not changed: someone has just edited it, and your change no longer applies",
				"%s/%s : laissée telle quelle : quelqu'un vient de la modifier, et votre changement ne s'applique plus",
				store.Name(), changes[i].Key))
		}
	})
	return totals, err
}

// decideAgain returns what the command makes of a newer version of the record, and counts that instead.
func (p *plannedChange) decideAgain(newer *formats.Entry) (model.Record, error) {
	revised := p.again(newer)
	if revised.err != nil {
		return model.Record{}, revised.err
	}
	p.changes, p.onResult = revised.changes, revised.onResult
	if revised.changes == 0 {
		return newer.Record(), nil
	}
	return revised.record, nil
}

func (s system) plan(ctx context.Context, revise reviser) (planned []plannedChange, err error) {
	letHeapGrow() // all the changes wait for the answer to one question
	keep := func(p plannedChange) error {
		switch {
		case p.err == nil:
			planned = append(planned, p)
		case p.onResult != nil:
			p.onResult(p.err)
		default:
			s.run.Fail(StatusFindings, model.Say("%s; left unchanged", "%s ; laissée telle quelle", p.err))
		}
		return ctx.Err()
	}
	err = s.readKeyed(ctx, func(export *catalogue.Export, reader *formats.Reader) error {
		plan := func(e *formats.Entry) (plannedChange, bool) { return planChange(export.Key(e), e, revise) }
		return formats.Each(ctx, reader, plan, keep)
	})
	return planned, err
}

var errChangedMeanwhile = model.Say(
	"someone else has just changed the same summary",
	"quelqu'un vient de modifier le même résumé")

// save asks, saves by going through the results, and tells of each record that
// was not saved. OnResult learns the fate of each change that was agreed to.
func (r *Run) save(
	ctx context.Context, store *catalogue.Store, changes []formats.Change, results iter.Seq2[int, formats.Result],
	yes bool, onResult func(int, error),
) error {
	if len(changes) == 0 {
		return nil
	}
	if err := r.confirm(ctx, store, changes, yes); err != nil {
		return err
	}
	var done atomic.Int64
	stop := r.whileLong(func() string {
		return r.progressBar(int(done.Load()), len(changes), r.say("saving", "enregistrement"))
	})
	unsaved := 0
	var obstacle error
	r.toldEachSave = true
	for i, result := range results {
		done.Add(1)
		if result.Outcome == formats.InConflict {
			result.Err = errChangedMeanwhile
		}
		onResult(i, result.Err)
		if result.Err == nil {
			continue
		}
		unsaved++
		switch {
		case errors.Is(result.Err, catalogue.ErrNotTried):
			obstacle = cmp.Or(obstacle, result.Err)
		case errors.Is(result.Err, catalogue.ErrHarmed):
			obstacle = result.Err
			r.Fail(StatusUnusable, &formats.Error{File: store.Name() + "/" + changes[i].Key, Cause: result.Err})
		default:
			r.Fail(statusOfRefusal(result.Err), model.Say(
				"%s/%s: not saved: %s",
				"%s/%s : non enregistrée : %s", store.Name(), changes[i].Key, result.Err))
		}
	}
	stop()
	if ctx.Err() != nil && unsaved > 0 {
		r.Console.Raise(StatusInterrupted)
	}
	if unsaved > 0 {
		r.Console.Tell(shortfall(len(changes), unsaved, obstacle))
	}
	return nil
}

// TellUnconfirmed names the records that the editor leaves harmed or unconfirmed.
func (r *Run) TellUnconfirmed() {
	if r.toldEachSave {
		return
	}
	for _, store := range r.stores {
		for _, err := range store.Unconfirmed() {
			r.Fail(StatusFindings, err)
		}
	}
}

func statusOfRefusal(err error) int {
	if catalogue.IsObstacle(err) {
		return StatusUnusable
	}
	return StatusFindings
}

func shortfall(all, unsaved int, obstacle error) model.Message {
	count := model.Say("not saved: %s of %s", "non enregistrées : %s sur %s", Records(unsaved), model.Number(all))
	if obstacle == nil {
		return count
	}
	if errors.Is(obstacle, catalogue.ErrHarmed) {
		return model.Say(
			"%s; find the cause before you save any other",
			"%s ; trouvez la cause avant d'en enregistrer d'autres", count)
	}
	return model.Say(
		"%s; the save stopped early; run the same command again to do the rest",
		"%s ; l'enregistrement s'est arrêté avant la fin ; relancez la même commande pour faire le reste", count)
}

// confirm says how many records will change, and what else will, even with --yes.
func (r *Run) confirm(ctx context.Context, store *catalogue.Store, changes []formats.Change, yes bool) error {
	r.Console.Tell(model.Say(
		"this will change %s in %s (%s)",
		"cela va modifier %s dans %s (%s)", Records(len(changes)), store.Name(), store.Site()))
	keys := make([]string, len(changes))
	for i, change := range changes {
		keys[i] = change.Key
	}
	for _, warning := range store.Warnings(keys) {
		r.Console.Tell(warning)
	}
	r.tellCost(store.Cost(0, len(changes)))
	if yes {
		return nil
	}
	if agrees, err := r.Console.Agrees(ctx); agrees || err != nil {
		return err
	}
	r.Fail(StatusFindings, model.Say("nothing was changed", "rien n'a été modifié"))
	return ErrAllSaid
}

func (r *Run) tellCost(cost model.Message) {
	if !cost.IsZero() {
		r.Console.Tell(cost)
	}
}
