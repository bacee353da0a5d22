// Package task runs the editor's slow work off the keyboard, with one life cycle: work starts
// in a [Group], is stopped through its context, and is awaited when the group closes. What it
// finds is acted on by the goroutine that owns the group, and so is a panic.
package task

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
)

// A Group is all the work of one session. It is for one goroutine.
type Group struct {
	ctx     context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup
	job     *Job
	// reporting counts the work that may have news, until its end has been taken in.
	reporting int
	arrived   chan struct{}

	mu   sync.Mutex
	news []func()
}

// NewGroup returns a group that must be closed.
func NewGroup() *Group {
	g := &Group{arrived: make(chan struct{}, 1)}
	g.ctx, g.cancel = context.WithCancel(context.Background())
	return g
}

// Context ends when the group is closed.
func (g *Group) Context() context.Context { return g.ctx }

// Close stops all the work, and waits for it.
func (g *Group) Close() {
	g.cancel()
	g.running.Wait()
}

// Go runs work in a goroutine, and then ended. If work panicked, ended is given a function that panics again,
// for the owner to call: that is where the terminal is restored and the draft is written.
func (g *Group) Go(work func(), ended func(fault func())) {
	g.running.Go(func() {
		defer func() {
			var fault func()
			if cause := recover(); cause != nil {
				trace := fmt.Sprintf("%v\n%s", cause, debug.Stack())
				fault = func() { panic(trace) }
			}
			ended(fault)
		}()
		work()
	})
}

// Report has a function run by the owner of the group.
type Report func(news func())

// GoReporting runs work that goes on beside everything else, a save included, such as reading
// a feed or asking a catalogue. It may touch the session only in what it reports.
func (g *Group) GoReporting(work func(Report)) {
	g.reporting++
	g.Go(func() { work(g.report) }, func(fault func()) {
		if fault != nil {
			g.report(fault)
		}
		g.report(func() { g.reporting-- })
	})
}

func (g *Group) report(news func()) {
	g.mu.Lock()
	g.news = append(g.news, news)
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

// TakeNews acts on what has been reported, unless a job has the session to itself. It waits for nothing.
func (g *Group) TakeNews() {
	if g.job != nil && g.job.Pace == Exclusive {
		return
	}
	g.mu.Lock()
	news := g.news
	g.news = nil
	g.mu.Unlock()
	for _, takeIn := range news {
		takeIn()
	}
}
