package tui

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/session"
)

// editedMsg says that the user's own editor has ended.
type editedMsg struct {
	handover *handover
	err      error
}

var noTextEditor = model.Say(
	"Set VISUAL or EDITOR to your text editor first.",
	"Indiquez d'abord votre éditeur de texte dans VISUAL ou EDITOR.")

var awaitingTextEditor = model.Say(
	"The text is in your editor. Save it and close the editor to come back.",
	"Le texte est dans votre éditeur. Enregistrez-le et fermez l'éditeur pour revenir.")

// openTextEditor hands the focused text to $VISUAL or $EDITOR, or else to Notepad.
func (e *editor) openTextEditor() {
	program := cmp.Or(os.Getenv("VISUAL"), os.Getenv("EDITOR"), usualTextEditor())
	switch {
	case !e.MayEditText() || e.terminal == nil:
	case program == "":
		e.Warn(noTextEditor)
	default:
		h := &handover{editor: e, program: program}
		e.work.isHandedOver = true
		e.do(tea.Exec(h, func(err error) tea.Msg { return editedMsg{handover: h, err: err} }))
	}
}

// A handover gives another program the real terminal, keys included. Bubble Tea
// runs it between two updates, so it may use the session.
type handover struct {
	editor   *editor
	program  string
	external *session.ExternalEdit
}

func (*handover) SetStdin(io.Reader)  {}
func (*handover) SetStdout(io.Writer) {}
func (*handover) SetStderr(io.Writer) {}

func (h *handover) Run() error {
	h.external = h.editor.EditExternally(h.edit)
	return nil
}

func (h *handover) edit(path string) error {
	command := textEditorCommand(h.program, path)
	e := h.editor
	command.Stdin, command.Stdout, command.Stderr = e.terminal.In, e.terminal.Out, e.terminal.Out
	e.away.Store(true)
	defer e.away.Store(false)
	e.terminal.Release()
	if runtime.GOOS == "windows" { // an editor there has a window of its own, and leaves this one blank
		_, _ = fmt.Fprintln(e.terminal.Out, e.theme.translate(awaitingTextEditor))
	}
	return errors.Join(command.Run(), e.terminal.Listen(e.send))
}

func (e *editor) edited(msg editedMsg) {
	e.work.isHandedOver = false
	if msg.handover.external == nil {
		e.Warn(msg.err)
		return
	}
	e.FinishExternalEdit(msg.handover.external)
}
