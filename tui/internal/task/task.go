// Package task runs the editor's slow work off the keyboard, with one life cycle: work starts
// in a [Group], is stopped through its context, and is awaited when the group closes. What it
// finds is acted on by the goroutine that owns the group, and so is a panic.
package task

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"sync"
	"time"
)

// A Group is all the work of one session. It is for one goroutine.
type Group struct {
	ctx     context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup
	jobs    []*Job
	// reporting counts the work that may have news, until its end has been taken in.
	reporting int
	arrived   chan struct{}
	// due is the news that has had to wait for a job.
	due       []func()
	isRetired bool

	mu   sync.Mutex
	news []func()
	// isWakingSoon says that a timer runs for some news that can wait.
	isWakingSoon bool
}

// NewGroup returns a group that must be closed.
func NewGroup() *Group {
	g := &Group{arrived: make(chan struct{}, 1)}
	g.ctx, g.cancel = context.WithCancel(context.Background())
	return g
}

// Context ends when the group is closed.
func (g *Group) Context() context.Context { return g.ctx }

// Retire has no more news acted on, so that another goroutine can close the group and its session.
func (g *Group) Retire() { g.isRetired = true }

// Close stops all the work, and waits for it.
func (g *Group) Close() {
	g.cancel()
	g.running.Wait()
}

// guarded runs work. If that panics, it returns a function that panics again, for
// the owner to call: that is where the terminal is restored and the draft is written.
func guarded(work func()) (fault func()) {
	defer func() {
		if cause := recover(); cause != nil {
			trace := fmt.Sprintf("%v\n%s", cause, debug.Stack())
			fault = func() { panic(trace) }
		}
	}()
	work()
	return nil
}

// Go runs work that goes on beside everything else, a save included, such as a search,
// reading a feed or asking a catalogue. It may touch the session only in what it reports.
func (g *Group) Go(work func()) {
	g.reporting++
	g.running.Go(func() {
		if fault := guarded(work); fault != nil {
			g.Report(fault)
		}
		g.Report(func() { g.reporting-- })
	})
}

// Report has a function run by the owner of the group. It is for the work of [Group.Go] to call.
func (g *Group) Report(news func()) {
	g.mu.Lock()
	g.news = append(g.news, news)
	g.mu.Unlock()
	g.wake()
}

// ReportSoon is [Group.Report] for progress, which is gathered so that the screen is not drawn for each step.
func (g *Group) ReportSoon(news func()) {
	const pace = 50 * time.Millisecond
	g.mu.Lock()
	defer g.mu.Unlock()
	g.news = append(g.news, news)
	if !g.isWakingSoon {
		g.isWakingSoon = true
		time.AfterFunc(pace, g.wake)
	}
}

func (g *Group) wake() {
	g.mu.Lock()
	g.isWakingSoon = false
	g.mu.Unlock()
	select {
	case g.arrived <- struct{}{}:
	default:
	}
}

// News has a value when there may be something for [Group.TakeNews]. It is nil while no work can report.
func (g *Group) News() <-chan struct{} {
	if g.reporting == 0 {
		return nil
	}
	return g.arrived
}

// TakeNews acts on what has been reported, until a job has the session to itself. It waits for nothing.
func (g *Group) TakeNews() {
	g.mu.Lock()
	g.due, g.news = append(g.due, g.news...), nil
	g.mu.Unlock()
	for len(g.due) > 0 && !g.IsExclusive() && !g.isRetired {
		takeIn := g.due[0]
		g.due = g.due[1:]
		takeIn()
	}
}

// Await finishes jobs and takes in news until no job is left and a condition holds, or nothing
// more can happen. It gives up at a signal, which it returns.
func (g *Group) Await(isMet func() bool, signals <-chan os.Signal) os.Signal {
	for {
		g.TakeNews()
		isOver := g.Job() == nil && (isMet() || g.News() == nil)
		var jobDone <-chan struct{}
		if j := g.Job(); j != nil { // the condition itself may have started it
			jobDone = j.done
		} else if isOver {
			return nil
		}
		select {
		case <-jobDone:
			g.FinishJob()
		case <-g.News():
		case received := <-signals:
			return received
		}
	}
}
