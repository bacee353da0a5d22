package tui

import (
	"context"

	"epitome/model"
	"epitome/tui/internal/review"
	"epitome/tui/internal/session"
	"epitome/tui/internal/task"
)

// preview gathers a fix or a replacement, and lists its changes before any is made.
func (e *editor) preview(q *review.Queue, scan *session.Scan) {
	e.await(scan, never, func() {
		switch {
		case !scan.IsWhole():
		case q.IsFinished():
			e.Say(q.Outcome())
		default:
			e.openQueue(q).showList()
			if !q.Caution().IsZero() {
				e.Warn(q.Caution())
			}
		}
	})
}

func (e *editor) goThrough(q *review.Queue) { e.obey(e.openQueue(q).showNext()) }

func (e *editor) resumeReview() {
	q := e.reviews.Queue()
	switch {
	case q != nil:
		q.Resume()
		e.goThrough(q)
	case e.unconcluded != nil:
		e.concludeReview(e.unconcluded)
	default:
		e.Say(review.NoneToResume)
	}
}

func (e *editor) openQueue(q *review.Queue) *queuePanel {
	p := &queuePanel{theme: e.theme, session: e.Session, queue: q, display: e.display.options}
	p.acceptRest = func() { e.acceptRest(p) }
	p.conclude = func() { e.concludeReview(q) }
	p.leave = func() { e.leaveReview(q) }
	e.panel = p
	return p
}

func (e *editor) acceptRest(p *queuePanel) {
	q := p.queue
	wasWhole := p.list != nil && !q.IsImport() && q.Progress().IsZero()
	e.await(q.AcceptRest(), never, func() {
		if !wasWhole || !q.HasAccepted() {
			e.obey(p.showNext())
			return
		}
		e.panel = nil
		e.Say(model.Say("%s %s undoes it all.", "%s %s annule le tout.", q.Outcome(), e.keys.nameOf(undoAction)))
	})
}

func (e *editor) leaveReview(q *review.Queue) {
	q.Leave()
	switch {
	case e.reviews.Queue() == q:
		e.Say(model.Say("%s resumes the review.", "%s reprend la relecture.", e.keys.nameOf(resumeAction)))
	case q.IsImport() && q.HasAccepted():
		e.unconcluded = q
		e.Say(model.Say(
			"%s %s shows what became of the other rows.",
			"%s %s montre ce qu'il est advenu des autres lignes.", q.Outcome(), e.keys.nameOf(resumeAction)))
	case q.HasAccepted():
		e.Say(q.Outcome())
	}
}

// concludeReview ends on a page, so that a key too many does not type into the form.
func (e *editor) concludeReview(q *review.Queue) {
	e.unconcluded = nil
	if question := q.ColumnQuestion(); question != nil {
		e.pickColumn(question)
		return
	}
	counting := task.Job{Name: model.Say("Counting…", "Décompte…"), Pace: task.Quick}
	e.Tasks.Start(counting, func(context.Context) func() {
		account := q.Account()
		return func() { e.showConclusion(q, account) }
	})
}

func (e *editor) showConclusion(q *review.Queue, account []model.Message) {
	t, failure := e.theme, q.Failure()
	if failure != nil && account == nil {
		e.Warn(model.Say("%s.", "%s.", failure))
		return
	}
	outcome := q.Outcome()
	if q.HasAccepted() {
		outcome = model.Say("%s Not saved yet.", "%s Rien n'est encore enregistré.", outcome)
	}
	e.panel = newPager(t, func(d *document) {
		d.title = t.translate(model.Say("End of the review: %s", "Fin de la relecture : %s", q.Name))
		d.add(t.translate(outcome), t.bold)
		if failure != nil {
			d.add(t.translate(model.Say("Stopped early: %s.", "Interrompu : %s.", failure)), t.severity[model.Warning])
		}
		for _, lines := range [][]model.Message{account, q.Notes} {
			d.gap()
			for _, line := range lines {
				d.add(t.translate(line), unstyled).indent = 2
			}
		}
	})
}
