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
	"epitome/model"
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
	isWhole bool
	// readOnly has, by number, the reason of each record that cannot be saved.
	readOnly map[int]model.Message
}

// A listing yields records, and tells total how many there are if it learns that.
type listing func(total func(int)) iter.Seq2[system.Record, error]

// Export returns the record with a key or, for "", all of them. The caller closes it.
func (s *Store) Export(ctx context.Context, key string) *Export {
	return s.startExport(func(total func(int)) iter.Seq2[system.Record, error] { return s.records(ctx, key, total) })
}

func (s *Store) startExport(records listing) *Export {
	reading, writing := io.Pipe()
	export := &Export{store: s, pipe: reading, readOnly: map[int]model.Message{}}
	go func() { _ = writing.CloseWithError(s.export(records, export, writing)) }()
	return export
}

func (s *Store) export(records listing, export *Export, w io.Writer) error {
	// Nothing comes before the first record, so that a refusal is not taken for a file cut short.
	opening := `<collection xmlns="http://www.loc.gov/MARC21/slim">`
	for record, err := range records(export.setTotal) {
		if err != nil {
			return err
		}
		if _, err := s.parse(record); err != nil {
			export.miss(s.failure(record.Key, err))
			continue
		}
		export.add(record)
		if _, err := io.WriteString(w, opening+string(withoutDeclaration(record.XML))); err != nil {
			return err
		}
		opening = ""
	}
	export.finish()
	_, err := io.WriteString(w, opening+"</collection>")
	return err
}

func (s *Store) records(ctx context.Context, key string, total func(int)) iter.Seq2[system.Record, error] {
	if key == "" {
		return s.system.List(ctx, "", total)
	}
	return func(yield func(system.Record, error) bool) {
		// It is fetched as a listed record would be, which need not be the one that a save goes to.
		for record, err := range s.fetch(ctx, []string{key}) {
			if err == nil {
				_, err = s.parse(record)
			}
			if system.ReachOf(err) == system.NoRecord {
				err = formats.ErrNoRecord
			}
			yield(record, err)
		}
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

// AboutRecord returns what [formats.NewReader] asks of the record with a number.
func (e *Export) AboutRecord(number int) (name string, readOnly model.Message) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if !e.store.about.KeysAreNumbers && 0 < number && number <= len(e.keys) {
		name = e.store.nameOf(e.keys[number-1])
	}
	return name, e.readOnly[number]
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

// IsEmpty reports whether the export has ended without an error, and holds no record.
func (e *Export) IsEmpty() bool {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.isWhole && len(e.keys) == 0
}

func (e *Export) finish() {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.isWhole = true
}

// Missing says why each record that is not in the file could not be fetched.
func (e *Export) Missing() []error {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.missing
}

func (e *Export) add(record system.Record) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.keys = append(e.keys, record.Key)
	if !record.ReadOnly.IsZero() {
		e.readOnly[e.store.numberOf(record.Key, len(e.keys))] = record.ReadOnly
	}
}

func (e *Export) miss(err error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.missing = append(e.missing, err)
}

func (e *Export) setTotal(total int) {
	e.mu.Lock()
	isNews := e.total == 0
	e.total = total
	e.mu.Unlock()
	if isNews {
		e.store.announce(system.Work{Listed: total})
	}
}
