package formats

import (
	"iter"
	"maps"
	"slices"
	"sync"
	"time"

	"epitome/formats/internal/draft"
)

// draftDelay gathers a burst of keys into one write.
const draftDelay = 200 * time.Millisecond

// drafting is a File's state for keeping its draft up to date.
type drafting struct {
	// These are guarded by File.mu.
	touched map[int]bool
	afresh  bool
	timer   *time.Timer
	waiting bool
	err     error
	// discarded says that the unsaved edits are not wanted.
	discarded bool

	// writing guards the rest, and is taken before File.mu.
	writing sync.Mutex
	writer  *draft.Writer
	key     string
	stopped bool
}

func (f *File) startDrafts() {
	f.drafts.touched = map[int]bool{}
	f.drafts.timer = time.AfterFunc(time.Hour, func() { _ = f.FlushDraft() })
	f.drafts.timer.Stop()
}

// touch does not push the timer back, so steady typing is written too.
func (d *drafting) touch(i int) {
	d.touched[i] = true
	if !d.waiting {
		d.waiting = true
		d.timer.Reset(draftDelay)
	}
}

func (d *drafting) touchAll() { d.afresh = true }

// FlushDraft brings the draft up to date now. It is safe in any goroutine.
func (f *File) FlushDraft() error {
	d := &f.drafts
	d.writing.Lock()
	defer d.writing.Unlock()
	f.mu.Lock()
	key, afresh, recent := f.draftKey, d.afresh || d.err != nil || f.savesElsewhere(), f.draftChanges(maps.Keys(d.touched), true)
	idle := !d.afresh && d.err == nil && len(recent) == 0 || d.stopped || f.options.DraftFolder == ""
	afresh = afresh || f.unsaved == 0
	clear(d.touched)
	d.afresh, d.waiting = false, false
	f.mu.Unlock()
	if idle {
		return nil
	}

	var err error
	previous := d.writer
	if d.key != key {
		d.writer, d.key = draft.NewWriter(f.options.DraftFolder, key), key
	}
	if afresh || !d.writer.Append(recent) {
		f.mu.Lock()
		all := f.draftChanges(maps.Keys(f.changes), false)
		f.mu.Unlock()
		err = d.writer.Write(all)
	}
	if previous != nil && previous != d.writer && err == nil {
		err = previous.Remove()
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	d.err = fileError(f.options.DraftFolder, err)
	return d.err
}

// draftChanges returns the draft lines of some records, with or without those
// that say a record has nothing left to recover.
func (f *File) draftChanges(indexes iter.Seq[int], withEmpty bool) []draft.Change {
	if f.drafts.discarded || !withEmpty && f.unsaved == 0 && !f.piped {
		return nil
	}
	var lines []draft.Change
	for _, i := range slices.Sorted(indexes) {
		c := f.changes[i]
		line := c.draft
		if f.savesElsewhere() {
			line.Edits = c.edits // the next start finds the source as it was
		}
		if withEmpty || line.Edits != nil {
			lines = append(lines, line)
		}
	}
	return lines
}

// DraftError returns why the draft could not be written, if it last could not.
func (f *File) DraftError() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.drafts.err
}

// Discard gives up the unsaved edits: their draft is removed.
func (f *File) Discard() {
	if !f.piped { // what a pipe has saved is safe only after Emit
		f.forgetDraft()
	}
}

func (f *File) forgetDraft() {
	f.mu.Lock()
	f.drafts.discarded, f.drafts.afresh = true, true
	f.mu.Unlock()
	_ = f.FlushDraft()
}

func (f *File) stopDrafts() error {
	err := f.FlushDraft()
	d := &f.drafts
	d.writing.Lock()
	defer d.writing.Unlock()
	d.stopped = true
	d.timer.Stop()
	if d.writer != nil {
		d.writer.Close()
	}
	return err
}
