package formats

import (
	"maps"
	"slices"
	"sync"

	"epitome/formats/internal/draft"
	"epitome/formats/internal/merge"
	"epitome/model"
)

// A workSet is what a person has done to the records of a store, whatever the store.
type workSet struct {
	drafts *drafter

	mu      sync.Mutex
	store   store
	changes map[int]*change
	// unsaved counts the changes that are so.
	unsaved int
	// census is nil until the first draft or reload.
	census *census
}

// A change is the work on one record. Its edits apply to the record as it was read.
type change struct {
	edits, saved []model.Edit
	isUnsaved    bool
	// wasSaved says that the record as it was read has some work that was saved since the opening.
	wasSaved bool
	// line is the change as a draft holds it, and external the same while another program edits a text.
	line     draft.Change
	external *draft.Change
	// marks are those of the record as it was read.
	marks merge.Marks
	// refusal is why a catalogue did not take the edits; theirs, the version that they conflict with.
	refusal error
	theirs  *Entry
	// isUnconfirmed says that a catalogue may hold an earlier state of the edits.
	isUnconfirmed bool
}

func (w *workSet) currentStore() store {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.store
}

func (w *workSet) traits() traits { return w.currentStore().traits() }

func (w *workSet) hasUnsaved() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.unsaved > 0
}

// changeOf returns a copy of the work on a record.
func (w *workSet) changeOf(i int) change {
	w.mu.Lock()
	defer w.mu.Unlock()
	c := w.changes[i]
	if c == nil {
		return change{}
	}
	return *c
}

// indexes returns, in order, the records whose change is wanted.
func (w *workSet) indexes(wanted func(*change) bool) []int {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.DeleteFunc(slices.Sorted(maps.Keys(w.changes)), func(i int) bool { return !wanted(w.changes[i]) })
}

// allEdits returns some edits of each record that has them.
func (w *workSet) allEdits(which func(*change) []model.Edit) map[int][]model.Edit {
	w.mu.Lock()
	defer w.mu.Unlock()
	all := map[int][]model.Edit{}
	for i, c := range w.changes {
		edits := which(c)
		if edits != nil {
			all[i] = edits
		}
	}
	return all
}

func (w *workSet) put(e *Entry, r model.Record) {
	w.update(e, func(c *change) {
		c.edits, c.external = model.Diff(e.Record(), r), nil
	})
}

// revise is update for an alteration that may change what the next start finds.
func (w *workSet) revise(e *Entry, alter func(*change)) {
	w.update(e, func(c *change) {
		c.line.Identity = draft.Identity{}
		alter(c)
	})
}

// update alters the work on the record of an entry, and works out what follows.
func (w *workSet) update(e *Entry, alter func(*change)) {
	w.mu.Lock()
	defer w.mu.Unlock()
	i := e.number - 1
	c := w.changes[i]
	if c == nil {
		c = &change{marks: marksOf(e), line: draft.Change{Repeats: draft.AllRepeated}}
		w.changes[i] = c
	}
	alter(c)
	present, presentFits := e.Record().Apply(c.edits...)
	lastSaved, savedFits := e.Record().Apply(c.saved...)
	if !presentFits || !savedFits { // an entry from before a reload: the next save will tell
		w.setUnsaved(c, true)
		return
	}
	w.setUnsaved(c, c.isUnconfirmed || !slices.EqualFunc(present.Fields, lastSaved.Fields, model.Field.Equal))
	c.line = w.describe(c, e, lastSaved, present)
	w.drafts.touch(i)
}

// present returns a record with its edits made.
func (w *workSet) present(i int) (*Entry, model.Record, error) {
	e, err := w.currentStore().entry(i)
	if err != nil {
		return nil, model.Record{}, err
	}
	r, err := edited(e, w.changeOf(i).edits)
	return e, r, err
}

func (w *workSet) setUnsaved(c *change, isUnsaved bool) {
	switch {
	case isUnsaved && !c.isUnsaved:
		w.unsaved++
	case !isUnsaved && c.isUnsaved:
		w.unsaved--
	}
	c.isUnsaved = isUnsaved
	if !isUnsaved {
		c.refusal, c.theirs = nil, nil
	}
}

// describe returns the draft line that leads to a state of a record, from what
// the next start will find.
func (w *workSet) describe(c *change, e *Entry, lastSaved, present model.Record) draft.Change {
	t := w.store.traits()
	base := e.Record()
	var savedElsewhere *model.Record
	switch {
	case !t.savesElsewhere:
		base = lastSaved
	case c.saved != nil:
		savedElsewhere = &lastSaved
	}
	line := draft.Change{
		Record:   e.number,
		Key:      w.store.key(e.number - 1),
		Identity: c.line.Identity,
		Repeats:  c.line.Repeats,
	}
	if c.edits != nil || c.saved != nil {
		line.Charset = e.keepCharset()
	}
	if c.refusal != nil {
		line.Refusal = model.Explain(c.refusal)
	}
	if line.Fingerprint == "" { // once, not at every key
		line.Identity = identify(e, base)
	}
	merge.Describe(&line, base, present, savedElsewhere)
	isNew := e.offset < 0 || t.isBlank
	if isNew && (c.saved == nil || t.savesElsewhere) {
		line.NewIn = e.Standard().ID()
	}
	return line
}

// markSaved records that a store which takes all or none now has these edits.
// It goes a record at a time, so that typing is not held up.
func (w *workSet) markSaved(saved map[int][]model.Edit, everyLineChanges bool) {
	s := w.currentStore()
	for _, i := range w.indexes(func(*change) bool { return true }) {
		if !everyLineChanges && sameEdits(w.changeOf(i).saved, saved[i]) {
			continue
		}
		e, err := s.entry(i)
		if err == nil {
			w.revise(e, func(c *change) { c.saved = saved[i] })
			continue
		}
		// The source was overwritten just now. The old line of the draft still holds all the work.
		w.mu.Lock()
		c := w.changes[i]
		c.saved = saved[i]
		w.setUnsaved(c, !sameEdits(c.edits, c.saved))
		w.mu.Unlock()
	}
}

func sameEdits(a, b []model.Edit) bool {
	return slices.EqualFunc(a, b, func(x, y model.Edit) bool {
		return x.At == y.At && len(x.Old) == len(y.Old) && slices.EqualFunc(x.New, y.New, model.Field.Equal)
	})
}

// draftLines returns the lines of some records, or with nil of all those that
// have work. It reports false if there is nothing for a draft to keep.
func (w *workSet) draftLines(records []int) (lines []draft.Change, needsDraft bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	// What a pipe has saved is nowhere yet.
	needsDraft = w.unsaved > 0 || w.store.traits().IsPipe
	all := records == nil
	if all {
		records = slices.Sorted(maps.Keys(w.changes))
	}
	for _, i := range records {
		c := w.changes[i]
		switch {
		case c == nil:
		case c.external != nil:
			lines, needsDraft = append(lines, *c.external), true
		case !all || !c.line.IsEmpty():
			lines = append(lines, c.line)
		}
	}
	return lines, needsDraft
}
