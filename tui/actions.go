package tui

import (
	"epitome/model"
)

// An action is something that a key or the palette can ask for. This one table
// feeds the keys, the footer, the palette, the help and the manual.
type action struct {
	// id names the action in the settings, and must not change.
	id   string
	keys []string
	name model.Message
	run  func(*editor)
	// short is its name in the footer, for the few that stand there.
	short model.Message
	// anywhere says that it also works while a panel is open.
	anywhere bool
}

// The actions that the code refers to.
const (
	fixAction        = "fix"
	nextInputAction  = "next-input"
	newFieldAction   = "new-field"
	quitAction       = "quit"
	recordAction     = "view-record"
	saveAction       = "save"
	nextRecordAction = "next-record"
	findAction       = "find"
	undoAction       = "undo"
	paletteAction    = "actions"
)

func act(id, en, fr string, run func(*editor), keys ...string) action {
	return action{id: id, keys: keys, name: model.Say(en, fr), run: run}
}

func (a action) inFooter(en, fr string) action {
	a.short = model.Say(en, fr)
	return a
}

func (a action) fromAnywhere() action {
	a.anywhere = true
	return a
}

// A group is some actions under a heading.
type group struct {
	name    model.Message
	actions []action
}

func actionTable() []group {
	return []group{
		{model.Say("File", "Fichier"), []action{
			act(saveAction, "Save", "Enregistrer", (*editor).save, "ctrl+s").inFooter("save", "enregistrer").fromAnywhere(),
			act("save-as", "Save under another name", "Enregistrer sous un autre nom", (*editor).saveAs),
			act("review", "Review the unsaved changes", "Relire les modifications non enregistrées", (*editor).review, "f2"),
			act("reload", "Reload the file, keeping my edits", "Recharger le fichier en gardant mes modifications", func(e *editor) { e.reload(e.File()) }),
			act("recover", "Recover a draft", "Récupérer un brouillon", (*editor).recoverOnRequest),
			act(quitAction, "Quit", "Quitter", (*editor).askToQuit, "ctrl+q", "ctrl+c").inFooter("quit", "quitter").fromAnywhere(),
		}},
		{model.Say("Records", "Notices"), []action{
			act(nextRecordAction, "Next record", "Notice suivante", func(e *editor) { e.Step(1) }, "pgdown").inFooter("next record", "suivante"),
			act("previous-record", "Previous record", "Notice précédente", func(e *editor) { e.Step(-1) }, "pgup"),
			act(findAction, "Find a record: list and search", "Chercher une notice : liste et recherche", (*editor).openList, "ctrl+f").inFooter("find", "chercher"),
			act("go-to", "Go to a record by number or id", "Aller à une notice par son rang ou son identifiant", (*editor).askRecord),
			act("next-problem", "Next problem in the file", "Anomalie suivante dans le fichier", (*editor).nextProblem, "ctrl+g").inFooter("next problem", "anomalie suivante"),
			act(recordAction, "View the whole record", "Voir la notice entière", (*editor).showRecord, "ctrl+o"),
			act("new-record", "New record", "Nouvelle notice", (*editor).askTitle),
		}},
		{model.Say("Form", "Formulaire"), []action{
			act(nextInputAction, "Next input", "Champ suivant", func(e *editor) { e.stepInput(1) }, "tab").inFooter("next input", "champ suivant"),
			act("previous-input", "Previous input", "Champ précédent", func(e *editor) { e.stepInput(-1) }, "shift+tab"),
			act("next-field", "Next field", "Zone suivante", func(e *editor) { e.FocusField(e.Form.Cursor.Field + 1) }, "ctrl+down"),
			act("previous-field", "Previous field", "Zone précédente", func(e *editor) { e.FocusField(e.Form.Cursor.Field - 1) }, "ctrl+up"),
			act(newFieldAction, "New field", "Nouvelle zone", (*editor).NewField, "ctrl+n").inFooter("new field", "zone"),
			act("delete-field", "Delete this field", "Supprimer cette zone", (*editor).DeleteField, "f8"),
			act("field-up", "Move this field up", "Monter cette zone", func(e *editor) { e.MoveField(-1) }, "alt+up"),
			act("field-down", "Move this field down", "Descendre cette zone", func(e *editor) { e.MoveField(1) }, "alt+down"),
			act("add-subfield", "Add a subfield", "Ajouter une sous-zone", (*editor).pickSubfield, "ctrl+d"),
			act("delete-subfield", "Delete this subfield", "Supprimer cette sous-zone", (*editor).DeleteSubfield, "f7"),
			act("subfield-up", "Move this subfield up", "Monter cette sous-zone", func(e *editor) { e.MoveSubfield(-1) }, "shift+up"),
			act("subfield-down", "Move this subfield down", "Descendre cette sous-zone", func(e *editor) { e.MoveSubfield(1) }, "shift+down"),
			act("first-indicator", "Edit the first indicator", "Modifier le premier indicateur", func(e *editor) { e.FocusIndicator(0) }),
			act("second-indicator", "Edit the second indicator", "Modifier le second indicateur", func(e *editor) { e.FocusIndicator(1) }),
		}},
		{model.Say("Editing", "Édition"), []action{
			act(undoAction, "Undo", "Annuler", (*editor).Undo, "ctrl+z"),
			act("redo", "Redo", "Rétablir", (*editor).Redo, "ctrl+y"),
			act(fixAction, "Apply the offered fix", "Appliquer la correction proposée", (*editor).Fix, "ctrl+r"),
			act("fix-all", "Fix one rule in all records", "Corriger une règle dans toutes les notices", (*editor).pickRuleToFix),
			act("replace", "Find and replace in the abstracts", "Rechercher et remplacer dans les résumés", (*editor).askReplacement, "f3"),
			act("copy-field", "Copy this field", "Copier cette zone", func(e *editor) { e.copyField() }, "f5"),
			act("cut-field", "Cut this field", "Couper cette zone", (*editor).cutField, "ctrl+x"),
			act("paste-field", "Paste the copied field", "Coller la zone copiée", (*editor).PasteCopied, "ctrl+v"),
			act("character", "Insert a special character", "Insérer un caractère spécial", (*editor).pickCharacter, "ctrl+t"),
			act("text-editor", "Open this text in my own editor", "Ouvrir ce texte dans mon éditeur", (*editor).openTextEditor, "f4"),
		}},
		{model.Say("View", "Affichage"), append(append([]action{
			act(paletteAction, "Every action, by name", "Toutes les actions, par leur nom", (*editor).openPalette, "ctrl+p").inFooter("actions", "actions").fromAnywhere(),
			act("help", "Help for this field, and the keys", "Aide sur cette zone, et les touches", (*editor).showHelp, "f1").inFooter("help", "aide"),
			act("view-display", "Read the whole public display", "Lire tout l'affichage public", (*editor).showDisplay, "f9"),
			act("next-preview", "Preview as the next catalogue", "Changer de catalogue pour l'aperçu", (*editor).nextPreview, "f6"),
			act("redraw", "Redraw the screen", "Redessiner l'écran", (*editor).redraw, "ctrl+l"),
		}, previewActions()...), standardActions()...)},
	}
}

// footerOrder is by need: what does not fit is dropped from the end, but for the last two.
var footerOrder = []string{saveAction, nextRecordAction, newFieldAction, quitAction, nextInputAction, findAction, "next-problem", paletteAction, "help"}

func previewActions() []action {
	var all []action
	for _, opac := range model.OPACs() {
		name := model.Say("Preview as %s", "Aperçu dans %s", opac.Name())
		if opac == model.StandardOPAC {
			name = model.Say("Preview as the standard prescribes", "Aperçu selon la norme")
		}
		all = append(all, action{id: "preview-" + string(opac), name: name, run: func(e *editor) { e.previewAs(opac) }})
	}
	return all
}

func standardActions() []action {
	var one, all []action
	for _, std := range model.Standards() {
		one = append(one, action{
			id: "standard-" + std.ID(), name: model.Say("Standard of this record: %s", "Format de cette notice : %s", std.Name()),
			run: func(e *editor) { e.ChooseStandard(std, false) },
		})
		all = append(all, action{
			id: "all-" + std.ID(), name: model.Say("Standard of all records: %s", "Format de toutes les notices : %s", std.Name()),
			run: func(e *editor) { e.ChooseStandard(std, true) },
		})
	}
	return append(append(one, all...), act("all-detected", "Standard of all records: as detected", "Format de toutes les notices : détecté",
		func(e *editor) { e.ChooseStandard(nil, true) }))
}
