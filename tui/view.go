package tui

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

const (
	minWidth, minHeight = 40, 12
	// sideBySide is the width from which the display stands beside the form.
	sideBySide = 120
)

// View implements tea.Model.
func (e *editor) View() string {
	if e.isTooSmall() {
		small := e.t(model.Say("Window too small: Epitome needs %dx%d.", "Fenêtre trop petite : il faut %dx%d.", minWidth, minHeight))
		rows := e.theme.paragraph(small, e.width)
		for i := range rows {
			rows[i] = rows[i].clipped(e.width)
		}
		return strings.Join(fitted(drawn(rows), e.height), "\n")
	}
	top := e.header()
	if e.height >= 20 {
		top = append(top, "")
	}
	bottom := append(e.messages(), e.footer())
	height := e.height - len(top) - len(bottom)
	var over []string
	if e.panel != nil {
		over = e.panel.view(e, e.width, height)
		over = over[max(0, len(over)-height):]
	}
	return strings.Join(slices.Concat(top, fitted(e.body(height-len(over)), height-len(over)), over, bottom), "\n")
}

func (e *editor) isTooSmall() bool { return e.width < minWidth || e.height < minHeight }

func (e *editor) formWidth() int {
	if e.width < sideBySide {
		return e.width
	}
	return e.width * 56 / 100
}

func (e *editor) body(height int) []string {
	const least = 3 // a box with one row
	switch width := e.formWidth(); {
	case height < least:
		return nil
	case width < e.width:
		left := e.formLines(width, height)
		if context := e.contextLines(width, min(height/3, height-len(left)-1)); context != nil {
			left = append(fitted(left, height-len(context)), context...)
		}
		left = fitted(left, height)
		right := e.displayLines(e.width-width-1, height, height)
		for i, line := range right {
			left[i] = cmp.Or(left[i], spaces(width)) + " " + line
		}
		return left
	case height < 9 || e.Form.IsEmpty() || e.panel != nil && height < 14:
		return e.formLines(width, height)
	default:
		// The display has two fifths at most, unless the form leaves it more.
		display := e.displayLines(width, least, max(least, height*2/5))
		form := e.formLines(width, height-len(display))
		if spare := height - len(form) - 1; spare > len(display) {
			display = e.displayLines(width, least, spare)
		}
		return append(fitted(form, height-len(display)), display...)
	}
}

func (e *editor) header() []string {
	t, width := &e.theme, e.width-2
	count := e.Count()
	place := e.t(model.Say("%s / %s", "%s / %s", model.Number(e.Number(e.Position)), model.Number(count.Records)))
	if !count.Done {
		place += fmt.Sprintf("%s %.0f%%", t.ellipsis, 100*count.Fraction)
	}
	about := e.Standard.Name()
	if width >= 70 {
		about += t.dot + e.t(e.Entry.Syntax().Name()) + t.dot + e.Entry.Charset()
	}
	if e.Entry.Err() != nil {
		about = e.t(e.Entry.Syntax().Name())
	}
	right := join(t.say(place, width/2, text.Style{}), blank(min(6, width/16)), t.say(about, width/2, t.faint))

	var state row
	if e.HasUnsaved() {
		state = join(blank(1), t.say(t.unsaved, 1, t.severity[model.Warning]))
	}
	if e.IsReadOnly() {
		state = join(state, blank(1), t.say(e.t(model.Say("read-only", "lecture seule")), width, t.faint))
	}
	name := t.say(filepath.Base(e.t(session.Name(e.File()))), width-right.width-state.width-2, t.faint)

	id := t.say(strings.TrimSpace(e.Record.ID()), width/3, t.faint)
	title := t.say(e.Title(), width-id.width-2, t.bold)
	if title.width == 0 {
		title = t.say(e.t(untitled), width-id.width-2, t.faint)
	}
	return []string{" " + spread(join(name, state), right, width).clipped(width).drawn, " " + spread(title, id, width).drawn}
}

var untitled = model.Say("No title", "Sans titre")

// messages returns what lasts, then the status or else a line of help.
func (e *editor) messages() []string {
	t, width := &e.theme, e.width-2
	var lines []string
	add := func(severity model.Severity, m model.Message) {
		var mark row
		if severity != model.Off {
			mark = row{t.mark(severity) + " ", 2}
		}
		rows := hanging(mark, t.paragraph(strings.TrimSpace(e.t(m)), width-mark.width))
		for _, r := range rows[:min(len(rows), e.height/6)] {
			lines = append(lines, " "+r.drawn)
		}
	}
	for _, trouble := range e.Troubles() {
		add(model.Warning, trouble)
	}
	if !e.Notice.IsZero() && e.panel == nil {
		add(model.Hint, e.Notice)
		e.noticeShown = e.Notice
	}
	lines = lines[:min(len(lines), e.height/4)]
	switch progress := e.progress(); {
	case !progress.IsZero():
		add(model.Off, progress)
	case !e.Status.Message.IsZero():
		add(e.Status.Severity, e.Status.Message)
	case e.panel == nil:
		lines = append(lines, " "+t.say(e.inputHelp(), width, t.faint).drawn)
	}
	return lines
}

func (e *editor) inputHelp() string {
	if e.Form.IsEmpty() || e.Form.Field().Former {
		return ""
	}
	input := e.Describe(e.Form.Row())
	if input.Code == "" {
		return e.t(model.Say("%s: %s", "%s : %s", input.Name, input.Help))
	}
	return e.t(model.Say("%s: %s", "%s : %s", input.Code, input.Help))
}

// A hint is a key and what it does, for the footer.
type hint struct{ key, does model.Message }

func hintFor(key string, en, fr string) hint { return hint{keyName(key), model.Say(en, fr)} }

var closeHint = hintFor("esc", "close", "fermer")

// isPointless keeps out of the footer what could do nothing here.
func (e *editor) isPointless(action string) bool {
	switch action {
	case saveAction, newFieldAction:
		return e.IsReadOnly()
	case nextRecordAction, findAction:
		return e.Count().Records == 1
	}
	return false
}

// footer drops hints from the middle until they fit: the last two lead to all the rest.
func (e *editor) footer() string {
	hints := e.keys.hints(e.isPointless)
	if e.panel != nil {
		hints = e.panel.hints()
	}
	t := &e.theme
	for {
		var line row
		for i, h := range hints {
			if i > 0 {
				line = join(line, t.say(t.dot, 3, t.faint))
			}
			line = join(line, t.say(e.t(h.key), e.width, text.Style{}), t.say(" "+e.t(h.does), e.width, t.faint))
		}
		if line.width <= e.width-2 || len(hints) < 2 {
			return " " + line.clipped(e.width-2).drawn
		}
		drop := max(0, len(hints)-3)
		hints = slices.Delete(hints, drop, drop+1)
	}
}
