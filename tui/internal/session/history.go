package session

import (
	"slices"

	"epitome/model"
	"epitome/tui/internal/form"
)

// A step is one action, as invertible edits, with the form on each side of it.
type step struct {
	name          model.Message
	changes       []Change
	before, after view
}

// Change is some edits to one record.
type Change struct {
	Position
	Edits []model.Edit
}

// inverted returns the changes that take some back.
func inverted(changes []Change) []Change {
	undo := make([]Change, 0, len(changes))
	for _, c := range slices.Backward(changes) {
		undo = append(undo, Change{Position: c.Position, Edits: model.Invert(c.Edits)})
	}
	return undo
}

type view struct {
	at       Position
	standard *model.Standard
	// form is empty if the record has been read again since.
	form form.Form
}

type history struct {
	done, undone []step
	// run names the step that more of the same may join, and base is the record before it.
	run  model.Message
	base model.Record
	// emptied is set by the step that took the last character of a field.
	emptied emptiedField
}

// seal ends a run of typing, so that what follows is undone apart from it.
func (h *history) seal() { h.run = model.Message{} }

// isTyping reports that the last thing done was to type or to delete a character.
func (h *history) isTyping() bool { return h.run == typing || h.run == deleting }

func (h *history) push(st step) {
	h.done, h.undone = append(h.done, st), nil
	h.seal()
}

func (s *Session) view() view {
	v := view{at: s.Position, standard: s.Standard, form: s.Form}
	v.form.Cursor.Marked = false // after an undo, the arrows move as usual
	return v
}

// commit makes r the record at hand, and has arrange make its form. With joins,
// it is one step with the last if that has the same name and nothing came between.
func (s *Session) commit(name model.Message, joins bool, r model.Record, arrange func()) {
	h, before, old := &s.history, s.view(), s.Record
	s.Record = r
	s.File().Put(s.Entry, r)
	arrange()
	s.check()
	edits := model.Diff(old, r)
	s.notify(s.alteration(edits, s.Position))
	if joins && h.run == name {
		last := &h.done[len(h.done)-1]
		last.changes[0].Edits, last.after = model.Diff(h.base, r), s.view()
		return
	}
	h.push(step{name: name, changes: []Change{{Position: s.Position, Edits: edits}}, before: before, after: s.view()})
	if joins {
		h.run, h.base = name, old
	}
}

// ErrStale is a change that no longer fits its record.
var ErrStale = model.Say(
	"A record has changed since, so nothing was done.",
	"Une notice a changé entre-temps : rien n'a été fait.")

// restructure commits edits that call for a new form; focus then places the cursor.
// It may add to the status, which is therefore set before.
func (s *Session) restructure(name model.Message, edits []model.Edit, focus func()) {
	r, fits := s.Record.Apply(edits...)
	if !fits {
		s.Warn(ErrStale)
		return
	}
	r, _ = s.keepInStep(r)
	s.commit(name, false, r, func() {
		s.Form = form.New(s.Standard, r)
		focus()
	})
}

// Undo takes back the last action, in whichever record it was.
func (s *Session) Undo() {
	h := &s.history
	if len(h.done) == 0 {
		s.Say(model.Say("Nothing to undo.", "Rien à annuler."))
		return
	}
	st := h.done[len(h.done)-1]
	s.replay(inverted(st.changes), st.before, func() {
		h.done, h.undone = h.done[:len(h.done)-1], append(h.undone, st)
		s.Say(model.Say("Undone: %s.", "Annulé : %s.", st.name))
	})
}

// Redo makes again what was last undone.
func (s *Session) Redo() {
	h := &s.history
	if len(h.undone) == 0 {
		s.Say(model.Say("Nothing to redo.", "Rien à rétablir."))
		return
	}
	st := h.undone[len(h.undone)-1]
	s.replay(st.changes, st.after, func() {
		h.undone, h.done = h.undone[:len(h.undone)-1], append(h.done, st)
		s.Say(model.Say("Redone: %s.", "Rétabli : %s.", st.name))
	})
}

// replay makes the changes of a step, returns to a view, and goes on. It does nothing if one of them does not fit.
func (s *Session) replay(changes []Change, v view, then func()) {
	s.change(changes, v.at, func(isThere bool) {
		switch {
		case !isThere:
		case s.Standard == v.standard && !v.form.IsEmpty():
			s.Form = v.form
		case len(changes) > 0 && changes[0].Position == v.at:
			s.focusEdit(changes[0].Edits)
		}
		then()
	})
}

// focusEdit goes to the field that some edits to the record at hand ended on.
func (s *Session) focusEdit(edits []model.Edit) {
	if len(edits) == 0 {
		return
	}
	field := s.Form.FieldAt(edits[len(edits)-1].At)
	if field >= 0 {
		s.FocusField(field)
	}
}

// Steps counts the actions that can be undone.
func (s *Session) Steps() int { return len(s.history.done) }
