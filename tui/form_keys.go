package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/form"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
	"epitome/tui/internal/textbox"
)

var (
	selectUpKey       = bind("shift+up")
	selectDownKey     = bind("shift+down")
	previousChoiceKey = bind("left")
	nextChoiceKey     = bind("right")
)

// press handles a key that is no action.
func (v *formView) press(k tea.KeyMsg) {
	s := v.session
	s.Status, v.wheeled = session.Status{}, false
	marked := s.Form.Cursor.Marked
	switch {
	case matches(k, selectUpKey), marked && matches(k, upKey):
		v.selectVertically(-1)
	case matches(k, selectDownKey), marked && matches(k, downKey):
		v.selectVertically(1)
	case matches(k, upKey):
		v.moveVertically(-1)
	case matches(k, downKey):
		v.moveVertically(1)
	default:
		v.edit(k)
		v.afterCommand()
		editing, isEditing := textbox.KeyFor(k)
		v.hasMoved = isEditing && !editing.Deletes() && s.Form.Row().Kind != form.IndicatorRow
	}
}

// afterCommand forgets what only holds between one vertical move and the next.
func (v *formView) afterCommand() {
	v.hasColumn, v.suggestion, v.wheeled, v.hasMoved = false, 0, false, false
}

func (v *formView) edit(k tea.KeyMsg) {
	s := v.session
	box, isChoice := s.Form.Box(), s.Form.Row().Kind == form.IndicatorRow
	editing, isEditing := textbox.KeyFor(k)
	switch {
	case k.Type == tea.KeyEscape:
		v.escape()
	case matches(k, enterKey):
		v.enter()
	case k.Paste:
		s.Clipboard.Paste(string(k.Runes))
	case textbox.IsText(k):
		s.Type(string(k.Runes))
	case !isEditing || s.Form.IsEmpty():
	case isChoice && matches(k, previousChoiceKey):
		s.StepIndicator(-1)
	case isChoice && matches(k, nextChoiceKey):
		s.StepIndicator(1)
	case editing.Deletes():
		s.Delete(box.Reach(editing), editing.ByCharacter && !box.HasSelection())
	default:
		s.SetCaret(box.After(editing).Caret)
	}
}

// escape closes the notice, the suggestions and the selection.
func (v *formView) escape() {
	s := v.session
	cursor := s.Form.Cursor
	if s.Notice.IsZero() && v.suggestions() == nil && !cursor.Selecting {
		s.Say(model.Say(
			"%s quits; %s lists every action.",
			"%s pour quitter ; %s pour toutes les actions.", v.keys.nameOf(quitAction), v.keys.nameOf(paletteAction)))
	}
	s.Notice = model.Message{}
	s.Focus(cursor.At(cursor.Offset))
}

func (v *formView) enter() {
	s := v.session
	if all := v.suggestions(); all != nil {
		s.Suggester.Accept(all[min(v.suggestion, len(all)-1)])
	} else if s.Describe(s.Form.Row()).Role == model.RoleText {
		s.Say(model.Say(
			"A summary is one paragraph. %s goes to the next input; %s starts another summary.",
			"Un résumé forme un seul paragraphe. %s passe au champ suivant ; %s ouvre un autre résumé.",
			v.keys.nameOf(nextInputAction), v.keys.nameOf(newFieldAction)))
	}
}

// takesAsPaste reports whether text that arrived at once with Enters in it is a
// paste. Where Enter has a use, it may be typing on a slow link.
func (v *formView) takesAsPaste(runes []rune) bool {
	const mostTyped = 256
	return len(runes) > mostTyped || v.session.Describe(v.session.Form.Row()).Role.IsProse()
}

// extendsSelection reports a key that would otherwise move the subfield.
func (v *formView) extendsSelection(k tea.KeyMsg) bool {
	return v.session.Form.Cursor.Selecting && matches(k, selectUpKey, selectDownKey)
}

func (v *formView) stepInput(by int) {
	v.session.Suggester.CompleteName(v.suggestion)
	v.session.StepRow(by, true)
}

// lineFromCursor returns the lines of the focused text, and the one that is so
// many from the cursor's. It notes the column, which is kept across shorter lines.
func (v *formView) lineFromCursor(by int) (lines []text.Span, line int) {
	box := v.session.Form.Box()
	lines = text.Wrap(box.Text, v.textWidth())
	if !v.hasColumn {
		v.column, v.hasColumn = box.Column(lines), true
	}
	return lines, text.LineOf(lines, box.Offset) + by
}

// moveVertically goes through the suggestions, then the lines of a text, then the rows.
func (v *formView) moveVertically(by int) {
	s := v.session
	if to := v.suggestion + by; to >= 0 && to < len(v.suggestions()) {
		v.suggestion = to
		return
	}
	lines, line := v.lineFromCursor(by)
	if line < 0 || line >= len(lines) {
		v.suggestion = 0
		if !s.StepRow(by, false) {
			s.SetCaret(textbox.Caret{Offset: s.Form.Cursor.Offset})
			return
		}
		lines, line = text.Wrap(s.Form.Row().Value, v.textWidth()), 0
		if by < 0 {
			line = len(lines) - 1
		}
	}
	s.SetCaret(textbox.Caret{Offset: s.Form.Box().OffsetAt(lines[line], v.column)})
}

func (v *formView) selectVertically(by int) {
	lines, line := v.lineFromCursor(by)
	v.selectTo(lines, line, v.column)
}

// selectTo extends the selection to a place in the focused text, or to the end that the line is beyond.
func (v *formView) selectTo(lines []text.Span, line, column int) {
	box, offset := v.session.Form.Box(), 0
	if line >= len(lines) {
		offset = len(box.Text)
	} else if line >= 0 {
		offset = box.OffsetAt(lines[line], column)
	}
	v.session.SetCaret(box.ExtendedTo(offset))
}
