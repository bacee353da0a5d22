package formats

import (
	"context"
	"slices"

	"epitome/formats/internal/draft"
	"epitome/formats/internal/merge"
	"epitome/model"
)

// Reloading says how a file is read again. It may gain fields.
type Reloading struct {
	// Charset, if not empty, takes the place of that of [Options].
	Charset string
	// FromOutput reads the Output of [OpenOptions], which is then the file.
	FromOutput bool
	// Follow names records whose [Move] is wanted though they were not edited.
	Follow []int

	_ struct{}
}

// Reload reads the file again and re-applies the unsaved edits to it. An edit
// whose record is in doubt is unplaced: [File.PlanReload] lets someone choose.
func (f *File) Reload() (Recovery, error) {
	plan, err := f.PlanReload(context.Background(), Reloading{})
	if err != nil {
		return Recovery{}, err
	}
	return plan.Apply().Recovery, nil
}

// PlanReload reads the file again and finds the edited records in it. It changes
// nothing, and holds as long as no edit or save is made.
func (f *File) PlanReload(ctx context.Context, how Reloading) (*Plan, error) {
	w := f.work
	for _, i := range how.Follow {
		e, err := f.Entry(i)
		if err == nil {
			w.revise(e, func(*change) {})
		}
	}
	_ = w.drafts.flush() // a failure shows in DraftError
	records := w.indexes(func(*change) bool { return true })
	w.awaitCensus(ctx)
	w.noteRepeats(records)
	next, samePlaces, err := w.currentStore().reopen(ctx, how, records)
	if err != nil {
		return nil, err
	}
	plan := &Plan{work: w, target: next}
	var moved []draft.Change
	for _, i := range records {
		line := w.changeOf(i).line
		if i < samePlaces {
			plan.steps = append(plan.steps, planStep{line: line, record: i})
		} else {
			moved = append(moved, line)
		}
	}
	restoreCharsets(next, moved)
	matches, err := next.locate(ctx, moved)
	if err == nil {
		err = ctx.Err()
	}
	if err != nil {
		plan.Abandon()
		return nil, err
	}
	plan.add(moved, matches)
	return plan, nil
}

// reload builds the new work set apart, so that no draft is written of half of it.
func (p *Plan) reload() Applied {
	w, old := p.work, p.work.currentStore()
	next := &workSet{store: p.target, changes: map[int]*change{}}
	r := newReplay(next)
	moves := map[int]Move{}
	for _, step := range p.steps {
		from := step.line.Record - 1
		e := r.entryFor(step)
		r.apply(step.line, e)
		moves[from] = Move{To: -1}
		if e != nil {
			r.unplaced.add(step.line, overwritten(w, from, e))
			carrySaved(w.changeOf(from), old.traits(), next, e)
			moves[from] = moveOf(w, from, next, e)
		}
	}
	applied, _ := r.finish(w)
	applied.Moves = moves

	w.mu.Lock()
	w.store, w.changes, w.unsaved = next.store, next.changes, next.unsaved
	w.mu.Unlock()
	w.endCensus()
	old.closeRecords()
	w.noteRepeats(w.indexes(func(c *change) bool { return c.isUnsaved }))
	_ = w.drafts.rewrite() // a failure shows in DraftError
	return applied
}

// overwritten returns the saved work on a record if the file is back to what it
// had before, as when an older export is copied over it. That work is then nowhere else.
func overwritten(w *workSet, from int, now *Entry) []merge.Conflict {
	c := w.changeOf(from)
	first, err := w.currentStore().entry(from)
	if c.saved == nil || c.edits == nil || err != nil || w.traits().savesElsewhere {
		return nil
	}
	lastSaved, fits := first.Record().Apply(c.saved...)
	tags := merge.TouchedTags(c.saved)
	isLike := func(r model.Record) bool {
		return slices.EqualFunc(merge.WithTags(now.Record().Fields, tags), merge.WithTags(r.Fields, tags), merge.Same)
	}
	if !fits || !isLike(first.Record()) || isLike(lastSaved) {
		return nil
	}
	return merge.Homeless(draft.Change{Edits: c.saved})
}

// carrySaved keeps account of the saved work on a record. If it went to another
// file, the record as it is read again lacks it, and every later save needs it.
func carrySaved(c change, before traits, next *workSet, e *Entry) {
	isElsewhere := before.savesElsewhere && next.traits().savesElsewhere
	var saved []model.Edit
	if isElsewhere && c.line.Saved != nil {
		lastSaved, _ := merge.Fields(c.line.Before, c.line.Saved.Fields, e.Record(), merge.Theirs)
		saved = model.Diff(e.Record(), lastSaved)
		if !c.isUnsaved {
			saved = next.changeOf(e.number - 1).edits
		}
	}
	next.revise(e, func(carried *change) {
		carried.saved = saved
		carried.wasSaved = c.wasSaved || c.saved != nil && !isElsewhere
	})
}

func moveOf(w *workSet, from int, next *workSet, e *Entry) Move {
	to := e.number - 1
	_, was, oldErr := w.present(from)
	_, now, err := next.present(to)
	if oldErr != nil || err != nil { // the old one was overwritten in place
		return Move{To: to}
	}
	return newMove(to, was, now)
}
