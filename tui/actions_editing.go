package tui

import "epitome/model"

func editingActions() []action {
	return []action{
		{
			id:   undoAction,
			name: model.Say("Undo", "Annuler"),
			keys: []string{"ctrl+z"},
			run:  (*editor).Undo,
		},
		{
			id:   "redo",
			name: model.Say("Redo", "Rétablir"),
			keys: []string{"ctrl+y"},
			run:  (*editor).Redo,
		},
		{
			id:   fixAction,
			name: model.Say("Apply the offered fix", "Appliquer la correction proposée"),
			keys: []string{"ctrl+r"},
			run:  (*editor).fix,
		},
		{
			id:   "spelling",
			name: model.Say("Check the spelling", "Vérifier l'orthographe"),
			run:  (*editor).checkSpelling,
		},
		{
			id:   "fix-all",
			name: model.Say("Fix one rule in all records", "Corriger une règle dans toutes les notices"),
			run:  (*editor).pickRuleToFix,
		},
		{
			id:   "replace",
			name: model.Say("Find and replace in the summaries", "Rechercher et remplacer dans les résumés"),
			keys: []string{"f3"},
			run:  (*editor).askReplacement,
		},
		{
			id:   lookupAction,
			name: lookupTitle,
			keys: []string{"f12", "alt+g"},
			run:  (*editor).findSummary,
		},
		{
			id:   "choose-catalogues",
			name: model.Say("Choose the catalogues to search", "Choisir les catalogues à interroger"),
			run:  (*editor).chooseCatalogues,
		},
		{
			id:   "import",
			name: importTitle,
			run:  (*editor).askImport,
		},
		{
			id:   resumeAction,
			name: model.Say("Resume the review of proposals", "Reprendre la relecture des propositions"),
			keys: []string{"f10", "alt+r"},
			run:  (*editor).resumeReview,
		},
		{
			id:   "copy-field",
			name: model.Say("Copy this field", "Copier cette zone"),
			keys: []string{"f5"},
			run:  func(e *editor) { e.copyField() },
		},
		{
			id:   "cut-field",
			name: model.Say("Cut this field", "Couper cette zone"),
			keys: []string{"ctrl+x"},
			run:  (*editor).cutField,
		},
		{
			id:   "paste-field",
			name: model.Say("Paste the copied field", "Coller la zone copiée"),
			keys: []string{"ctrl+v"},
			run:  func(e *editor) { e.Clipboard.PasteCopied() },
		},
		{
			id:   "character",
			name: model.Say("Insert a special character", "Insérer un caractère spécial"),
			keys: []string{"ctrl+t"},
			run:  (*editor).pickCharacter,
		},
		{
			id:   "text-editor",
			name: model.Say("Open this text in my own editor", "Ouvrir ce texte dans mon éditeur"),
			keys: []string{"f4"},
			run:  (*editor).openTextEditor,
		},
	}
}
