package session

import (
	"context"
	"iter"
	"slices"

	"epitome/formats"
)

// Scan goes through records behind the keyboard, on all cores. What it finds comes as the news of [task.Group].
type Scan struct {
	Done bool

	session *Session
	ctx     context.Context
	stop    context.CancelFunc
	// visit is given each record that is found, and reports whether to go on. Finish runs if the scan reaches its end.
	visit  func(Position) bool
	finish func()
	// isRemote says that it queries a server; typing is not blocked.
	isRemote bool
	visited  int
	// isCutShort says that a catalogue may have more, and isWhole that the scan reached its end.
	isCutShort, isWhole bool
}

// A part is some of what was found in one file.
type part struct {
	formats.Found
	file int
	err  error
}

// A finder is the side of a scan that runs behind the keyboard.
type finder = iter.Seq[part]

func (s *Session) newScan(visit func(Position) bool) *Scan {
	sc := &Scan{session: s, visit: visit, finish: func() {}}
	sc.ctx, sc.stop = context.WithCancel(s.Tasks.Context())
	s.scans = append(slices.DeleteFunc(s.scans, func(sc *Scan) bool { return sc.Done }), sc)
	return sc
}

func (sc *Scan) start(find finder) *Scan {
	tasks := sc.session.Tasks
	tasks.Go(func() {
		hasFound := false
		for p := range find {
			report := tasks.ReportSoon
			if p.Records != nil && !hasFound {
				report, hasFound = tasks.Report, true
			}
			report(func() { sc.take(p) })
			if p.err != nil || sc.ctx.Err() != nil {
				return
			}
		}
		tasks.Report(sc.end)
	})
	return sc
}

func (sc *Scan) take(p part) {
	if sc.Done {
		return
	}
	if p.err != nil {
		sc.Stop()
		sc.session.warnOfReading(p.err)
		return
	}
	sc.visited += p.Visited
	sc.isCutShort = sc.isCutShort || p.IsCutShort
	for _, record := range p.Records {
		if !sc.visit(Position{File: p.file, Record: record}) {
			sc.Stop()
			return
		}
	}
}

func (sc *Scan) end() {
	if !sc.Done {
		sc.Stop()
		sc.isWhole = true
		sc.finish()
	}
}

// Complete waits for the end, and for any job.
func (sc *Scan) Complete() { sc.session.Tasks.Await(func() bool { return sc.Done }, nil) }

// IsShort reports a scan of so few records that it is surely over at once.
func (sc *Scan) IsShort() bool {
	const few = 64
	return !sc.isRemote && sc.session.isInMemory() && sc.session.Count().Records <= few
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

// OnFinish has a function run if the scan reaches its end.
func (sc *Scan) OnFinish(finish func()) { sc.finish = finish }
