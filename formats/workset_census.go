package formats

import (
	"context"
	"sync/atomic"

	"epitome/formats/internal/draft"
	"epitome/formats/internal/merge"
	"epitome/model"
)

// A census goes once through a store, behind the typing, to learn which records have look-alikes.
// If an edited record later leaves the file, its edits must not pass to one of those.
type census struct {
	merge.Census
	stop context.CancelFunc
	done chan struct{}
	// isWhole may be read once done is closed.
	isWhole bool
	// isLate says that a draft was written without it, and is to be completed.
	isLate atomic.Bool
}

// marksOf decodes little. Records that differ only in the other fields pass for look-alikes, which is safe.
func marksOf(e *Entry) merge.Marks {
	return merge.MarksOf(e.Standard(), e.Brief(), e.Standard().Work(e.Brief()))
}

// startCensus returns the census of the present store.
func (w *workSet) startCensus() *census {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.census != nil {
		return w.census
	}
	ctx, stop := context.WithCancel(context.Background())
	c, s := &census{stop: stop, done: make(chan struct{})}, w.store
	w.census = c
	go func() {
		c.isWhole = c.take(ctx, s)
		close(c.done)
		for _, i := range w.setRepeats(c, w.indexes(func(*change) bool { return c.isLate.Load() })) {
			w.drafts.touch(i)
		}
	}()
	return c
}

func (c *census) take(ctx context.Context, s store) (isWhole bool) {
	count := func(e *Entry, _ []model.Edit) bool {
		c.Add(marksOf(e))
		return false
	}
	for _, err := range s.find(ctx, Search{Matches: count}) {
		if err != nil {
			return false
		}
	}
	return true
}

func (w *workSet) awaitCensus(ctx context.Context) {
	select {
	case <-w.startCensus().done:
	case <-ctx.Done():
	}
}

// noteRepeats completes the lines of some records. The draft of a large file does not wait for the census.
func (w *workSet) noteRepeats(records []int) {
	const few = 5000
	if len(records) == 0 {
		return
	}
	c := w.startCensus()
	if _, err := w.currentStore().entry(few); err != nil {
		<-c.done
	} else {
		c.isLate.Store(true)
	}
	select {
	case <-c.done:
		w.setRepeats(c, records)
	default:
	}
}

// setRepeats returns the records whose line it has changed.
func (w *workSet) setRepeats(c *census, records []int) (changed []int) {
	if !c.isWhole || len(records) == 0 {
		return nil
	}
	c.Repeats(merge.Marks{}) // the first call is slow, and must not hold up the typing
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, i := range records {
		if work := w.changes[i]; w.census == c && work != nil && work.line.Repeats == draft.AllRepeated {
			work.line.Repeats = c.Repeats(work.marks)
			changed = append(changed, i)
		}
	}
	return changed
}

func (w *workSet) endCensus() {
	w.mu.Lock()
	c := w.census
	w.census = nil
	w.mu.Unlock()
	if c != nil {
		c.stop()
		<-c.done
	}
}
