package tui

import (
	"cmp"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/textbox"
)

// toClipboard also gives a text to the clipboard of the user's own machine.
func (e *editor) toClipboard(content string) {
	if e.terminal == nil {
		return
	}
	if e.hasSystemClipboard() {
		e.toSystemClipboard(content)
		return
	}
	out, sequence := e.terminal.Out, e.theme.Clipboard(content)
	e.do(func() tea.Msg {
		_, _ = out.WriteString(sequence) // a terminal that has gone is the reader's to report
		return nil
	})
}

func (e *editor) copyField() bool {
	line, ok := e.Clipboard.Copy()
	if ok {
		e.toClipboard(line)
	}
	return ok
}

func (e *editor) cutField() {
	if e.copyField() {
		e.DeleteField()
		if e.Status.Severity == model.Off {
			e.Say(model.Say(
				"%s To cut only some words, select them first with %s.",
				"%s Pour ne couper que des mots, sélectionnez-les d'abord avec %s.",
				e.Status.Message, e.keys.nameOf(markAction)))
		}
	}
}

// textAtHand returns the text box that has the keys, if there is one.
func (e *editor) textAtHand() (textbox.Box, bool) {
	if e.formHasKeys() {
		return e.Form.Box(), true
	}
	p, hasLine := e.panel.(typist)
	if !hasLine {
		return textbox.Box{}, false
	}
	if p.typedLine().offered { // the user did not select it, so Ctrl+C keeps its meaning
		return textbox.Box{}, true
	}
	return p.typedLine().Box, true
}

func (e *editor) hasSelection() bool {
	box, _ := e.textAtHand()
	return box.HasSelection() || box.Marked // so that Ctrl+X just after the mark does not cut the field
}

func (e *editor) canPasteText() bool {
	_, takesText := e.textAtHand()
	return takesText && (e.Clipboard.CopiedText() != "" || e.hasSystemClipboard())
}

func (e *editor) copyText() bool {
	box, _ := e.textAtHand()
	copied := e.Clipboard.CopyText(box.Selected())
	if copied {
		e.toClipboard(box.Selected())
	}
	return copied
}

func (e *editor) cutText() {
	switch {
	case !e.copyText():
	case !e.formHasKeys():
		e.obey(e.panel.press(tea.KeyMsg{Type: tea.KeyDelete}))
	default:
		e.Clipboard.CutSelection()
	}
}

// pasteText takes what another program has copied as the terminal's own paste would bring it.
func (e *editor) pasteText() {
	e.fromSystemClipboard(func(text string) { e.paste(cmp.Or(text, e.Clipboard.CopiedText())) })
}

func (e *editor) paste(text string) {
	switch {
	case !e.formHasKeys():
		e.obey(e.panel.press(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true}))
	case text == "":
		e.Clipboard.PasteCopied()
	case text == e.Clipboard.CopiedText():
		e.Clipboard.PasteCopiedText()
	default:
		e.Clipboard.Paste(text)
	}
}
