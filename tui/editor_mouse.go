package tui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/textbox"
)

// mouse is off until asked for, since it takes the terminal's own selection and paste away.
type mouse struct {
	on bool
	// dragging says that the button is down, and went down in a text.
	dragging bool
	// last is the last click, when it was, and how many there have been in that place.
	last   tea.MouseMsg
	lastAt time.Time
	repeat int
}

// A target is some columns of a row in which the mouse does something.
type target struct {
	start, end int
	click      func(click) outcome
	// drag is set on a text. Its lines count from this row.
	drag func(column, line int)
	// idle marks a text that does not have the cursor.
	idle bool
}

// A click has its column counted from the start of its target.
type click struct {
	column int
	shift  bool
	// count is 2 for a double click, and 3 for a triple one.
	count int
}

// caretIn returns the caret that a click at an offset gives to a text.
func (c click) caretIn(box textbox.Box, offset int) textbox.Caret {
	switch {
	case c.shift:
		return box.ExtendedTo(offset)
	case c.count == 2:
		return textbox.Over(box.WordAt(offset))
	case c.count == 3:
		return textbox.Over(model.Span{End: len(box.Text)})
	}
	return textbox.Caret{Offset: offset}
}

const (
	wheelLines  = 3
	doubleClick = 400 * time.Millisecond
)

var (
	mouseIsOn = model.Say(
		"The mouse is on. Hold Shift to select with the terminal.",
		"La souris est activée. Maintenez Maj pour sélectionner avec le terminal.")
	mouseIsOff = model.Say("The mouse is off.", "La souris est désactivée.")
)

func (e *editor) toggleMouse() {
	e.mouse.on = !e.mouse.on
	if e.mouse.on {
		e.claimMouse()
		e.Say(mouseIsOn)
	} else {
		e.do(tea.DisableMouse)
		e.Say(mouseIsOff)
	}
}

func (e *editor) claimMouse() {
	if e.mouse.on {
		e.do(tea.EnableMouseCellMotion)
	}
}

// point takes a mouse event. One that comes during a wait is dropped, since the
// screen that it was meant for is about to go.
func (e *editor) point(m tea.MouseMsg) {
	keepsScrolling := tea.MouseEvent(m).IsWheel() && e.isHurried() // a list reads its records as it scrolls
	if !e.mouse.on || e.quit || e.isHoldingKeys() && !keepsScrolling {
		return
	}
	switch {
	case m.Action == tea.MouseActionRelease:
		e.mouse.dragging = false
	case m.Action == tea.MouseActionMotion:
		if e.mouse.dragging {
			e.layout.drag(m.X, m.Y)
		}
	case m.Button == tea.MouseButtonWheelUp:
		e.layout.scroll(m.X, m.Y, -wheelLines)
	case m.Button == tea.MouseButtonWheelDown:
		e.layout.scroll(m.X, m.Y, wheelLines)
	case m.Button == tea.MouseButtonLeft:
		e.click(m)
	}
}

func (e *editor) click(m tea.MouseMsg) {
	count := e.mouse.count(m, time.Now())
	hit, column, found := e.layout.targetAt(m.X, m.Y)
	e.mouse.dragging = found && hit.drag != nil && count == 1
	// The second half of a double click must not press what the first one brought there.
	if !found || count > 1 && hit.drag == nil {
		return
	}
	e.Status = session.Status{}
	e.obey(hit.click(click{column: column, shift: m.Shift, count: count}))
}

// count returns how many clicks in a row one makes: 1, 2 or 3.
func (ms *mouse) count(m tea.MouseMsg, now time.Time) int {
	if m.X != ms.last.X || m.Y != ms.last.Y || now.Sub(ms.lastAt) > doubleClick {
		ms.repeat = 0
	}
	ms.last, ms.lastAt, ms.repeat = m, now, ms.repeat%3+1
	return ms.repeat
}
