package tui

import (
	"slices"

	"epitome/model"
	"epitome/tui/internal/form"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

// formView is the session's form on the screen: the focused field open, and the others folded.
type formView struct {
	session *session.Session
	theme   *theme
	keys    keymap

	// canFindSummaries says that there is a catalogue to search.
	canFindSummaries bool
	width            int
	// active says that no panel has the keys.
	active          bool
	mostSuggestions int

	// textShown is the part in sight of the focused text, and fieldShown that of the open field.
	textShown, fieldShown window
	// wheeled says that the wheel has chosen these, and the cursor may be out of sight.
	wheeled bool
	// foldedAway says that some fields are out of sight.
	foldedAway bool
	// tallest is the most lines that the form has had since the cursor came to a field.
	tallest   int
	tallestIn fieldPlace
	// column is where Up and Down aim.
	column     int
	hasColumn  bool
	suggestion int
	// hasMoved says that the last key moved the cursor within its text.
	hasMoved bool
}

// layOut draws the focused field open, and as many of the others folded as fit.
func (v *formView) layOut(height int) []row {
	s := v.session
	notes := v.recordNotes()
	if s.Form.IsEmpty() {
		return atMost(notes, height)
	}
	notes = atMost(notes, (height-leastPane)/3)
	height -= len(notes)

	focused, others := s.Form.Cursor.Field, len(s.Form.Fields)-1
	open := v.openField(height - min(others, max(0, height-leastPane)/4))
	room := height - len(open)
	after := min(others-focused, max(room/2, room-focused))
	before := min(focused, room-after)
	v.foldedAway = before+after < others

	above, below := v.foldedRun(focused-before, focused), v.foldedRun(focused+1, focused+1+after)
	if first := focused - before; first > 0 && before > 0 {
		above[0] = v.moreFields(v.theme.above, first+1, first)
	}
	if last := focused + after; last < others && after > 0 {
		below[after-1] = v.moreFields(v.theme.below, others-last+1, last)
	}
	return slices.Concat(notes, above, open, below)
}

// A fieldPlace tells one field of one record, at one width, from any other.
type fieldPlace struct {
	record               session.Position
	field, fields, width int
}

// steadied keeps the form from shrinking while one field is worked on. Findings
// come and go with every sentence, and what is below would jump each time.
func (v *formView) steadied(rows []row, most int) []row {
	s := v.session
	place := fieldPlace{record: s.Position, field: s.Form.Cursor.Field, fields: len(s.Form.Fields), width: v.width}
	const widestGap = 2
	if place != v.tallestIn || v.tallest > len(rows)+widestGap {
		v.tallest, v.tallestIn = 0, place
	}
	v.tallest = max(len(rows), min(v.tallest, most))
	return filled(rows, v.tallest)
}

// recordNotes are the findings that are in no field, and why the record is locked.
func (v *formView) recordNotes() []row {
	s := v.session
	var notes []row
	for _, f := range s.RecordFindings() {
		notes = append(notes, v.findingRows(f, v.width-2, false)...)
	}
	why := s.Locked()
	switch {
	case s.Entry.NeedsCharset():
		notes = append(notes, v.theme.marked(model.Hint, charsetAdvice(v.keys), v.width-2)...)
	case !why.IsZero() && !s.IsReadOnly() && s.Entry.Err() == nil:
		notes = append(notes, v.theme.marked(model.Hint, why, v.width-2)...)
	}
	return hanging(blank(1), notes)
}

func (v *formView) foldedRun(from, to int) []row {
	var rows []row
	for i := from; i < to; i++ {
		rows = append(rows, v.opening(i, v.foldedField(v.session.Form.Fields[i])))
	}
	return rows
}

// moreFields stands for the outermost field in sight, and those beyond it.
func (v *formView) moreFields(arrow string, count, field int) row {
	t := v.theme
	words := arrow + " " + t.translate(model.Count(count, "more", "more", "autre", "autres"))
	return v.opening(field, t.fit(words, v.width-frameWidth, t.faint))
}

// opening makes a line open a field when it is clicked.
func (v *formView) opening(field int, line row) row {
	return join(blank(2), line).padded(v.width).onClick(v.clicked(func() { v.session.FocusField(field) }))
}

// clicked returns what a click does that is like a command.
func (v *formView) clicked(command func()) func() outcome {
	return func() outcome {
		command()
		v.afterCommand()
		return stay
	}
}

func (v *formView) foldedField(f form.Field) row {
	s := v.session
	t, width := v.theme, v.width-frameWidth
	value, _ := f.Value()
	words, right := s.Standard.Text(value), t.mark(session.Worst(s.FindingsOn(f)))
	switch {
	case !f.Stored:
		words, right = t.translate(model.Say("(empty)", "(vide)")), row{}
	case words == "" && len(value.Subfields) > 0:
		words = value.Subfields[0].Value
	}
	if l, ok := s.Standard.Language(value); ok {
		right = join(t.fit(l.Code, 3, t.faint), blank(2), right)
	}
	tag := t.fit(f.Tag+" ", 4, t.faint)
	words = model.OneParagraph(words[:text.OffsetAt(words, v.width)])
	return spread(join(tag, t.fit(words, width-tag.width-right.width-2, unstyled)), right, width)
}

// scroll moves the focused text, then the open field, then goes to fields that are out of sight.
func (v *formView) scroll(lines int) {
	s := v.session
	next := s.Form.Cursor.Field + max(-1, min(lines, 1))
	switch {
	case v.textShown.canScroll(lines):
		v.textShown.top += lines
		v.wheeled = true
	case v.fieldShown.canScroll(lines):
		v.fieldShown.top += lines
		v.wheeled = true
	case v.foldedAway && v.active && next >= 0 && next < len(s.Form.Fields):
		s.FocusField(next)
		v.afterCommand()
	}
}

// inputHelp says what the focused row is for.
func (v *formView) inputHelp() model.Message {
	s := v.session
	if s.Form.IsEmpty() || s.Form.Field().Former {
		return model.Message{}
	}
	input := s.Describe(s.Form.Row())
	if input.Code == "" {
		return model.Say("%s: %s", "%s : %s", input.Name, input.Help)
	}
	return model.Say("%s: %s", "%s : %s", input.Code, input.Help)
}
