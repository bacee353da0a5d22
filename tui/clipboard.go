package tui

import "github.com/charmbracelet/x/ansi"

// toClipboard uses OSC 52, which reaches the user's own machine through SSH.
func (e *editor) toClipboard(content string) {
	if e.terminal != nil && e.theme.Links {
		_, _ = e.terminal.Out.WriteString(ansi.SetSystemClipboard(content))
	}
}

func (e *editor) copyField() bool {
	line, ok := e.Copy()
	if ok {
		e.toClipboard(line)
	}
	return ok
}

func (e *editor) cutField() {
	if e.copyField() {
		e.DeleteField()
	}
}
