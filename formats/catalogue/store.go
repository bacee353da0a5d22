package catalogue

import (
	"bytes"
	"context"
	"errors"
	"io"
	"iter"
	"strconv"
	"strings"
	"sync"
	"time"

	"epitome/formats"
	"epitome/formats/internal/alma"
	"epitome/formats/internal/journal"
	"epitome/formats/internal/koha"
	"epitome/formats/internal/system"
	"epitome/model"
)

// systems are the library systems that can be read and saved to.
var systems = map[Kind]system.Kind{
	Koha:   koha.Kind,
	"alma": alma.Kind,
}

// Options is what a [Store] needs beyond its settings. It may gain fields.
type Options struct {
	// Secret is asked for the password or key of a catalogue.
	Secret func(Settings) (string, error)
	// JournalFolder is where the earlier records go. Without it nothing is saved.
	JournalFolder string
	// Standard overrides detection.
	Standard *model.Standard
	// Tell is told, from any goroutine, how many requests a long export will take. It may be nil.
	Tell func(model.Message)

	// backoff shortens the waits of tests.
	backoff time.Duration
}

// Store is some records of a library system, such as its authorities, as a [formats.Catalogue].
type Store struct {
	name, credit string
	kind         system.Kind
	system       system.System
	about        system.About
	standard     *model.Standard
	// rewrites are the tags that the site, beyond its system, changes at a save.
	rewrites   []string
	now        func() time.Time
	tell       func(model.Message)
	finder     finder
	prefetched prefetched

	warnings warnings

	// saving lets one save run at a time, and guards what follows.
	saving  sync.Mutex
	journal *journal.Writer
	// unconfirmed are, by key, the records of which a write is not confirmed.
	unconfirmed map[string]*unconfirmed
	// harmed says, by key, what a record lost at a save.
	harmed map[string]error
}

// Open takes what follows the name in @NAME/…. It returns the key of the record
// that this names, or "", and opens no connection.
func Open(settings Settings, path string, options Options) (store *Store, key string, err error) {
	kind, isKnown := systems[settings.Kind]
	if !isKnown {
		return nil, "", model.Say("@%s is not a library system", "@%s n'est pas un SIGB", settings.Name)
	}
	site, finder := settings.site(options), settings.finder()
	site.Search = finder.byText
	records, key, err := kind.Open(site, path)
	if err != nil {
		return nil, "", err
	}
	about := records.About()
	header := journal.Header{Catalogue: settings.Name, Table: about.Path, Address: about.Address}
	return &Store{
		name:        strings.TrimSuffix("@"+settings.Name+"/"+about.Part, "/"),
		credit:      settings.credit(),
		kind:        kind,
		system:      records,
		about:       about,
		standard:    options.Standard,
		tell:        options.Tell,
		finder:      finder,
		journal:     journal.NewWriter(options.JournalFolder, header),
		unconfirmed: map[string]*unconfirmed{},
		rewrites:    strings.Fields(settings.Rewrites),
		now:         time.Now,
		harmed:      map[string]error{},
	}, key, nil
}

// Name returns the catalogue as it is written on the command line.
func (s *Store) Name() string { return s.name }

// Credit returns the source of a summary that is taken from here and names none.
func (s *Store) Credit() string { return s.credit }

// Address returns that of the records in the system's API.
func (s *Store) Address() string { return s.about.Address }

// Site returns the address that tells a person a test instance from the real one.
func (s *Store) Site() string { return s.about.Site }

// Get returns a record as it now is or, once, as [Store.Prefetch] has just found it.
func (s *Store) Get(ctx context.Context, key string) (*formats.Entry, error) {
	if entry := s.prefetched.take(key); entry != nil {
		return entry, nil
	}
	record, err := s.read(ctx, key)
	if err != nil {
		return nil, s.failure(key, err)
	}
	return record.entry, nil
}

// List returns the record with the text as its key, then those with it as their
// ISBN or in their title. A record that the system cannot deliver is left out.
func (s *Store) List(ctx context.Context, text string) iter.Seq2[formats.Listed, error] {
	return func(yield func(formats.Listed, error) bool) {
		if why := s.CannotList(); !why.IsZero() && strings.TrimSpace(text) == "" {
			yield(formats.Listed{}, s.failure("", tagged{reason: why, tag: formats.ErrCannotList}))
			return
		}
		for record, err := range s.system.List(ctx, strings.TrimSpace(text), func(int) {}) {
			if err != nil {
				yield(formats.Listed{}, s.failure(record.Key, err))
				return
			}
			found, err := s.parse(record)
			if err == nil && !yield(formats.Listed{Key: record.Key, Entry: found.entry}, nil) {
				return
			}
		}
	}
}

// A version is a record as the system sent it at one moment.
type version struct {
	system.Record
	entry *formats.Entry
}

func (s *Store) read(ctx context.Context, key string) (version, error) {
	record, err := s.system.Get(ctx, key)
	switch {
	case system.ReachOf(err) == system.NoRecord:
		return version{}, formats.ErrNoRecord
	case err != nil:
		return version{}, err
	}
	return s.parse(record)
}

func (s *Store) parse(record system.Record) (version, error) {
	if record.Err != nil {
		return version{}, record.Err
	}
	reader, err := s.readerOf(record)
	if err != nil {
		return version{}, s.notARecord()
	}
	entry, err := reader.Read()
	if err != nil || entry.Syntax() != formats.MARCXML {
		return version{}, s.notARecord()
	}
	if _, err := reader.Read(); !errors.Is(err, io.EOF) {
		return version{}, s.notARecord()
	}
	s.warnings.note(record.Key, record.Warning)
	return version{Record: record, entry: entry}, nil
}

func (s *Store) notARecord() error {
	return model.Say(
		"%s's answer is not one MARCXML record",
		"la réponse de %s n'est pas une notice MARCXML", s.kind.Name)
}

func (s *Store) readerOf(record system.Record) (*formats.Reader, error) {
	in := numbered{
		Reader:   bytes.NewReader(record.XML),
		number:   s.numberOf(record.Key, 1),
		name:     s.nameOf(record.Key),
		readOnly: record.ReadOnly,
	}
	return formats.NewReader(in, s.name, formats.Options{Standard: s.standard})
}

// numberOf returns the number under which a record is shown: its key if that is one, or else its place.
func (s *Store) numberOf(key string, place int) int {
	if number, err := strconv.Atoi(key); err == nil && s.about.KeysAreNumbers {
		return number
	}
	return place
}

// nameOf returns what messages call a record, unless its number tells its key.
func (s *Store) nameOf(key string) string {
	if s.about.KeysAreNumbers {
		return ""
	}
	return s.name + "/" + key
}

// failure names the catalogue, and the record if there is a key.
func (s *Store) failure(key string, err error) error {
	if errors.Is(err, context.Canceled) {
		return err
	}
	return &formats.Error{File: strings.TrimSuffix(s.name+"/"+key, "/"), Cause: err}
}

// numbered gives a record its number, and what else its bytes do not say.
type numbered struct {
	io.Reader
	number   int
	name     string
	readOnly model.Message
}

func (n numbered) RecordNumber(int) int { return n.number }

func (n numbered) AboutRecord(int) (name string, readOnly model.Message) { return n.name, n.readOnly }
