package session

import (
	"context"
	"iter"
	"slices"
	"sync"
	"time"

	"epitome/formats"
	"epitome/model"
)

// Scan goes through records behind the keyboard, on all cores. What it finds is
// visited on the session's goroutine, a slice of time at a go: see [Scan.Run].
type Scan struct {
	// Done says that the scan is over, and Waiting that it has visited all that is found so far.
	Done, Waiting bool

	session *Session
	// visit reports whether to go on; finish runs if the scan reaches its end.
	visit  func(Position) bool
	finish func()
	// isRemote says that it queries a server; typing is not blocked.
	isRemote bool
	// pending has been found but not visited.
	pending []part
	visited int
	// isCutShort says that a catalogue may have more, and isWhole that the scan reached its end.
	isCutShort, isWhole bool

	stop context.CancelFunc
	// news has a value when inbox has something that should not wait.
	news     chan struct{}
	mu       sync.Mutex
	inbox    []part
	hasFound bool
}

// A part is some of what was found in one file, or the end of a scan.
type part struct {
	formats.Found
	file   int
	err    error
	isLast bool
	// fault raises a panic of the finder again.
	fault func()
}

// A finder is the part of a scan that runs behind the keyboard.
type finder func(send func(part) bool)

// finished is a scan that had nothing to do.
func finished() *Scan { return &Scan{Done: true} }

// startScan has prepare make a finder, on the session's goroutine, and runs that behind it.
func (s *Session) startScan(prepare func(context.Context) finder, visit func(Position) bool) *Scan {
	ctx, stop := context.WithCancel(s.Tasks.Context())
	sc := &Scan{session: s, visit: visit, finish: func() {}, stop: stop, news: make(chan struct{}, 1)}
	s.scans = append(slices.DeleteFunc(s.scans, func(sc *Scan) bool { return sc.Done }), sc)
	find := prepare(ctx)
	send := func(p part) bool {
		sc.send(p)
		return p.err == nil && ctx.Err() == nil
	}
	s.Tasks.Go(func() { find(send) }, func(fault func()) { sc.send(part{isLast: true, fault: fault}) })
	return sc
}

func (sc *Scan) send(p part) {
	sc.mu.Lock()
	sc.inbox = append(sc.inbox, p)
	isFirstFind := p.Records != nil && !sc.hasFound
	sc.hasFound = sc.hasFound || isFirstFind
	sc.mu.Unlock()
	// Progress and further finds wake no one: they are gathered at the waiter's pace.
	if isFirstFind || p.err != nil || p.isLast {
		select {
		case sc.news <- struct{}{}:
		default:
		}
	}
}

// A leg is the search of one file, or of a part of it.
type leg struct {
	file  int
	found iter.Seq2[formats.Found, error]
}

func along(legs []leg) finder {
	return func(send func(part) bool) {
		for _, l := range legs {
			for found, err := range l.found {
				if !send(part{Found: found, file: l.file, err: err}) {
					return
				}
			}
		}
	}
}

// around goes from a record to the last, and on from the first.
func (s *Session) around(from Position, searchOf func(file int) formats.Search) func(context.Context) finder {
	return func(ctx context.Context) finder {
		var legs []leg
		for n := range s.Files {
			file := (from.File + n) % len(s.Files)
			search := searchOf(file)
			if n == 0 {
				search.From = from.Record
			}
			legs = append(legs, leg{file: file, found: s.Files[file].Find(ctx, search)})
		}
		if from.Record > 0 {
			search := searchOf(from.File)
			search.Before = from.Record
			legs = append(legs, leg{file: from.File, found: s.Files[from.File].Find(ctx, search)})
		}
		return along(legs)
	}
}

// Scan visits every record, from one to the last and on from the first. Of a
// catalogue it visits those that have been fetched.
func (s *Session) Scan(from Position, visit func(Item) (more bool)) *Scan {
	return s.Sift(from, nil, visit)
}

// Sift is [Session.Scan] that visits only the records that match. Matches runs on
// all cores: it may call [Session.Check], but must not otherwise touch the
// session, nor keep the item's entry.
func (s *Session) Sift(from Position, matches func(Item) bool, visit func(Item) (more bool)) *Scan {
	r := s.reader().detached()
	searchOf := func(file int) formats.Search { return formats.Search{Matches: r.matching(file, matches)} }
	return s.startScan(s.around(from, searchOf), s.visiting(visit))
}

type entryMatcher = func(*formats.Entry, []model.Edit) bool

func (r reader) matching(file int, matches func(Item) bool) entryMatcher {
	if matches == nil {
		return nil
	}
	return func(e *formats.Entry, edits []model.Edit) bool {
		item, err := r.item(Position{File: file, Record: e.Number() - 1}, e, edits)
		return err != nil || matches(item) // the visit meets the error again, and tells
	}
}

func (s *Session) visiting(visit func(Item) bool) func(Position) bool {
	return func(at Position) bool {
		item, err := s.Peek(at)
		if err != nil {
			s.warnOfReading(err)
		}
		return err == nil && visit(item)
	}
}

// Run visits what has been found, for about so long at most. It waits for nothing.
func (sc *Scan) Run(budget time.Duration) {
	deadline := time.Now().Add(budget)
	sc.mu.Lock()
	sc.pending, sc.inbox = append(sc.pending, sc.inbox...), nil
	sc.mu.Unlock()
	for steps := 1; !sc.Done && len(sc.pending) > 0; steps++ {
		sc.step()
		if steps%16 == 0 && time.Now().After(deadline) {
			break
		}
	}
	sc.Waiting = !sc.Done && len(sc.pending) == 0
}

func (sc *Scan) step() {
	p := &sc.pending[0]
	switch {
	case p.fault != nil:
		p.fault()
	case p.err != nil:
		sc.Stop()
		sc.session.warnOfReading(p.err)
	case p.isLast:
		sc.Stop()
		sc.isWhole = true
		sc.finish()
	case len(p.Records) > 0:
		at := Position{File: p.file, Record: p.Records[0]}
		p.Records, p.Visited = p.Records[1:], p.Visited-1
		sc.visited++
		if !sc.visit(at) {
			sc.Stop()
		}
	default:
		sc.visited += p.Visited
		sc.isCutShort = sc.isCutShort || p.IsCutShort
		sc.pending = sc.pending[1:]
	}
}

// Wait returns at the first find or the end of the scan, or after so long. It
// is safe in any goroutine.
func (sc *Scan) Wait(longest time.Duration) {
	timer := time.NewTimer(longest)
	defer timer.Stop()
	select {
	case <-sc.news:
	case <-timer.C:
	}
}

// IsShort reports a scan of so few records that it is surely over at once.
func (sc *Scan) IsShort() bool {
	const few = 64
	count := sc.session.Count()
	return !sc.isRemote && count.Done && count.Records <= few
}

// Complete works to the end.
func (sc *Scan) Complete() {
	for !sc.Done {
		sc.Run(time.Hour)
		if sc.Waiting {
			sc.Wait(50 * time.Millisecond)
		}
	}
}

// Stop ends the scan where it is.
func (sc *Scan) Stop() {
	if !sc.Done {
		sc.Done = true
		sc.stop()
	}
}

// IsWhole reports whether the scan went through all the records.
func (sc *Scan) IsWhole() bool { return sc.isWhole }

// IsRemote reports whether the scan waits for a catalogue.
func (sc *Scan) IsRemote() bool { return sc.isRemote }

func (s *Session) stopScans() {
	for _, sc := range s.scans {
		sc.Stop()
	}
}

// Fraction estimates how much is done, from 0 to 1.
func (sc *Scan) Fraction() float64 {
	if sc.Done {
		return 1
	}
	if sc.isRemote {
		return 0
	}
	count := sc.session.Count()
	if count.Done {
		count.Fraction = 1
	}
	return min(1, float64(sc.visited)*count.Fraction/float64(max(1, count.Records)))
}

// ScanOf visits some records only.
func (s *Session) ScanOf(positions []Position, visit func(Position) bool) *Scan {
	find := func(send func(part) bool) {
		for _, at := range positions {
			send(part{file: at.File, Found: formats.Found{Records: []int{at.Record}, Visited: 1}})
		}
	}
	return s.startScan(func(context.Context) finder { return find }, visit)
}

// Searches returns a search of each file that shows every record to see, on all cores. They may be run by any goroutine.
func (s *Session) Searches(ctx context.Context, see func(Item)) []iter.Seq2[formats.Found, error] {
	r := s.reader().detached()
	matchesNone := func(item Item) bool {
		see(item)
		return false
	}
	var searches []iter.Seq2[formats.Found, error]
	for i, f := range s.Files {
		searches = append(searches, f.Find(ctx, formats.Search{Matches: r.matching(i, matchesNone)}))
	}
	return searches
}

// OnFinish has a function run if the scan reaches its end.
func (sc *Scan) OnFinish(finish func()) { sc.finish = finish }
