package tui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/task"
)

// work is how keys and the screen wait for the session's job and scans. Those
// run behind the keyboard, and commands wait for their news.
type work struct {
	// awaited is a scan that the user is waiting for, or nil, and shown that of the open panel.
	awaited *awaitedScan
	shown   *session.Scan
	// hurried is a scan that will most likely be over at once, so keys and the screen wait for it.
	hurried *session.Scan
	// watchedJob and awaitsNews say that such a message is on its way.
	watchedJob *task.Job
	awaitsNews bool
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
	// newsMsg says that some work of the session may have news.
	newsMsg     struct{}
	scanSlowMsg struct{ scan *session.Scan }
	jobDoneMsg  struct{ job *task.Job }
	jobSlowMsg  struct{ job *task.Job }
)

const (
	// moment is how long keys and the screen wait for a scan or a quick job: most are over by then.
	moment = 30 * time.Millisecond
	// briefJob is how long keys wait for a save: most are over by then.
	briefJob = 150 * time.Millisecond
	// typingAhead is how long after a key the next may have been typed without a look at the screen.
	typingAhead = 500 * time.Millisecond
)

// await waits for a scan until it is done, or until a condition, and then goes on.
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
		e.after(moment, scanSlowMsg{scan: scan})
	}
}

func (w *work) endHurry(scan *session.Scan) {
	if w.hurried == scan {
		w.hurried = nil
	}
}

// isHurried reports a wait that is too short, so far, to be shown.
func (e *editor) isHurried() bool {
	job := e.Tasks.Job()
	return e.work.hurried != nil || job != nil && job.Pace == task.Quick && !job.IsSlow
}

func never() bool { return false }

func (e *editor) endAwaited() {
	if a := e.work.awaited; a != nil && (a.Done || a.until()) {
		e.work.awaited = nil
		e.work.endHurry(a.Scan)
		e.Tasks.AfterQuick(a.then)
	}
}

func (e *editor) nextProblem() {
	e.await(e.Problems.NextProblem(), never, func() {})
	if e.work.awaited != nil {
		e.work.awaited.yieldsAt = time.Now().Add(typingAhead)
	}
}

// followWork ends a wait that is over, and lets the open panel take in what has been found.
func (e *editor) followWork() {
	e.endAwaited()
	if p, follows := e.panel.(follower); follows && !e.Tasks.IsExclusive() {
		e.obey(p.follow())
	}
	e.followPanelScan()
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

// watchWork has a message come when the job is done, or there is news.
func (e *editor) watchWork() {
	w := &e.work
	if job := e.Tasks.Job(); job != nil && job != w.watchedJob {
		w.watchedJob = job
		e.do(func() tea.Msg {
			<-job.Done()
			return jobDoneMsg{job: job}
		})
		if job.Pace == task.Quick {
			e.after(moment, jobSlowMsg{job: job})
		} else {
			e.after(briefJob, jobSlowMsg{job: job})
		}
	}
	if news := e.Tasks.News(); news != nil && !w.awaitsNews {
		w.awaitsNews = true
		e.do(func() tea.Msg {
			<-news
			return newsMsg{}
		})
	}
}

// underWay returns the long work that the screen should tell of.
func (e *editor) underWay() longWork {
	awaited, job := e.work.awaited, e.Tasks.Job()
	shown := longWork{stoppable: true, hasHeldKeys: e.work.held != nil}
	switch {
	case awaited != nil && awaited.IsRemote():
		shown.name = model.Say("Asking the catalogue…", "Interrogation du catalogue…")
	case awaited != nil:
		shown.name = model.Say("Going through the records…", "Parcours des notices…")
		shown.fraction, shown.measured = awaited.Fraction(), true
	case job != nil:
		shown.name, shown.stoppable = job.Name, e.mayStopJob()
	default:
		return e.importUnderWay()
	}
	return shown
}

// importUnderWay returns the import that the open panel waits for.
func (e *editor) importUnderWay() longWork {
	p, isQueue := e.panel.(*queuePanel)
	if !isQueue || e.Status.Severity != model.Off {
		return longWork{}
	}
	name, fraction := p.queue.Gathering()
	return longWork{name: name, fraction: fraction, measured: fraction >= 0, stoppable: true}
}
