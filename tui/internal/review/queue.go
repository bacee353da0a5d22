package review

import (
	"epitome/model"
	"epitome/tui/internal/session"
)

// A Queue is changes to many records, gathered and not yet made, that a person goes through: those of a fix, of a
// replacement or of an import. An accepted one is an ordinary edit.
type Queue struct {
	Name model.Message
	// Notes tell how the sources of an import were read.
	Notes []model.Message
	// Current is the proposal at hand, once [Queue.Show] has reported one.
	Current Review

	reviews   *Reviews
	session   *session.Session
	proposals []proposal
	// at indexes the proposal at hand; none before it is waiting.
	at        int
	decisions []decision
	// revise works a change out again for a record that has changed. An import has none.
	revise func(session.Item) (model.Record, int)
	// none is what to say if nothing would change.
	none model.Message
	// leftAlone counts the records that would change, but may not.
	leftAlone int
	// relinked counts the records in which a link would change, if that may come as a surprise.
	relinked     int
	watchesLinks bool
	importing    *importing
}

// A decision is one that [Queue.Back] can take back.
type decision struct {
	at int
	// steps is the length of the history once the proposal was made, and made the record then.
	steps int
	made  fingerprint
}

// IsFinished reports that no proposal waits, and that no more will come.
func (q *Queue) IsFinished() bool { return q.Waiting() == 0 && !q.IsGathering() }

// Waiting counts the proposals that have had no decision.
func (q *Queue) Waiting() int {
	records, _ := q.tally(waiting)
	return records
}

// Doubtful counts the waiting proposals that only a person who has seen them can accept.
func (q *Queue) Doubtful() int {
	count := 0
	for _, p := range q.proposals {
		if p.state == waiting && !p.doubt.IsZero() {
			count++
		}
	}
	return count
}

// Place returns the number of the proposal at hand, and how many there are.
func (q *Queue) Place() (number, total int) { return min(q.at+1, len(q.proposals)), len(q.proposals) }

// Show makes the next proposal that still applies the one at hand, and goes to its record.
// It reports false if there is none.
func (q *Queue) Show() bool {
	for ; q.at < len(q.proposals); q.at++ {
		p := &q.proposals[q.at]
		if p.state != waiting {
			continue
		}
		review, applies := q.review(p)
		if applies && (p.Position == q.session.Position || q.session.Go(p.Position)) {
			q.Current = review
			q.Current.rivals = len(q.rivalsAfter(q.at))
			return true
		}
		p.state = lapsed
	}
	q.Current = Review{}
	return false
}

// rivalsAfter returns the proposals that follow one for the same record. Only one of them all can be made.
func (q *Queue) rivalsAfter(at int) []proposal {
	end := at + 1
	for end < len(q.proposals) && q.proposals[end].Position == q.proposals[at].Position {
		end++
	}
	return q.proposals[at+1 : end]
}

func (q *Queue) setRivals(at int, state proposalState) {
	rivals := q.rivalsAfter(at)
	for i := range rivals {
		rivals[i].state = state
	}
}

// List returns the first proposals that are waiting and still apply.
func (q *Queue) List(most int) []Review {
	var reviews []Review
	for i := q.at; i < len(q.proposals) && len(reviews) < most; i++ {
		p := &q.proposals[i]
		if p.state != waiting || !p.doubt.IsZero() {
			continue
		}
		review, applies := q.review(p)
		if !applies {
			p.state = lapsed
			continue
		}
		reviews = append(reviews, review)
	}
	return reviews
}

// Accept makes the proposal at hand, as one step to undo, and reports whether it could.
func (q *Queue) Accept() bool {
	s := q.session
	if q.at == len(q.proposals) || q.proposals[q.at].state != waiting {
		return false
	}
	p := &q.proposals[q.at]
	review, applies := q.review(p)
	if !applies {
		p.state = lapsed
		return false
	}
	if p.base != fingerprintOf(q.Current.Record) { // it was worked out again, and is to be seen first
		s.Warn(session.ErrStale)
		return false
	}
	if !s.Apply(q.Name, []session.Change{p.Change}) {
		return false
	}
	p.state = accepted
	q.setRivals(q.at, skipped)
	taken := decision{at: q.at, steps: s.Steps(), made: fingerprintOf(review.Proposed)}
	q.decisions = append(q.decisions, taken)
	return true
}

// Edit accepts the proposal at hand, and puts the cursor in what it wrote.
func (q *Queue) Edit() bool {
	if !q.Accept() {
		return false
	}
	focusNew(q.session, q.Current)
	return true
}

func focusNew(s *session.Session, r Review) {
	if added := r.NewSummaries(); len(added) > 0 && s.Form.FieldAt(added[0]) >= 0 {
		s.FocusField(s.Form.FieldAt(added[0]))
	}
}

// Skip leaves the record of the proposal at hand as it is.
func (q *Queue) Skip() {
	if q.at < len(q.proposals) && q.proposals[q.at].state == waiting {
		q.proposals[q.at].state = skipped
		q.decisions = append(q.decisions, decision{at: q.at})
	}
}

var (
	noDecisionYet = model.Say(
		"There is no decision to undo.",
		"Il n'y a aucune décision à annuler.")
	editedSince = model.Say(
		"There have been edits since that proposal was accepted. Leave the review, and undo from the form.",
		"Il y a eu des modifications depuis cette proposition. "+
			"Quittez la relecture, puis annulez depuis le formulaire.")
)

// Back takes back the last decision on a single proposal, which then waits again.
func (q *Queue) Back() {
	s := q.session
	if len(q.decisions) == 0 {
		s.Say(noDecisionYet)
		return
	}
	last := q.decisions[len(q.decisions)-1]
	p := &q.proposals[last.at]
	if p.state == accepted && q.recordOf(p) != p.base {
		if s.Steps() != last.steps || q.recordOf(p) != last.made {
			s.Warn(editedSince)
			return
		}
		s.Undo()
	}
	p.state = waiting
	q.setRivals(last.at, waiting)
	q.at = min(q.at, last.at)
	q.decisions = q.decisions[:len(q.decisions)-1]
}

// Resume is for after the form has had the keys: a proposal that was accepted and then undone counts as skipped.
func (q *Queue) Resume() {
	for _, d := range q.decisions {
		if p := &q.proposals[d.at]; p.state == accepted && q.recordOf(p) == p.base {
			p.state = skipped
		}
	}
	if q.importing != nil {
		q.importing.resume()
	}
}

func (q *Queue) recordOf(p *proposal) fingerprint {
	item, err := q.session.Peek(p.Position)
	if err != nil {
		return 0
	}
	return fingerprintOf(item.Whole().Record)
}

// AcceptRest returns a scan that makes all the waiting proposals but the doubtful, as one step to undo.
// If it is stopped before its end, it makes none.
func (q *Queue) AcceptRest() *session.Scan {
	var rest []session.Position
	indexes := map[session.Position]int{}
	for i, p := range q.proposals {
		if p.state == waiting && p.doubt.IsZero() {
			rest = append(rest, p.Position)
			indexes[p.Position] = i
		}
	}
	var changes []session.Change
	scan := q.session.ScanOf(rest, func(at session.Position) bool {
		p := &q.proposals[indexes[at]]
		if _, applies := q.review(p); applies {
			changes = append(changes, p.Change)
		} else {
			p.state = lapsed
		}
		return true
	})
	scan.OnFinish(func() {
		if len(changes) == 0 || !q.session.Apply(q.Name, changes) {
			return
		}
		for _, c := range changes {
			q.proposals[indexes[c.Position]].state = accepted
		}
		q.decisions = nil
	})
	return scan
}

// Leave is for when the person turns from the review to something else. No catalogue is asked meanwhile, and a fix
// or a replacement that was only looked at is dropped.
func (q *Queue) Leave() {
	switch {
	case q.importing != nil:
		q.importing.pause()
	case q.Progress().IsZero() && q == q.reviews.revision:
		q.reviews.revision = nil
	}
}
