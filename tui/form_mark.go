package tui

import (
	"epitome/model"
	"epitome/tui/internal/form"
)

var (
	markIsSet = model.Say(
		"Selecting: move with the arrows, Home or End. Esc cancels.",
		"Sélection en cours : flèches, Début ou Fin. Échap annule.")
	nothingToSelect = model.Say("There is no text to select here.", "Il n'y a pas de texte à sélectionner ici.")
)

func hasTextAtHand(e *editor) bool {
	_, has := e.textAtHand()
	return has
}

func isMarked(e *editor) bool {
	box, _ := e.textAtHand()
	return box.Marked
}

// toggleMark starts a selection that plain movement extends, or drops it.
func toggleMark(e *editor) {
	p, hasLine := e.panel.(typist)
	switch {
	case hasLine && !e.formHasKeys():
		line := p.typedLine()
		line.Caret, line.offered = line.WithMarkToggled(), false
	case e.Form.Row().Value == "" || e.Form.Row().Kind == form.IndicatorRow:
		e.Say(nothingToSelect)
	default:
		e.SetCaret(e.Form.Cursor.WithMarkToggled())
	}
}

// copySelection also lifts the mark, so that the arrows go to where the text is to be pasted.
func copySelection(e *editor) {
	p, hasLine := e.panel.(typist)
	switch {
	case !e.copyText():
	case hasLine && !e.formHasKeys():
		p.typedLine().Marked = false
	default:
		e.Form.Cursor.Marked = false
	}
}
