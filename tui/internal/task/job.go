package task

import (
	"context"

	"epitome/model"
)

// Job is the slow part of a flow, which runs in a goroutine of its own. There is
// one at a time. Whoever presents the session waits for [Job.Done], and then
// calls [Group.FinishJob].
type Job struct {
	// Name says what is going on.
	Name model.Message
	// Pace says what becomes of keys meanwhile.
	Pace Pace
	// CanStop says that [Job.Stop] has an effect.
	CanStop bool

	stop   context.CancelFunc
	done   chan struct{}
	finish func()
}

// Pace is how a job goes along with typing.
type Pace int

// The paces.
const (
	// Exclusive: nothing may be done to the session until the job is finished.
	Exclusive Pace = iota
	// Brief: it is mostly over at once, and what is typed next is meant for after it.
	Brief
	// Behind: typing does not wait.
	Behind
)

// Done is closed when the slow part is over.
func (j *Job) Done() <-chan struct{} { return j.done }

// Stop asks the job to give up. It is still to be finished.
func (j *Job) Stop() { j.stop() }

// Job returns the job under way, or nil.
func (g *Group) Job() *Job { return g.job }

// Start runs work, which must not touch the session. It returns what to do next, which may.
func (g *Group) Start(j Job, work func(ctx context.Context) (finish func())) {
	ctx, stop := context.WithCancel(g.ctx)
	j.stop, j.done = stop, make(chan struct{})
	g.job = &j
	g.Go(func() { j.finish = work(ctx) }, func(fault func()) {
		if fault != nil {
			j.finish = fault
		}
		stop()
		close(j.done)
	})
}

// FinishJob waits for the job under way, and goes on with its flow.
func (g *Group) FinishJob() {
	j := g.job
	<-j.done
	g.job = nil
	j.finish()
}

// FinishJobs goes on until no job is left.
func (g *Group) FinishJobs() {
	for g.job != nil {
		g.FinishJob()
	}
}
