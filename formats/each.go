package formats

import (
	"context"
	"errors"
	"io"
	"runtime"
	"strings"
	"sync"

	"epitome/model"
)

// Each calls work for every record that r has left, on all cores, and then use
// with each result that work kept, one at a time and in the order of the file.
// An entry is valid only during the call; the records it returns stay valid.
func Each[T any](ctx context.Context, r *Reader, work func(*Entry) (result T, keep bool), use func(T) error) error {
	return inBatches(ctx, r, true, func(b *batch, e *Entry) []T {
		return workOn(b, r.origin, e, work, func(int) {})
	}, func(results []T) error { return useAll(results, use) })
}

// Rewrite is [Each] that also copies the file to w, byte for byte but for the
// records on which work calls [Entry.Replace]. Nothing must have been read from r.
func Rewrite[T any](ctx context.Context, r *Reader, w io.Writer, work func(*Entry) (result T, keep bool), use func(T) error) error {
	type rewritten struct {
		data    string
		results []T
	}
	return r.envelope.wrap(w, func(w io.Writer) error {
		return inBatches(ctx, r, false, func(b *batch, e *Entry) rewritten {
			var out strings.Builder
			copied := 0
			results := workOn(b, r.origin, e, work, func(i int) {
				if e.replacement != "" {
					out.Grow(len(b.data) - copied + len(e.replacement))
					out.WriteString(b.data[copied:b.records[i].Start])
					out.WriteString(e.replacement)
					copied = b.records[i].End
				}
			})
			if copied == 0 {
				return rewritten{b.data, results}
			}
			out.WriteString(b.data[copied:])
			return rewritten{out.String(), results}
		}, func(done rewritten) error {
			if _, err := io.WriteString(w, done.data); err != nil {
				return err
			}
			return useAll(done.results, use)
		})
	})
}

func workOn[T any](b *batch, o *origin, e *Entry, work func(*Entry) (T, bool), after func(i int)) []T {
	var results []T
	for i := range b.records {
		b.load(e, o, i)
		if result, keep := work(e); keep {
			results = append(results, result)
		}
		after(i)
	}
	return results
}

func useAll[T any](results []T, use func(T) error) error {
	for _, result := range results {
		if err := use(result); err != nil {
			return err
		}
	}
	return nil
}

// A job is a batch on its way through the workers.
type job[T any] struct {
	batch  batch
	result T
	err    error
	done   chan struct{}
}

// inBatches runs work on each batch, with an entry to reuse, and use on the
// results in order. With reuse, a batch's bytes last only until work returns.
func inBatches[T any](ctx context.Context, r *Reader, reuse bool, work func(*batch, *Entry) T, use func(T) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	workers := runtime.GOMAXPROCS(0)
	// The length of the queue is what bounds memory.
	q := &queue[T]{reader: r, ordered: make(chan *job[T], workers+6)}
	more := r.end == nil
	for range workers {
		go func() {
			var e Entry
			var spare []byte
			if reuse && more {
				spare = make([]byte, chunk)
			}
			for j := q.take(ctx, spare); j != nil; j = q.take(ctx, spare) {
				j.run(work, &e)
			}
		}()
	}
	for {
		var j *job[T]
		select {
		case j = <-q.ordered:
		case <-ctx.Done(): // the reader may be stuck on a silent pipe
			return ctx.Err()
		}
		<-j.done
		if errors.Is(j.err, io.EOF) {
			return nil
		}
		if j.err == nil {
			j.err = use(j.result)
		}
		if j.err != nil {
			return j.err
		}
	}
}

// A queue hands out batches. Each worker reads its own, which is then still in
// its core's cache.
type queue[T any] struct {
	mu      sync.Mutex
	reader  *Reader
	ended   bool
	ordered chan *job[T]
}

// take returns the next job, or nil when there is no more.
func (q *queue[T]) take(ctx context.Context, spare []byte) *job[T] {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.ended || ctx.Err() != nil {
		return nil
	}
	j := &job[T]{done: make(chan struct{})}
	if r := q.reader; r.next < len(r.current.records) { // Read left some of its batch
		j.batch, r.current = r.current, batch{}
		j.batch.first, j.batch.records = j.batch.first+r.next, j.batch.records[r.next:]
	} else {
		j.batch, j.err = r.batch(spare)
	}
	select {
	case q.ordered <- j:
	case <-ctx.Done():
		return nil
	}
	if q.ended = j.err != nil; q.ended {
		close(j.done)
		return nil
	}
	return j
}

func (j *job[T]) run(work func(*batch, *Entry) T, e *Entry) {
	defer close(j.done)
	// A fault here must reach the caller as an error, so that its output is abandoned cleanly.
	defer func() {
		if fault := recover(); fault != nil {
			j.err = e.error(model.Say("internal error, please report it: %v", "erreur interne, merci de la signaler : %v", fault))
		}
	}()
	j.result = work(&j.batch, e)
}
