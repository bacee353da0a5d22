package formats

import (
	"context"
	"errors"
	"io"
	"runtime"
	"sync"

	"epitome/model"
)

// A lifetime says how long the bytes of a batch must last. The shorter, the less memory is touched.
type lifetime int

const (
	untilWorked lifetime = iota
	untilUsed
	forever
)

// A job is a batch on its way through the workers.
type job[T any] struct {
	batch batch
	// spare is the buffer that it was read into, if that will be used again.
	spare  []byte
	result T
	err    error
	done   chan struct{}
}

// inBatches runs work on each batch, with an entry to reuse, and use on the results in order.
func inBatches[T any](
	ctx context.Context, r *Reader, needed lifetime, work func(*batch, *Entry) T, use func(T) error,
) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	workers := runtime.GOMAXPROCS(0)
	// The length of the queue is what bounds memory.
	length := workers + 6
	q := &queue[T]{reader: r, ordered: make(chan *job[T], length), spares: make(chan []byte, length+workers+1)}
	if r.end != nil { // the whole file is in memory
		needed = forever
	}
	for range workers {
		go q.work(ctx, needed, work)
	}
	for {
		j, err := q.next(ctx)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = use(j.result)
		}
		if err != nil {
			return err
		}
		if needed == untilUsed {
			q.spares <- j.spare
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
	// spares are the buffers of the batches that have been used.
	spares chan []byte
}

// next waits for the oldest job. The reader may be stuck on a silent pipe, and a worker on a huge record.
func (q *queue[T]) next(ctx context.Context) (*job[T], error) {
	select {
	case j := <-q.ordered:
		select {
		case <-j.done:
			return j, j.err
		case <-ctx.Done():
		}
	case <-ctx.Done():
	}
	return nil, ctx.Err()
}

func (q *queue[T]) work(ctx context.Context, needed lifetime, work func(*batch, *Entry) T) {
	var e Entry
	var spare []byte
	for {
		if needed == untilUsed || needed == untilWorked && spare == nil {
			spare = q.spare()
		}
		j := q.take(ctx, spare)
		if j == nil {
			return
		}
		j.run(work, &e)
	}
}

func (q *queue[T]) spare() []byte {
	select {
	case spare := <-q.spares:
		return spare
	default:
		return make([]byte, chunk)
	}
}

// take returns the next job, or nil when there is no more.
func (q *queue[T]) take(ctx context.Context, spare []byte) *job[T] {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.ended || ctx.Err() != nil {
		return nil
	}
	j := &job[T]{spare: spare, done: make(chan struct{})}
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
	if j.err != nil {
		q.ended = true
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
			j.err = e.error(model.Say(
				"internal error, please report it: %v",
				"erreur interne, merci de la signaler : %v", fault))
		}
	}()
	j.result = work(&j.batch, e)
}
