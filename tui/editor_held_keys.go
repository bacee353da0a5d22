package tui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/tui/internal/session"
	"epitome/tui/internal/task"
)

func (e *editor) isHoldingKeys() bool {
	job := e.Tasks.Job()
	waitsForJob := e.Tasks.IsExclusive() || job != nil && job.Pace == task.Brief && !job.IsSlow
	return waitsForJob || e.work.awaited != nil || e.work.hurried != nil || e.work.isHandedOver
}

// holdKey keeps a key for when the work ends. Ctrl+C, or Esc before any other
// key, stops the work instead, if it can be.
func (e *editor) holdKey(k tea.KeyMsg) bool {
	if !e.isHoldingKeys() {
		return false
	}
	w, job := &e.work, e.Tasks.Job()
	// A key that comes during a hurry was typed before the wait could be seen.
	stops := !e.isHurried() && (k.Type == tea.KeyCtrlC || k.Type == tea.KeyEscape && w.held == nil)
	yields := w.awaited != nil && w.held == nil && !w.awaited.yieldsAt.IsZero() && time.Now().After(w.awaited.yieldsAt)
	switch {
	case w.awaited != nil && (stops || yields):
		w.awaited.Stop()
		w.awaited, w.held = nil, nil
		e.Say(session.Stopped)
		return stops || e.holdKey(k)
	case stops && e.mayStopJob():
		job.Stop()
		w.held = nil
		if job.Pace == task.Quick { // a panel would ask for its records again
			e.dismiss()
		}
	default:
		w.held = append(w.held, k)
	}
	return true
}

// mayStopJob gives a quick job some time first: until then, Esc and Ctrl+C were meant for where it leads.
func (e *editor) mayStopJob() bool {
	const patience = time.Second
	job := e.Tasks.Job()
	return job != nil && job.CanStop && (job.Pace != task.Quick || time.Since(job.Began) > patience)
}

// releaseKeys presses the held keys, until one of them makes the rest wait again.
func (e *editor) releaseKeys() {
	w := &e.work
	for w.held != nil && !e.isHoldingKeys() && !e.quit {
		next, rest := w.held[0], w.held[1:]
		w.held = nil
		// How far a key moves depends on what is in sight. But no one has had the time to read a notice.
		shown := e.noticeShown
		e.layOut()
		e.noticeShown = shown
		e.press(next)
		if len(rest) > 0 {
			w.held = append(w.held, rest...)
		}
	}
}

// finishHeldKeys makes the keys that wait for a job or a quick scan count, when the terminal is gone.
func (e *editor) finishHeldKeys() {
	isMidKeystroke := func() bool {
		job := e.Tasks.Job()
		return job != nil && job.Pace == task.Quick && !job.CanStop
	}
	for (e.work.held != nil || isMidKeystroke()) && !e.quit {
		switch job, scan := e.Tasks.Job(), e.work.hurried; {
		case job != nil && job.Pace != task.Behind:
			e.Tasks.FinishJob()
		case scan != nil:
			scan.Complete()
		default:
			return
		}
		e.followSession()
		e.releaseKeys()
	}
}
