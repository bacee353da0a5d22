package catalogue

import (
	"bytes"
	"context"
	"io"
	"iter"
	"strconv"
	"sync"

	"epitome/formats"
	"epitome/formats/internal/system"
)

// An Export is records of a [Store] as one MARCXML file, which is fetched
// page by page as it is read. [formats.NewReader] numbers each by its key, or by its place where keys are not numbers.
type Export struct {
	store *Store
	pipe  *io.PipeReader

	mu      sync.Mutex
	keys    []string
	total   int
	missing []error
}

// Export returns the record with a key or, for "", all of them. The caller closes it.
func (s *Store) Export(ctx context.Context, key string) *Export {
	reading, writing := io.Pipe()
	export := &Export{store: s, pipe: reading}
	go func() { _ = writing.CloseWithError(s.export(ctx, key, export, writing)) }()
	return export
}

func (s *Store) export(ctx context.Context, key string, export *Export, w io.Writer) error {
	// Nothing comes before the first record, so that a refusal is not taken for a file cut short.
	opening := `<collection xmlns="http://www.loc.gov/MARC21/slim">`
	for record, err := range s.records(ctx, key, export.setTotal) {
		if err != nil {
			return err
		}
		if _, err := s.parse(record); err != nil {
			export.miss(s.failure(record.Key, err))
			continue
		}
		export.add(record.Key)
		if _, err := io.WriteString(w, opening+string(withoutDeclaration(record.XML))); err != nil {
			return err
		}
		opening = ""
	}
	_, err := io.WriteString(w, opening+"</collection>")
	return err
}

func (s *Store) records(ctx context.Context, key string, total func(int)) iter.Seq2[system.Record, error] {
	if key == "" {
		return s.system.List(ctx, "", total)
	}
	return func(yield func(system.Record, error) bool) {
		found, err := s.read(ctx, key)
		yield(found.Record, err)
	}
}

func withoutDeclaration(document []byte) []byte {
	document = bytes.TrimLeft(document, "\ufeff \t\r\n")
	if bytes.HasPrefix(document, []byte("<?xml")) {
		_, document, _ = bytes.Cut(document, []byte("?>"))
	}
	return document
}

func (e *Export) Read(p []byte) (int, error) { return e.pipe.Read(p) }

// Close stops the fetching, once the page under way has come.
func (e *Export) Close() error { return e.pipe.Close() }

// RecordNumber returns the number of the record at a place, from 1.
func (e *Export) RecordNumber(place int) int {
	e.mu.Lock()
	defer e.mu.Unlock()
	if place > len(e.keys) {
		return 0
	}
	return e.store.numberOf(e.keys[place-1], place)
}

// Key returns that of a record which was read from the export.
func (e *Export) Key(entry *formats.Entry) string {
	if e.store.about.KeysAreNumbers {
		return strconv.Itoa(entry.Number())
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.keys[entry.Number()-1]
}

// Progress returns how many records have come, and how many there are if the system has said so.
func (e *Export) Progress() (fetched, total int) {
	e.mu.Lock()
	defer e.mu.Unlock()
	return len(e.keys) + len(e.missing), e.total
}

// Missing says why each record that is not in the file could not be fetched.
func (e *Export) Missing() []error {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.missing
}

func (e *Export) add(key string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.keys = append(e.keys, key)
}

func (e *Export) miss(err error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.missing = append(e.missing, err)
}

func (e *Export) setTotal(total int) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.total = total
}
