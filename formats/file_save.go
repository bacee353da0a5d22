package formats

import (
	"context"
	"errors"
	"maps"
	"slices"

	"epitome/formats/internal/merge"
	"epitome/model"
)

// Save is a save of the edits as they were at one moment.
type Save struct {
	work    *workSet
	request commitRequest
	// onlyChanged says that it writes a file of the changed records, and saves nothing.
	onlyChanged bool
	results     map[int]Result
}

// Save prepares a save: in the usual place if name is empty, and otherwise
// under that name, which then becomes the usual place. Another file of that name
// is replaced only with overwrite. One save must end before the next is prepared.
func (f *File) Save(name string, overwrite bool) *Save {
	edits := f.work.allEdits(func(c *change) []model.Edit {
		if c.isUnconfirmed && c.edits == nil {
			return []model.Edit{}
		}
		return c.edits
	})
	return &Save{work: f.work, request: commitRequest{edits: edits, name: name, overwrite: overwrite}}
}

// Warnings says what saving the unsaved records would do beyond them. A [Catalogue]
// tells that with a method Warnings(keys []string) []model.Message, which does no I/O.
func (f *File) Warnings() []model.Message {
	s, isCatalogue := f.work.currentStore().(*catalogueStore)
	if !isCatalogue {
		return nil
	}
	c, warns := s.catalogue.(interface {
		Warnings(keys []string) []model.Message
	})
	if !warns {
		return nil
	}
	var keys []string
	for _, i := range f.Unsaved() {
		keys = append(keys, s.key(i))
	}
	warnings := c.Warnings(keys)
	const longSave = 30 // records; fewer are not worth a question
	if metered, isMetered := c.(coster); isMetered && len(keys) >= longSave {
		if cost := metered.Cost(0, len(keys)); !cost.IsZero() {
			warnings = append(warnings, model.Say("Note: %s.", "À savoir : %s.", cost))
		}
	}
	return warnings
}

// A coster is a [Catalogue] that says how many requests some work will take, where they are counted.
type coster interface {
	Cost(read, saved int) model.Message
}

// Run saves; editing may go on meanwhile. On an error the file is as it was and
// the edits are still there. The error is an [*Error], which names the record if
// the file cannot hold one, or else may wrap [ErrChanged], [ErrRemoved],
// [ErrExists] or [ErrNoName].
//
// A [Catalogue] may take some records and not others: the error is then that of
// the first one left. To edit one during a save, use [Save.Commit].
func (s *Save) Run() error {
	err := s.Commit(context.Background())
	report := s.Finish()
	if err != nil || report.Left == nil {
		return err
	}
	first := report.Left[0]
	return fileError(s.work.traits().name+"/"+s.work.currentStore().key(first), s.work.changeOf(first).refusal)
}

// Commit is the slow part of [Save.Run], for any goroutine. [Save.Finish] follows.
func (s *Save) Commit(ctx context.Context) error {
	w := s.work
	if s.onlyChanged {
		return writeChanged(w.currentStore(), s.request)
	}
	// Should the process die in the save, the draft has everything.
	_ = w.drafts.flush()
	before := w.traits()
	s.request.written = func() {
		after := w.traits()
		w.markSaved(s.request.edits, after.savesElsewhere != before.savesElsewhere || before.isBlank)
		_ = w.drafts.rewrite() // a failure shows in DraftError
	}
	var err error
	s.results, err = w.currentStore().commit(ctx, s.request)
	return err
}

// SaveReport is what a [Catalogue] made of a save. It may gain fields.
type SaveReport struct {
	// Saved are the records that were read back, and Left those that are still
	// unsaved: see [File.Refusal] and [File.Conflicts].
	Saved, Left []int
	// Moves holds the saved records that came back with others' changes.
	Moves map[int]Move

	_ struct{}
}

var errInConflict = model.Say(
	"someone else has changed the same field",
	"quelqu'un d'autre a modifié la même zone")

// Finish takes in what a catalogue answered. It does no I/O, and belongs to the
// goroutine that edits, since entries taken earlier no longer hold. After the
// save of a file it has nothing to do.
func (s *Save) Finish() SaveReport {
	report := SaveReport{Moves: map[int]Move{}}
	for _, i := range slices.Sorted(maps.Keys(s.results)) {
		result := s.results[i]
		if result.Outcome == Saved {
			report.Saved = append(report.Saved, i)
			report.Moves[i] = s.work.rebase(i, s.request.edits[i], result.Entry)
			continue
		}
		report.Left = append(report.Left, i)
		e, err := s.work.currentStore().entry(i)
		if err != nil {
			continue
		}
		s.work.revise(e, func(c *change) {
			c.refusal, c.theirs = result.Err, nil
			c.isUnconfirmed = c.isUnconfirmed || errors.Is(result.Err, ErrUnconfirmed)
			if result.Outcome == InConflict {
				c.refusal, c.theirs = errInConflict, result.Entry
			}
		})
	}
	s.results = nil
	return report
}

// rebase makes a newer version of a catalogue's record the one that its edits
// apply to. That version has taken in some edits; the rest are merged into it.
func (w *workSet) rebase(i int, takenIn []model.Edit, newer *Entry) Move {
	s := w.currentStore().(*catalogueStore)
	_, was, err := w.present(i)
	base, fits := s.inHand()[i].fresh().Record().Apply(takenIn...)
	if err != nil || !fits { // the record stays unsaved, on its old version
		return Move{To: i}
	}
	s.update(i, newer)
	e := s.inHand()[i].fresh()
	now, _ := merge.Fields(base.Fields, was.Fields, e.Record(), merge.Mine)
	w.revise(e, func(c *change) {
		c.edits, c.external = model.Diff(e.Record(), now), nil
		c.refusal, c.theirs, c.isUnconfirmed = nil, nil, false
		c.wasSaved = c.wasSaved || len(takenIn) > 0
	})
	return newMove(i, was, now)
}

// Refusal says why the last save to a [Catalogue] left a record unsaved, if it did.
func (f *File) Refusal(i int) error { return f.work.changeOf(i).refusal }

// Conflicts returns where a record's edits and someone else's met, at the last
// save to a [Catalogue]. If both added a summary, that conflict has no Base.
func (f *File) Conflicts(i int) []Conflict {
	c := f.work.changeOf(i)
	e, mine, err := f.work.present(i)
	if c.theirs == nil || err != nil {
		return nil
	}
	theirs := c.theirs.fresh().Record()
	_, conflicts := Merge(e.Record(), mine, theirs)
	if rivals, exist := merge.Rivals(e.Record(), mine, theirs, e.Standard().Field().Tag); exist && conflicts == nil {
		return []Conflict{Conflict(rivals)}
	}
	return conflicts
}

// KeepMine resolves a record's [File.Conflicts] by putting its edits over the other
// version, which becomes its [File.Entry]. They are then for the next save.
func (f *File) KeepMine(i int) Move {
	theirs := f.work.changeOf(i).theirs
	if theirs == nil {
		return Move{To: i}
	}
	return f.work.rebase(i, nil, theirs)
}
