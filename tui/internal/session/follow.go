package session

import (
	"slices"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/form"
)

// A Follower holds on to records of a session, as a review does.
type Follower interface {
	// Followed returns the records that a reload is to keep track of.
	Followed() []Position
	// Reloaded says what became of them.
	Reloaded(moveOf Mover)
	// End is called as the session closes, once its work has stopped and before its files are closed.
	End()
}

// AddFollower has a follower told of reloads and of the end.
func (s *Session) AddFollower(f Follower) { s.followers = append(s.followers, f) }

// follow takes in that some records of a catalogue have been read again, in their places.
func (s *Session) follow(file int, moves map[int]formats.Move) {
	s.history.rebase(func(at Position) (formats.Move, bool) {
		move, moved := moves[at.Record]
		return move, moved && at.File == file
	})
	_, moved := moves[s.Position.Record]
	if moved && s.Position.File == file {
		s.reopen(s.Reader().Peek(s.Position))
	}
}

// reloaded takes in that a whole file has been read again. A record with no move is lost track of.
// It is the end of a job, and reads the record that is to be at hand.
func (s *Session) reloaded(file int, moves map[int]formats.Move) (finish func()) {
	moveOf := func(at Position) (formats.Move, bool) {
		move, known := moves[at.Record]
		if !known {
			move.To = -1
		}
		return move, at.File == file
	}
	r := s.Reader()
	r.standards = renumbered(r.standards, moveOf)
	move, isHere := moveOf(s.Position)
	to := Position{File: file, Record: move.To}
	if move.To < 0 {
		to.Record = min(s.Position.Record, s.Files[file].Index().Records-1)
	}
	item, err := r.Peek(to)
	return func() {
		s.history.rebase(moveOf)
		for _, f := range s.followers {
			f.Reloaded(moveOf)
		}
		s.standards, s.noticed = r.standards, renumbered(s.noticed, moveOf)
		s.Suggester.sources, s.Problems.last = &sources{}, problemKey{}
		switch {
		case !isHere:
		case move.To >= 0:
			s.reopen(item, err)
		default:
			s.arrive(item, err)
		}
	}
}

// A Mover says what became of a record, and reports false if nothing did.
type Mover func(Position) (formats.Move, bool)

func renumbered[V any](values map[Position]V, moveOf Mover) map[Position]V {
	kept := map[Position]V{}
	for at, value := range values {
		move, moved := moveOf(at)
		if moved {
			at.Record = move.To
		}
		if at.Record >= 0 {
			kept[at] = value
		}
	}
	return kept
}

// reopen keeps the cursor in the same field of the form, though others may have come before it in the record.
func (s *Session) reopen(item Item, err error) {
	was := s.Form
	if s.arrive(item, err) && was.Cursor.Field < len(s.Form.Fields) && !was.IsEmpty() {
		s.Form.Cursor = s.Form.Following(s.Standard.Field(), was, s.Form.Fields[was.Cursor.Field].At)
	}
}

// rebase makes the history fit records that were read again, so that undoing a
// step takes back the person's work and leaves that of others.
func (h *history) rebase(moveOf Mover) {
	h.seal()
	h.done = rebased(h.done, moveOf, true)
	h.undone = rebased(h.undone, moveOf, false)
}

// rebased goes through steps from the present outwards: backwards through those
// that are done, forwards through those that are undone.
func rebased(steps []step, moveOf Mover, backwards bool) []step {
	trails := map[Position]*trail{}
	var kept []step
	for _, st := range slices.Backward(steps) {
		changes := st.changes
		if backwards {
			changes = inverted(changes)
		}
		st.changes = nil
		for _, c := range changes {
			move, moved := moveOf(c.Position)
			if moved {
				if trails[c.Position] == nil {
					trails[c.Position] = &trail{old: move.Was, now: move.Now, isLost: move.To < 0}
				}
				c.Edits = trails[c.Position].advance(c.Edits)
				c.Record = move.To
			}
			if c.Edits != nil {
				st.changes = append(st.changes, c)
			}
		}
		if st.changes == nil {
			continue
		}
		if backwards {
			st.changes = inverted(st.changes)
		}
		st.before = st.before.following(moveOf, st.changes[0].Position)
		st.after = st.after.following(moveOf, st.changes[0].Position)
		kept = append(kept, st)
	}
	slices.Reverse(kept)
	return kept
}

// A trail is one record at some point of its history, in the old reading and in
// the new. Both are nil if the two are the same.
type trail struct {
	old, now *model.Record
	// isLost says that the history cannot be followed further: the record is gone,
	// or someone else has changed the field.
	isLost bool
}

// advance returns the edits that do to the new reading what these do to the old.
func (t *trail) advance(edits []model.Edit) []model.Edit {
	switch {
	case t.isLost:
		return nil
	case t.old == nil:
		return edits
	}
	old, fits := t.old.Apply(edits...)
	now, conflicts := formats.Merge(*t.old, old, *t.now)
	if !fits || conflicts != nil {
		t.isLost = true
		return nil
	}
	edits = model.Diff(*t.now, now)
	t.old, t.now = &old, &now
	return edits
}

// following drops the form of a record that was read again, since its fields may have moved.
func (v view) following(moveOf Mover, instead Position) view {
	move, moved := moveOf(v.at)
	if !moved {
		return v
	}
	v.at.Record, v.form = move.To, form.Form{}
	if move.To < 0 {
		v.at = instead
	}
	return v
}
