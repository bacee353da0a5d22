package tui

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"

	"epitome/model"
)

// An action is something that a key or the palette can ask for. One table of
// them feeds the keys, the footer, the palette, the help and the manual.
type action struct {
	// id names the action in the settings, and must not change.
	id   string
	name model.Message
	// short is its name in the footer, for the few that stand there.
	short model.Message
	keys  []string
	run   func(*editor)
	// anywhere says that it also works while a panel is open, which it closes.
	anywhere bool
	// onText says that it works on the text at hand, in the form or in a panel.
	// While it applies, it borrows its keys from any other action that has them.
	onText  bool
	applies func(*editor) bool

	binding key.Binding
}

// The actions that the code refers to.
const (
	copyTextAction    = "copy-text"
	cutTextAction     = "cut-text"
	displayAction     = "view-display"
	findAction        = "find"
	fixAction         = "fix"
	helpAction        = "help"
	lookupAction      = "find-summary"
	markAction        = "mark"
	openAction        = "open"
	resumeAction      = "resume-review"
	newFieldAction    = "new-field"
	nextInputAction   = "next-input"
	nextProblemAction = "next-problem"
	nextRecordAction  = "next-record"
	paletteAction     = "actions"
	quitAction        = "quit"
	recordAction      = "view-record"
	saveAction        = "save"
	splitAction       = "split-field"
	toMoreTextAction  = "move-to-expansion"
	toSourceAction    = "move-to-source"
	undoAction        = "undo"
)

// A group is some actions under a heading.
type group struct {
	name    model.Message
	actions []action
}

func actionTable() []group {
	view := slices.Concat(viewActions(), previewActions(), standardActions())
	return []group{
		{name: model.Say("File", "Fichier"), actions: fileActions()},
		{name: model.Say("Records", "Notices"), actions: recordActions()},
		{name: model.Say("Form", "Formulaire"), actions: formActions()},
		{name: model.Say("Editing", "Édition"), actions: editingActions()},
		{name: model.Say("Selection", "Sélection"), actions: selectionActions()},
		{name: model.Say("View", "Affichage"), actions: view},
	}
}
