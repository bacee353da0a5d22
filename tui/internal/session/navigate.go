package session

import (
	"context"
	"errors"
	"io"
	"strconv"
	"strings"

	"epitome/formats"
	"epitome/model"
)

// Go moves to a record, or says why it cannot.
func (s *Session) Go(at Position) { s.goThen(at, func() {}) }

// goThen goes on only if the record is reached.
func (s *Session) goThen(at Position, then func()) {
	s.withReader(readingRecords, func(r Reader) func() {
		item, err := r.Peek(at)
		return func() {
			if s.arrive(item, err) {
				then()
			}
		}
	})
}

// arrive shows a record or says why it could not be read, and reports which.
func (s *Session) arrive(item Item, err error) bool {
	if err != nil {
		s.warnOfReading(err)
		return false
	}
	s.Show(item)
	return true
}

func (s *Session) warnOfReading(err error) {
	if errors.Is(err, formats.ErrChanged) {
		err = model.Say(
			"%s. Reload it from the list of actions.",
			"%s. Rechargez-le depuis la liste des actions.", err)
	}
	s.Warn(err)
}

// Step moves to the next record, or with -1 to the one before.
func (s *Session) Step(by int) {
	from := s.Position
	s.withReader(readingRecords, func(r Reader) func() {
		item, err := r.beside(from, by)
		if errors.Is(err, io.EOF) {
			return func() { s.Say(s.Home().noFurther(by)) }
		}
		return func() { s.arrive(item, err) }
	})
}

// beside goes on from file to file, and returns io.EOF past either end of them.
func (r Reader) beside(from Position, by int) (Item, error) {
	item, err := r.Peek(Position{File: from.File, Record: from.Record + by})
	file := from.File + by
	switch {
	case !errors.Is(err, io.EOF) || file < 0 || file == len(r.files):
		return item, err
	case by > 0:
		return r.Peek(Position{File: file})
	}
	return r.Peek(Position{File: file, Record: r.files[file].Index().Records - 1})
}

// GoTo returns a scan that goes to a record by its number or, failing that, its
// id, and otherwise calls missing. In a catalogue it goes by the catalogue's own id.
func (s *Session) GoTo(name string, missing func(model.Message)) *Scan {
	name = strings.TrimSpace(name)
	sc := s.newScan(func(at Position) bool {
		s.Go(at)
		return false
	})
	if s.Address(s.Position) == "" {
		sc.finish = func() {
			missing(model.Say(
				"no record has the number or id “%s”; there are %s",
				"aucune notice n'a le rang ou l'identifiant « %s » ; il y en a %s",
				name, model.Number(s.Count().Records)))
		}
		return sc.start(s.byNumberOrID(sc.ctx, name))
	}
	sc.isRemote = true
	sc.finish = func() {
		missing(model.Say("%s has no record “%s”", "%s n'a pas de notice « %s »", Name(s.File()), name))
	}
	found := s.File().Find(sc.ctx, formats.Search{Ask: formats.AskKey, Text: name})
	return sc.start(along([]leg{{file: s.Position.File, found: found}}))
}

// StartAt is [Session.GoTo] for the command line: it waits, and returns what went wrong.
func (s *Session) StartAt(name string) error {
	var err error
	s.GoTo(name, func(missing model.Message) { err = missing }).Complete()
	if err == nil && s.Status.Severity == model.Warning {
		return s.Status.Message
	}
	return err
}

func (s *Session) byNumberOrID(ctx context.Context, name string) finder {
	r := s.Reader()
	hasID := func(item Item) bool { return strings.TrimSpace(item.Record.ID()) == name }
	byID := s.around(ctx, Position{}, func(file int) formats.Search {
		return formats.Search{Text: name, Matches: r.matching(file, hasID)}
	})
	return func(send func(part) bool) {
		at, isNumber := r.numbered(ctx, name)
		if isNumber {
			send(part{file: at.File, Found: formats.Found{Records: []int{at.Record}}})
			return
		}
		byID(send)
	}
}

// numbered waits for the index to reach a record. Zeros in front show a number to be an id.
func (r Reader) numbered(ctx context.Context, name string) (Position, bool) {
	n, err := strconv.Atoi(name)
	if err != nil || n < 1 || strconv.Itoa(n) != name {
		return Position{}, false
	}
	for i, f := range r.files {
		if !awaitIndex(ctx, f, n) {
			break
		}
		_, err := f.Entry(n - 1)
		if !errors.Is(err, io.EOF) {
			return Position{File: i, Record: n - 1}, true
		}
		n -= f.Index().Records
	}
	return Position{}, false
}

// Count is how many records the files have, as far as they are indexed.
type Count struct {
	Records  int
	Fraction float64
	Done     bool
}

// Count adds up the indexes of the files.
func (s *Session) Count() Count {
	count := Count{Done: true}
	for _, f := range s.Files {
		index := f.Index()
		count.Records += index.Records
		count.Fraction += index.Fraction / float64(len(s.Files))
		count.Done = count.Done && index.Done
	}
	return count
}

// Number returns a record's place in all the files together, from 1, or the
// number under which a catalogue keeps it.
func (s *Session) Number(at Position) int {
	if id, isOwn := OwnNumber(s.Files[at.File], at.Record); isOwn {
		return id
	}
	n := at.Record + 1
	for _, f := range s.Files[:at.File] {
		n += f.Index().Records
	}
	return n
}

// awaitIndex waits until a file is known to have so many records, or fewer. It reports false if it was stopped.
func awaitIndex(ctx context.Context, f *formats.File, records int) bool {
	for index := f.Index(); !index.Done && index.Records < records && ctx.Err() == nil; index = f.Index() {
		_, _ = f.Entry(index.Records) // returns as the index grows
	}
	return ctx.Err() == nil
}

// OwnNumber returns the number under which a catalogue keeps a record, if it numbers them.
func OwnNumber(f *formats.File, record int) (number int, isOwn bool) {
	number, err := strconv.Atoi(f.Key(record))
	return number, err == nil && !f.Situation().KeysAreNames
}
