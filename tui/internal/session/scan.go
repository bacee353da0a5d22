package session

import (
	"strconv"
	"strings"
	"time"

	"epitome/model"
)

// Scan visits every record once, a slice of time at a go, so that it can share
// a goroutine with the keyboard whatever the size of the files.
type Scan struct {
	session     *Session
	start, next Position
	wrapped     bool
	visit       func(Item) (more bool)
	visited     int
	// skip passes over a record without reading it; finish runs if the scan was not stopped.
	skip   func(Position) bool
	finish func()
	// Done says that the scan is over, and Waiting that it has caught up with the index.
	Done, Waiting bool
}

// Scan returns a scan from a record to the last, and on from the first.
func (s *Session) Scan(from Position, visit func(Item) (more bool)) *Scan {
	return &Scan{session: s, start: from, next: from, visit: visit, skip: func(Position) bool { return false }, finish: func() {}}
}

// Run works for about so long.
func (sc *Scan) Run(budget time.Duration) {
	deadline := time.Now().Add(budget)
	for sc.Waiting = false; !sc.Done && !sc.Waiting; {
		if sc.step(); sc.visited%16 == 0 && time.Now().After(deadline) {
			return
		}
	}
}

// Complete works to the end.
func (sc *Scan) Complete() {
	for sc.Run(time.Hour); !sc.Done; sc.Run(time.Hour) {
		time.Sleep(10 * time.Millisecond)
	}
}

func (sc *Scan) step() {
	s := sc.session
	index := s.Files[sc.next.File].Index()
	switch {
	case sc.wrapped && (sc.next.File > sc.start.File || sc.next.File == sc.start.File && sc.next.Record >= sc.start.Record):
		sc.Done = true
		sc.finish()
	case sc.next.Record < index.Records:
		at := sc.next
		sc.next.Record++
		if sc.visited++; sc.skip(at) {
			return
		}
		item, err := s.Peek(at)
		if err != nil {
			s.Warn(err)
		}
		sc.Done = err != nil || !sc.visit(item)
	case !index.Done:
		sc.Waiting = true
	case sc.wrapped && sc.next.File == sc.start.File: // the start was just past the last record
		sc.start.Record = sc.next.Record
	default:
		sc.next = Position{File: (sc.next.File + 1) % len(s.Files)}
		sc.wrapped = sc.wrapped || sc.next.File == 0
	}
}

// Fraction estimates how much is done, from 0 to 1.
func (sc *Scan) Fraction() float64 {
	count := sc.session.Count()
	if count.Done {
		count.Fraction = 1
	}
	return min(1, float64(sc.visited)*count.Fraction/float64(max(1, count.Records)))
}

// GoTo returns a scan that goes to a record by its id or, failing that, its
// number, and otherwise calls missing.
func (s *Session) GoTo(name string, missing func(model.Message)) *Scan {
	name = strings.TrimSpace(name)
	// A number comes first, unless its zeros show it to be an id.
	if n, err := strconv.Atoi(name); err == nil && n > 0 && strconv.Itoa(n) == name {
		for i, f := range s.Files {
			if _, err := f.Entry(n - 1); err == nil {
				s.Go(Position{i, n - 1})
				return &Scan{Done: true}
			}
			n -= f.Index().Records
		}
	}
	sc := s.Scan(Position{}, func(item Item) bool { return strings.TrimSpace(item.Record.ID()) != name || !s.Go(item.Position) })
	sc.finish = func() {
		missing(model.Say("no record has the number or id “%s”; there are %s", "aucune notice n'a le rang ou l'identifiant « %s » ; il y en a %s", name, model.Number(s.Count().Records)))
	}
	return sc
}
