package session

import (
	"slices"

	"epitome/model"
	"epitome/tui/internal/form"
)

// Apply makes some edits to the record at hand as one step, and reports whether they still fit it.
func (s *Session) Apply(name model.Message, edits []model.Edit) bool {
	r, fits := s.Record.Apply(edits...)
	if !fits {
		s.Warn(ErrStale)
		return false
	}
	was := s.Form
	s.commit(name, false, r, func() {
		s.buildForm()
		s.keepCursor(was)
	})
	return true
}

// ApplyAll makes changes to any records as one step, and goes on. It makes none
// if one of the records cannot be read, or is no longer as its change expects.
func (s *Session) ApplyAll(name model.Message, changes []Change, then func()) {
	before := s.view()
	s.change(changes, s.Position, func(isThere bool) {
		if isThere {
			s.keepCursor(before.form)
		}
		s.history.push(step{name: name, changes: changes, before: before, after: s.view()})
		then()
	})
}

func (s *Session) keepCursor(was form.Form) {
	if !s.Form.IsEmpty() && !was.IsEmpty() {
		s.refocus(was.Field().At, was)
	}
}

// change makes all of some changes and then goes to a record, or makes none and says why.
func (s *Session) change(changes []Change, to Position, then func(isThere bool)) {
	atHand := s.Position
	s.withReader(changingRecords, func(r Reader) func() {
		alterations, err := r.putAll(changes, atHand)
		if err != nil {
			return func() { s.Warn(err) }
		}
		item, err := r.Peek(to)
		return func() {
			for _, a := range alterations {
				s.notify(a)
			}
			s.history.seal()
			then(s.arrive(item, err))
		}
	})
}

func (r Reader) putAll(changes []Change, atHand Position) ([]alteration, error) {
	var alterations []alteration
	for n, c := range changes {
		item, err := r.put(c)
		if err != nil {
			for _, undo := range inverted(changes[:n]) {
				_, _ = r.put(undo) // it was made a moment ago; failing that, it shows as unsaved
			}
			return nil, err
		}
		alterations = append(alterations, item.alteration(c.Edits, atHand))
	}
	return alterations, nil
}

// put returns the record as it has become.
func (r Reader) put(c Change) (Item, error) {
	item, err := r.Peek(c.Position)
	if err != nil {
		return item, err
	}
	item = item.Whole()
	changed, fits := item.Record.Apply(c.Edits...)
	if !fits {
		return item, ErrStale
	}
	item.Record = changed
	r.files[c.File].Put(item.Entry, changed)
	return item, nil
}

// An alteration is a change to a summary that a record came with. The zero value is none.
type alteration struct {
	at Position
	// notice is what the standard asks of someone who makes one, if anything.
	notice model.Message
}

// alteration looks at the edits that the item has just had.
func (item Item) alteration(edits []model.Edit, atHand Position) alteration {
	stored := item.Entry.Record()
	isAltered := func(i int) bool {
		field := stored.Fields[i]
		isTouched := func(e model.Edit) bool { return slices.ContainsFunc(e.Old, field.Equal) }
		isKept := func(f model.Field) bool { return f.Tag == field.Tag && slices.Equal(f.Subfields, field.Subfields) }
		return slices.ContainsFunc(edits, isTouched) && !slices.ContainsFunc(item.Record.Fields, isKept)
	}
	if !slices.ContainsFunc(item.Standard.Abstracts(stored), isAltered) {
		return alteration{}
	}
	if item.Position != atHand {
		stored = model.Record{} // the notice without one record's particulars
	}
	return alteration{at: item.Position, notice: item.Standard.Notice(stored)}
}

// notify gives the notice of a record once.
func (s *Session) notify(a alteration) {
	if !a.notice.IsZero() && !s.noticed[a.at] {
		s.noticed[a.at], s.Notice = true, a.notice
	}
}
