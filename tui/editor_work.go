package tui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/task"
)

// work is the session's job and scans under way. They run behind the keyboard,
// and commands wait for their news.
type work struct {
	// awaited is a scan that the user is waiting for, or nil.
	awaited *awaitedScan
	// shown is the scan of the open panel, and sources the one that learns the sources.
	shown, sources *session.Scan
	// watchedScan and watchedJob have a message on its way.
	watchedScan *session.Scan
	watchedJob  *task.Job
	// hurried is a scan that will most likely be over at once, so keys and the screen wait for it.
	hurried *session.Scan
	// slowJob was thought brief, but keys have waited long enough for it.
	slowJob *task.Job
	// isHandedOver says that another program has, or is about to have, the terminal.
	isHandedOver bool
	// held is the keys that wait, since they were meant for where the work leads.
	held []tea.KeyMsg
}

type awaitedScan struct {
	*session.Scan
	until func() bool
	then  func()
	// yieldsAt, if not zero, is when a key starts to stop the scan rather than wait for it.
	yieldsAt time.Time
}

type (
	scanMsg     struct{ scan *session.Scan }
	scanSlowMsg struct{ scan *session.Scan }
	jobDoneMsg  struct{ job *task.Job }
	jobSlowMsg  struct{ job *task.Job }
)

const (
	// slice is how long one update may spend on what a scan has found.
	slice = 5 * time.Millisecond
	// briefScan is how long keys and the screen wait for a scan: most files are done by then.
	briefScan = 30 * time.Millisecond
	// progressPace is how often a scan's progress is drawn.
	progressPace = 50 * time.Millisecond
	// briefJob is how long keys wait for a save: most are over by then.
	briefJob = 150 * time.Millisecond
	// typingAhead is how long after a key the next may have been typed without a look at the screen.
	typingAhead = 500 * time.Millisecond
)

// await runs a scan until it is done, or until a condition, and then goes on.
func (e *editor) await(scan *session.Scan, until func() bool, then func()) {
	e.work.awaited = &awaitedScan{Scan: scan, until: until, then: then}
	e.endAwaited()
	if e.work.awaited != nil {
		e.hurry(scan)
	}
}

// hurry has keys and the screen wait for a scan, but not for long, and never for a server.
func (e *editor) hurry(scan *session.Scan) {
	if scan.Done || scan.IsRemote() {
		return
	}
	e.work.hurried = scan
	if !scan.IsShort() {
		e.after(briefScan, scanSlowMsg{scan: scan})
	}
}

func (w *work) endHurry(scan *session.Scan) {
	if w.hurried == scan {
		w.hurried = nil
	}
}

func never() bool { return false }

func (e *editor) endAwaited() {
	a := e.work.awaited
	if a.Done || a.until() {
		e.work.awaited = nil
		e.work.endHurry(a.Scan)
		a.then()
	}
}

func (e *editor) nextProblem() {
	e.await(e.Problems.NextProblem(), never, func() {})
	if e.work.awaited != nil {
		e.work.awaited.yieldsAt = time.Now().Add(typingAhead)
	}
}

func (e *editor) isHoldingKeys() bool {
	job := e.Tasks.Job()
	waitsForJob := job != nil && job.Pace != task.Behind && job != e.work.slowJob
	return waitsForJob || e.work.awaited != nil || e.work.hurried != nil || e.work.isHandedOver
}

// holdKey keeps a key for when the work ends. Ctrl+C, or Esc before any other
// key, stops the work instead, if it can be.
func (e *editor) holdKey(k tea.KeyMsg) bool {
	if !e.isHoldingKeys() {
		return false
	}
	w := &e.work
	// A key that comes during a hurry was typed before the wait could be seen.
	stops := w.hurried == nil && (k.Type == tea.KeyCtrlC || k.Type == tea.KeyEscape && w.held == nil)
	yields := w.awaited != nil && w.held == nil && !w.awaited.yieldsAt.IsZero() && time.Now().After(w.awaited.yieldsAt)
	switch {
	case w.awaited != nil && (stops || yields):
		w.awaited.Stop()
		w.awaited, w.held = nil, nil
		e.Say(session.Stopped)
		return stops || e.holdKey(k)
	case stops && e.Tasks.Job() != nil && e.Tasks.Job().CanStop:
		e.Tasks.Job().Stop()
		w.held = nil
	default:
		w.held = append(w.held, k)
	}
	return true
}

// releaseKeys presses the held keys, until one of them makes the rest wait again.
func (e *editor) releaseKeys() {
	w := &e.work
	for w.held != nil && !e.isHoldingKeys() && !e.quit {
		next, rest := w.held[0], w.held[1:]
		w.held = nil
		e.press(next)
		if len(rest) > 0 {
			w.held = append(w.held, rest...)
		}
	}
}

// pendingScan returns the most urgent scan that is not done, or nil.
func (e *editor) pendingScan() *session.Scan {
	w := &e.work
	switch {
	case e.Tasks.Job() != nil && e.Tasks.Job().Pace == task.Exclusive:
		return nil
	case w.awaited != nil:
		return w.awaited.Scan
	case w.shown != nil && !w.shown.Done:
		return w.shown
	case w.sources != nil && !w.sources.Done:
		return w.sources
	}
	return nil
}

// followPanelScan hurries the new scan of the open panel, and stops that of a panel that has closed.
func (e *editor) followPanelScan() {
	w := &e.work
	var shown *session.Scan
	if p, scans := e.panel.(scanner); scans {
		shown = p.scan()
	}
	if w.shown != nil && w.shown != shown {
		w.shown.Stop()
	}
	if shown != nil && shown != w.shown {
		e.hurry(shown)
	}
	w.shown = shown
	if w.hurried != nil && w.hurried.Done {
		w.hurried = nil
	}
}

// followScans also starts the scan of the sources, when it is needed.
func (e *editor) followScans() {
	e.followPanelScan()
	if e.Tasks.Job() != nil {
		return
	}
	if sources := e.CollectSources(); sources != nil {
		e.work.sources = sources
	}
}

// watchWork has a message come when the job or the most urgent scan has news.
func (e *editor) watchWork() {
	w := &e.work
	job := e.Tasks.Job()
	if job != nil && job != w.watchedJob {
		w.watchedJob = job
		e.do(func() tea.Msg {
			<-job.Done()
			return jobDoneMsg{job: job}
		})
		if job.Pace == task.Brief {
			e.after(briefJob, jobSlowMsg{job: job})
		}
	}
	e.followScans()
	scan := e.pendingScan()
	if scan == nil || scan == w.watchedScan {
		return
	}
	w.watchedScan = scan
	waits := scan.Waiting
	e.do(func() tea.Msg {
		if waits {
			scan.Wait(progressPace)
		}
		return scanMsg{scan: scan}
	})
}

func (e *editor) resumeScan(scan *session.Scan) {
	if scan == e.work.watchedScan {
		e.work.watchedScan = nil
	}
	switch {
	case scan != e.pendingScan():
	case e.work.awaited != nil:
		scan.Run(slice)
		e.endAwaited()
	default:
		scan.Run(slice)
	}
	if scan.Done {
		e.work.endHurry(scan)
	}
}

// finishHeldKeys makes the keys that wait for a job or a quick scan count, when the terminal is gone.
func (e *editor) finishHeldKeys() {
	for e.work.held != nil && !e.quit {
		switch job, scan := e.Tasks.Job(), e.work.hurried; {
		case job != nil && job.Pace != task.Behind:
			e.Tasks.FinishJob()
		case scan != nil:
			scan.Complete()
			e.resumeScan(scan)
		default:
			return
		}
		e.followSession()
		e.releaseKeys()
	}
}

// underWay returns the long work that the screen should tell of.
func (e *editor) underWay() longWork {
	awaited, job := e.work.awaited, e.Tasks.Job()
	switch {
	case awaited != nil && awaited.IsRemote():
		return longWork{name: model.Say("Asking the catalogue…", "Interrogation du catalogue…"), stoppable: true}
	case awaited != nil:
		name := model.Say("Going through the records…", "Parcours des notices…")
		return longWork{name: name, fraction: awaited.Fraction(), measured: true, stoppable: true}
	case job != nil:
		return longWork{name: job.Name, stoppable: job.CanStop}
	}
	return e.importUnderWay()
}
