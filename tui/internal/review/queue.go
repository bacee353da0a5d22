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

// Show makes the next proposal that still applies the one at hand, and goes to its record. It reports
// false if there is none, or if a job is still reading the record: it is then to be called again.
func (q *Queue) Show() bool {
	s := q.session
	for q.at < len(q.proposals) && !s.Tasks.IsExclusive() {
		p := &q.proposals[q.at]
		switch {
		case p.state != waiting:
			q.at++
		case p.Position != s.Position:
			s.Read([]session.Position{p.Position}, func(items []session.Item) {
				if _, applies := q.reviewOrLapse(q.at, items[0]); applies {
					s.Show(items[0])
				}
			})
		default:
			if review, applies := q.reviewOrLapse(q.at, s.Item); applies {
				q.Current = review
				q.Current.rivals = len(q.rivalsAfter(q.at))
				return true
			}
		}
	}
	q.Current = Review{}
	return false
}

func (q *Queue) reviewOrLapse(at int, item session.Item) (Review, bool) {
	review, applies := q.review(q.session.Reader(), &q.proposals[at], item)
	if !applies {
		q.proposals[at].state = lapsed
	}
	return review, applies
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

// isSure reports a proposal that waits, and can be accepted along with others.
func (p *proposal) isSure() bool { return p.state == waiting && p.doubt.IsZero() }

// List goes on with those of the first sure proposals that still apply.
func (q *Queue) List(most int, then func([]Review)) {
	var listed []int
	for i := q.at; i < len(q.proposals) && len(listed) < most; i++ {
		if q.proposals[i].isSure() {
			listed = append(listed, i)
		}
	}
	q.session.Read(q.positionsOf(listed), func(items []session.Item) {
		var reviews []Review
		for n, item := range items {
			if review, applies := q.reviewOrLapse(listed[n], item); applies {
				reviews = append(reviews, review)
			}
		}
		then(reviews)
	})
}

func (q *Queue) positionsOf(proposals []int) []session.Position {
	var positions []session.Position
	for _, i := range proposals {
		positions = append(positions, q.proposals[i].Position)
	}
	return positions
}

// Resume is for after the form has had the keys: a proposal that was accepted and then undone counts as skipped.
func (q *Queue) Resume() {
	var made []int
	for _, d := range q.decisions {
		if q.proposals[d.at].state == accepted {
			made = append(made, d.at)
		}
	}
	q.session.Read(q.positionsOf(made), func(items []session.Item) {
		for n, item := range items {
			if p := &q.proposals[made[n]]; fingerprintOfItem(item) == p.base {
				p.state = skipped
			}
		}
	})
	if q.importing != nil {
		q.importing.resume()
	}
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
