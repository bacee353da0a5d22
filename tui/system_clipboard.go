package tui

import (
	"context"

	"epitome/model"
	"epitome/tui/internal/task"
)

// usingClipboard holds the keys, since what is typed after Ctrl+V must come after what it pastes.
var usingClipboard = task.Job{
	Name: model.Say("Waiting for the clipboard…", "En attente du presse-papiers…"),
	Pace: task.Quick,
}

func (e *editor) hasSystemClipboard() bool {
	return e.terminal != nil && e.terminal.SystemClipboard != nil
}

func (e *editor) toSystemClipboard(text string) {
	e.Tasks.Start(usingClipboard, func(context.Context) func() {
		err := e.terminal.SystemClipboard.Write(text)
		return func() {
			e.clipboardIsBehind = err != nil
			if err != nil {
				e.Notice = model.Say(
					"This copy can be pasted only in Epitome: the system's clipboard did not take it (%s).",
					"Cette copie ne peut être collée que dans Epitome : le presse-papiers du système l'a refusée (%s).",
					err)
			}
		}
	})
}

// fromSystemClipboard goes on with nothing if that holds no text, or one that is older than the last copy.
func (e *editor) fromSystemClipboard(then func(text string)) {
	if !e.hasSystemClipboard() || e.clipboardIsBehind {
		then("")
		return
	}
	e.Tasks.Start(usingClipboard, func(context.Context) func() {
		text, err := e.terminal.SystemClipboard.Read()
		if err != nil {
			text = ""
		}
		return func() { then(text) }
	})
}
