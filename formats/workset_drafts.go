package formats

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"epitome/formats/internal/draft"
	"epitome/model"
)

// draftDelay gathers a burst of keys into one write.
const draftDelay = 200 * time.Millisecond

// A drafter keeps the draft of a work set up to date. A nil one does nothing.
type drafter struct {
	work *workSet
	// folder is empty if no draft is kept.
	folder   string
	readOnly bool

	// mu is taken after that of the work set.
	mu      sync.Mutex
	touched map[int]bool
	// afresh says that adding the lines of the touched records will not do.
	afresh bool
	timer  *time.Timer
	// waiting says that the timer runs, and flushing counts the writes under way.
	waiting  bool
	flushing int
	err      error
	// discarded says that the unsaved edits are not wanted.
	discarded bool

	// writing guards the rest, and is taken before any other lock.
	writing sync.Mutex
	writer  *draft.Writer
	key     string
	stopped bool
}

func newDrafter(w *workSet, options OpenOptions) *drafter {
	d := &drafter{work: w, folder: options.DraftFolder, readOnly: options.ReadOnly, touched: map[int]bool{}}
	d.timer = time.AfterFunc(time.Hour, func() { _ = d.flush() }) // a failure shows in lastError
	d.timer.Stop()
	return d
}

// touch does not push the timer back, so steady typing is written too.
func (d *drafter) touch(i int) {
	if d == nil {
		return
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	d.touched[i] = true
	if !d.waiting {
		d.waiting = true
		d.timer.Reset(draftDelay)
	}
}

func (d *drafter) isDue() bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.waiting || d.flushing > 0
}

func (d *drafter) lastError() error {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.err
}

// rewrite writes the whole draft anew.
func (d *drafter) rewrite() error {
	d.mu.Lock()
	d.afresh = true
	d.mu.Unlock()
	return d.flush()
}

func (d *drafter) flush() error {
	d.writing.Lock()
	defer d.writing.Unlock()
	d.mu.Lock()
	touched := slices.Sorted(maps.Keys(d.touched))
	afresh, discarded := d.afresh || d.err != nil, d.discarded
	clear(d.touched)
	d.afresh, d.waiting = false, false
	d.flushing++
	d.mu.Unlock()

	var err error
	if !d.stopped && d.folder != "" && (afresh || touched != nil) {
		d.work.noteRepeats(touched)
		err = fileError(d.folder, d.write(touched, afresh, discarded))
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	d.flushing--
	d.err = err
	return err
}

func (d *drafter) write(touched []int, afresh, discarded bool) error {
	previous := d.writer
	key := d.work.traits().draftKeys[0]
	if d.key != key {
		d.writer, d.key = draft.NewWriter(d.folder, key), key
	}
	if !afresh && !discarded {
		recent, needsDraft := d.work.draftLines(touched)
		if needsDraft && d.writer.Append(recent) {
			return nil
		}
	}
	all, needsDraft := d.work.draftLines(nil)
	if discarded || !needsDraft {
		all = nil
	}
	err := d.writer.Write(all)
	if previous != nil && previous != d.writer && err == nil {
		return previous.Remove()
	}
	return err
}

func (d *drafter) discard() {
	d.mu.Lock()
	d.discarded = true
	d.mu.Unlock()
	_ = d.rewrite() // at worst the draft is offered again
}

func (d *drafter) stop() error {
	err := d.flush()
	d.writing.Lock()
	defer d.writing.Unlock()
	d.stopped = true
	d.timer.Stop()
	if d.writer != nil {
		d.writer.Close()
	}
	return err
}

// Lend writes a text to a private file for another program to edit, and returns
// its path. The record r is that of the entry, with a placeholder for the value
// of the subfield that the text belongs in. Until the record's next [File.Put],
// or [File.EndLoan], whatever that file holds is a part of the draft.
func (f *File) Lend(e *Entry, r model.Record, placeholder, text string) (string, error) {
	w := f.work
	lastSaved, err := edited(e, w.changeOf(e.number-1).saved)
	if err != nil {
		return "", err
	}
	path, err := draft.WriteExternal(w.drafts.folder, text)
	if err != nil {
		return "", err
	}
	w.revise(e, func(c *change) {
		line := w.describe(c, e, lastSaved, r)
		line.Result = ""
		line.External = &draft.ExternalText{File: filepath.Base(path), Placeholder: placeholder, Text: text}
		c.external = &line
	})
	_ = w.drafts.flush() // a failure shows in DraftError
	return path, nil
}

// EndLoan removes the file that [File.Lend] wrote, once the draft does without
// it. It is safe in any goroutine.
func (f *File) EndLoan(path string) {
	w := f.work
	w.mu.Lock()
	for i, c := range w.changes {
		if c.external != nil && c.external.External.File == filepath.Base(path) {
			c.external = nil
			w.drafts.touch(i)
		}
	}
	w.mu.Unlock()
	_ = w.drafts.flush() // without its file, the draft has the text as it went out
	_ = os.Remove(path)
}
