package tui

import "epitome/model"

// The system's clipboard is used within the keystroke, unlike other slow things:
// what is typed after Ctrl+V must come after what it pastes.

func (e *editor) hasSystemClipboard() bool {
	return e.terminal != nil && e.terminal.SystemClipboard != nil
}

func (e *editor) toSystemClipboard(text string) {
	err := e.terminal.SystemClipboard.Write(text)
	e.clipboardIsBehind = err != nil
	if err != nil {
		e.Notice = model.Say(
			"This copy can be pasted only in Epitome: the system's clipboard did not take it (%s).",
			"Cette copie ne peut être collée que dans Epitome : le presse-papiers du système l'a refusée (%s).", err)
	}
}

// fromSystemClipboard returns nothing if it holds no text, or one that is older than the last copy.
func (e *editor) fromSystemClipboard() string {
	if !e.hasSystemClipboard() || e.clipboardIsBehind {
		return ""
	}
	text, err := e.terminal.SystemClipboard.Read()
	if err != nil {
		return ""
	}
	return text
}
