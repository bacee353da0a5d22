package session

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/task"
)

// A Reader gives any record as it now is. It may wait for a disk, so the screen leaves
// it to [Session.Read], or to other work off the keyboard. It is safe in any goroutine.
type Reader struct {
	files     []*formats.File
	readOnly  map[*formats.File]bool
	standards map[Position]*model.Standard
	standard  *model.Standard
	// borrows says that the record of an item may last no longer than its entry.
	borrows bool
}

// Reader returns one with the choices that have been made so far.
func (s *Session) Reader() Reader {
	return Reader{
		files:     s.Files,
		readOnly:  maps.Clone(s.readOnly),
		standards: maps.Clone(s.standards),
		standard:  s.standard,
	}
}

// inPlace returns a reader that copies no record, for work that keeps nothing of them.
func (r Reader) inPlace() Reader {
	r.borrows = true
	return r
}

// chosen returns the standard that overrides detection for a record, or nil.
func (r Reader) chosen(at Position) *model.Standard { return cmp.Or(r.standards[at], r.standard) }

// Peek returns a record, decoding little of it. With an error, the item has only its position.
func (r Reader) Peek(at Position) (Item, error) {
	f := r.files[at.File]
	e, err := f.Entry(at.Record)
	if err != nil {
		return Item{Position: at}, err
	}
	edits, _ := f.Edits(at.Record)
	return r.item(at, e, edits)
}

func (r Reader) item(at Position, e *formats.Entry, edits []model.Edit) (Item, error) {
	item := Item{Position: at, Entry: e, Standard: cmp.Or(r.chosen(at), e.Standard())}
	if edits == nil && r.borrows {
		item.Record = e.InPlace()
		return item, nil
	}
	if edits == nil {
		item.Record = e.Brief()
		return item, nil
	}
	item.Record, item.whole = e.Record().Apply(edits...)
	if !item.whole {
		return Item{Position: at}, ErrStale
	}
	return item, nil
}

// Locked says why a record takes no change, if so.
func (r Reader) Locked(item Item) model.Message { return item.locked(r.readOnly[r.files[item.File]]) }

var (
	readingRecords = task.Job{
		Name:    model.Say("Reading the file…", "Lecture du fichier…"),
		Pace:    task.Quick,
		CanStop: true,
	}
	// changingRecords cannot be given up half done.
	changingRecords = task.Job{Name: model.Say("Making the changes…", "Modification en cours…"), Pace: task.Quick}
)

// withReader runs work that needs some records, and then what that returns. It
// is a job, unless all the records are in memory.
func (s *Session) withReader(job task.Job, work func(Reader) (finish func())) {
	r := s.Reader()
	switch {
	case s.isInMemory():
		work(r)()
	case job.CanStop:
		s.Tasks.StartReading(job, func() func() { return work(r) }, s.sayStopped)
	default:
		s.Tasks.Start(job, func(context.Context) func() { return work(r) })
	}
}

func (s *Session) isInMemory() bool {
	return !slices.ContainsFunc(s.Files, func(f *formats.File) bool { return f.Situation().IsOnDisk })
}

// Read goes on with some records, unless the person stops the wait. One that cannot be read has no entry.
func (s *Session) Read(records []Position, then func([]Item)) {
	if len(records) == 0 {
		then(nil)
		return
	}
	s.withReader(readingRecords, func(r Reader) func() {
		items := make([]Item, len(records))
		for i, at := range records {
			items[i], _ = r.Peek(at) // going to the record tells why
		}
		return func() { then(items) }
	})
}
