package task

import (
	"context"
	"time"

	"epitome/model"
)

// Job is the slow part of a flow, which runs in a goroutine of its own. Whoever presents
// the session waits for [Job.Done] of the latest one, and then calls [Group.FinishJob].
type Job struct {
	// Name says what is going on.
	Name model.Message
	// Pace says what becomes of keys meanwhile.
	Pace Pace
	// CanStop says that [Job.Stop] has an effect.
	CanStop bool
	// Began is set as it starts.
	Began time.Time
	// IsSlow is for the presenter to set, once it has waited long enough for a Quick or Brief job.
	IsSlow bool

	stop   context.CancelFunc
	done   chan struct{}
	finish func()
	after  []func()
}

// Pace is how a job goes along with typing.
type Pace int

// The paces.
const (
	// Exclusive: nothing may be done to the session until the job is finished.
	Exclusive Pace = iota
	// Quick is Exclusive for a part of a keystroke, such as reading a record. It is not
	// shown unless it is slow, and it may start while another job is under way.
	Quick
	// Brief: it is mostly over at once, and what is typed next is meant for after it.
	Brief
	// Behind: typing does not wait.
	Behind
)

// Done is closed when the slow part is over.
func (j *Job) Done() <-chan struct{} { return j.done }

// Stop asks the job to give up. It is still to be finished.
func (j *Job) Stop() { j.stop() }

// Job returns the latest job that is under way, or nil.
func (g *Group) Job() *Job {
	if len(g.jobs) == 0 {
		return nil
	}
	return g.jobs[len(g.jobs)-1]
}

// IsExclusive reports that a job has the session to itself.
func (g *Group) IsExclusive() bool {
	j := g.Job()
	return j != nil && (j.Pace == Exclusive || j.Pace == Quick)
}

// Start runs work, which must not touch the session. It returns what to do next, which may.
func (g *Group) Start(j Job, work func(ctx context.Context) (finish func())) {
	ctx, stop := context.WithCancel(g.ctx)
	j.Began, j.stop, j.done = time.Now(), stop, make(chan struct{})
	g.jobs = append(g.jobs, &j)
	g.running.Go(func() {
		if fault := guarded(func() { j.finish = work(ctx) }); fault != nil {
			j.finish = fault
		}
		stop()
		close(j.done)
	})
}

// StartReading is [Group.Start] for work that only reads a disk. If the job is stopped, it
// goes on with stopped, and nothing waits for a disk that has hung.
func (g *Group) StartReading(j Job, work func() (finish func()), stopped func()) {
	j.CanStop = true
	g.Start(j, func(ctx context.Context) func() {
		done := make(chan func(), 1)
		go func() {
			if fault := guarded(func() { done <- work() }); fault != nil {
				done <- fault
			}
		}()
		select {
		case finish := <-done:
			return finish
		case <-ctx.Done():
			return stopped
		}
	})
}

// AfterQuick runs a function once no Quick job is under way, which may be at once.
func (g *Group) AfterQuick(then func()) {
	if j := g.Job(); j != nil && j.Pace == Quick {
		j.after = append(j.after, then)
		return
	}
	then()
}

// FinishJob waits for the latest job, and goes on with its flow.
func (g *Group) FinishJob() {
	j := g.Job()
	<-j.done
	g.jobs = g.jobs[:len(g.jobs)-1]
	j.finish()
	for _, then := range j.after {
		g.AfterQuick(then)
	}
}

// FinishJobs goes on until no job is left.
func (g *Group) FinishJobs() {
	for g.Job() != nil {
		g.FinishJob()
	}
}
