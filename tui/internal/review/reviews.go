// Package review gathers changes that a person goes through before they are made: the fixes of
// a rule or a replacement (revise.go), the summaries of an import (import*.go), and those that
// catalogues have for one record (lookup.go). An accepted one is an ordinary edit of the session.
package review

import (
	"context"

	"epitome/formats/catalogue"
	"epitome/formats/feed"
	"epitome/model"
	"epitome/tui/internal/session"
)

// Options is what reviews take from flags and settings.
type Options struct {
	// Catalogues can be searched for a summary, and FindIn names those to search unless the person chooses others.
	Catalogues []*catalogue.Searcher
	FindIn     []string
	// Feed says how a summary that is found is written.
	Feed       feed.Options
	ReadImport func(context.Context, ImportRequest) (Import, error)
	// Review, if not nil, is gone through at the start.
	Review *Import
}

// Reviews are those of one session.
type Reviews struct {
	Finder  *Finder
	session *session.Session
	options Options
	// revision and imported are the latest queue of each kind.
	revision, imported *Queue
	// imports are all those of the session, whose rows are accounted for at its end.
	imports []*importing
}

// New returns reviews that follow a session, and end with it.
func New(s *session.Session, options Options) *Reviews {
	r := &Reviews{Finder: &Finder{session: s, options: options}, session: s, options: options}
	s.AddFollower(r)
	return r
}

// Next returns the reviews of the session that takes this one's place. The chosen catalogues stay.
func (r *Reviews) Next(s *session.Session) *Reviews {
	options := r.options
	options.Review = nil
	next := New(s, options)
	next.Finder.chosen = r.Finder.chosen
	return next
}

// NoneToResume is what to say when there is no [Reviews.Queue].
var NoneToResume = model.Say("There is no review to resume.", "Il n'y a aucune relecture à reprendre.")

// Queue returns the review that is not finished, or nil. That of an import waits behind a fix or a replacement.
func (r *Reviews) Queue() *Queue {
	for _, q := range []*Queue{r.revision, r.imported} {
		if q != nil && !q.IsFinished() {
			return q
		}
	}
	return nil
}

func (r *Reviews) each() []*Queue {
	var each []*Queue
	if r.revision != nil {
		each = append(each, r.revision)
	}
	for _, im := range r.imports {
		each = append(each, im.queue)
	}
	return each
}

// Followed returns the records of the proposals, as many as a reload can keep track of without being slow.
func (r *Reviews) Followed() []session.Position {
	const most = 20_000
	var positions []session.Position
	for _, q := range r.each() {
		for _, p := range q.proposals {
			if (p.state == waiting || q.IsImport()) && len(positions) < most {
				positions = append(positions, p.Position)
			}
		}
	}
	return positions
}

// Reloaded keeps the proposals on their records, which may have moved.
func (r *Reviews) Reloaded(moveOf session.Mover) {
	for _, q := range r.each() {
		if q.IsImport() {
			q.importing.fail(errReloaded)
		}
		q.decisions = nil
		for i := range q.proposals {
			p := &q.proposals[i]
			move, isHere := moveOf(p.Position)
			switch {
			case !isHere:
			case move.To >= 0:
				p.Record = move.To
			case p.state == waiting:
				p.state = lapsed
			}
		}
	}
	r.Finder.dropLookup()
}
