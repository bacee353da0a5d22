package review

import (
	"slices"

	"epitome/model"
	"epitome/tui/internal/session"
)

// Accept makes the proposal at hand, as one step to undo, and reports whether it could.
func (q *Queue) Accept() bool {
	s := q.session
	if q.at == len(q.proposals) || q.proposals[q.at].state != waiting {
		return false
	}
	p := &q.proposals[q.at]
	if p.Position != s.Position { // it is yet to be shown
		return false
	}
	review, applies := q.reviewOrLapse(q.at, s.Item)
	if !applies {
		return false
	}
	if p.base != fingerprintOf(q.Current.Record) { // it was worked out again, and is to be seen first
		s.Warn(session.ErrStale)
		return false
	}
	if !s.Apply(q.Name, p.Edits) {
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
	s.Read(q.positionsOf([]int{last.at}), func(items []session.Item) {
		p, now := &q.proposals[last.at], fingerprintOfItem(items[0])
		if p.state == accepted && now != p.base {
			if s.Steps() != last.steps || now != last.made {
				s.Warn(editedSince)
				return
			}
			s.Undo()
		}
		p.state = waiting
		q.setRivals(last.at, waiting)
		q.at = min(q.at, last.at)
		q.decisions = q.decisions[:len(q.decisions)-1]
	})
}

// AcceptRest returns a scan that makes all the waiting proposals but the doubtful, as one step to undo.
// If it is stopped before its end, it makes none.
func (q *Queue) AcceptRest() *session.Scan {
	// The scan works on copies, since the screen counts the proposals meanwhile.
	rest := map[session.Position]*proposal{}
	var indexes []int
	for i, p := range q.proposals {
		if p.isSure() {
			p.state = lapsed
			rest[p.Position], indexes = &p, append(indexes, i)
		}
	}
	r := q.session.Reader()
	isWanted := func(at session.Position) bool { return rest[at] != nil }
	scan := q.session.Survey(isWanted, func(item session.Item) {
		if _, applies := q.review(r, rest[item.Position], item); applies {
			rest[item.Position].state = waiting
		}
	})
	scan.OnFinish(func() {
		for _, i := range indexes {
			q.proposals[i] = *rest[q.proposals[i].Position]
		}
		q.acceptAll(slices.DeleteFunc(indexes, func(i int) bool { return q.proposals[i].state == lapsed }))
	})
	return scan
}

func (q *Queue) acceptAll(proposals []int) {
	if len(proposals) == 0 {
		return
	}
	var changes []session.Change
	for _, i := range proposals {
		changes = append(changes, q.proposals[i].Change)
	}
	q.session.ApplyAll(q.Name, changes, func() {
		for _, i := range proposals {
			q.proposals[i].state = accepted
		}
		q.decisions = nil
	})
}
