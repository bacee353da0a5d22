package tui

import (
	"slices"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/textbox"
)

// press takes a key as the terminal sent it, which may be several that arrived together.
func (e *editor) press(k tea.KeyMsg) {
	if k.Type == tea.KeySpace {
		k = tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{' '}, Alt: k.Alt}
	}
	for more := true; more && !e.quit && !e.holdKey(k); {
		// Caps Lock changes no shortcut, and a capital that is none is not typed either.
		if k.Alt && len(k.Runes) == 1 && unicode.IsUpper(k.Runes[0]) {
			k.Runes = []rune{unicode.ToLower(k.Runes[0])}
			if e.isAfterEscape(k) {
				return
			}
		}
		var first tea.KeyMsg
		first, k, more = e.firstKey(k)
		e.route(first)
		e.followSession()
	}
}

// firstKey parts Esc from the key after it, and typed words from an Enter among them.
func (e *editor) firstKey(k tea.KeyMsg) (first, rest tea.KeyMsg, more bool) {
	if e.isAfterEscape(k) {
		k.Alt = false
		return tea.KeyMsg{Type: tea.KeyEscape}, k, true
	}
	enter := slices.Index(k.Runes, '\n')
	switch {
	case enter < 0 || k.Paste:
		return k, rest, false
	case e.formHasKeys() && e.form.takesAsPaste(k.Runes):
		k.Paste = true
		return k, rest, false
	case enter == 0:
		return tea.KeyMsg{Type: tea.KeyEnter}, typed(k.Runes[1:]), len(k.Runes) > 1
	}
	return typed(k.Runes[:enter]), typed(k.Runes[enter:]), true
}

func typed(runes []rune) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: runes} }

// isAfterEscape reports a key with Alt that is no shortcut here. Terminals send
// Alt as Esc, so this is Esc and a key that arrived together.
func (e *editor) isAfterEscape(k tea.KeyMsg) bool {
	if !k.Alt {
		return false
	}
	_, editsText := textbox.KeyFor(k)
	if _, hasText := e.textAtHand(); hasText && editsText {
		return false
	}
	a := e.actionFor(k)
	if !e.formHasKeys() {
		return a == nil || !a.anywhere
	}
	return a == nil && k.Type == tea.KeyRunes
}

// route gives one key to the open panel, to an action, or to the form.
func (e *editor) route(k tea.KeyMsg) {
	a := e.actionFor(k)
	_, asking := e.panel.(question)
	beside, isCompanion := e.panel.(companion)
	switch {
	case e.isTooSmall() && !asking && (a == nil || !a.anywhere):
		// Nothing is edited unseen; saving and quitting still work.
	case !e.formHasKeys(), isCompanion && beside.wants(k):
		e.routeToPanel(k, a)
	case a != nil && !e.form.extendsSelection(k):
		e.run(a)
	default:
		e.form.press(k)
	}
}

func (e *editor) routeToPanel(k tea.KeyMsg, a *action) {
	_, asking := e.panel.(question)
	switch {
	case a != nil && a.onText:
		e.run(a)
	case a != nil && a.anywhere && !asking:
		e.dismiss()
		e.run(a)
	case k.Type == tea.KeyEscape && isMarked(e):
		toggleMark(e)
	case matches(k, escapeKey):
		e.dismiss()
	case a != nil && a.id == quitAction && !e.HasUnsaved():
		e.Quit(e.review)
	default:
		e.Status = session.Status{}
		e.obey(e.panel.press(k))
	}
}

// actionFor returns the action of a key, or nil. One on text comes first, while it applies.
func (e *editor) actionFor(k tea.KeyMsg) *action {
	var found *action
	for _, a := range e.keys.actions {
		switch {
		case !matches(k, a.binding):
		case !a.onText:
			found = a
		case a.applies(e):
			return a
		}
	}
	return found
}

func (e *editor) obey(o outcome) {
	if o.closes {
		e.panel = nil
	}
	if o.then != nil {
		o.then()
	}
}

func (e *editor) dismiss() {
	closed, cares := e.panel.(dismisser)
	e.panel = nil
	if cares {
		closed.dismissed()
	}
}

func (e *editor) run(a *action) {
	e.Status = session.Status{}
	if e.Notice == e.noticeShown {
		e.Notice = model.Message{}
	}
	a.run(e)
	e.form.afterCommand()
}
