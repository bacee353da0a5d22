package tui

import "epitome/model"

func fileActions() []action {
	return []action{
		{
			id:   openAction,
			name: openTitle,
			run:  func(e *editor) { browse(e, "") },
		},
		{
			id:       saveAction,
			name:     model.Say("Save", "Enregistrer"),
			short:    model.Say("save", "enregistrer"),
			keys:     []string{"ctrl+s"},
			run:      (*editor).save,
			anywhere: true,
		},
		{
			id:   "save-as",
			name: model.Say("Save under another name", "Enregistrer sous un autre nom"),
			run:  func(e *editor) { e.Saver.SaveAs("") },
		},
		{
			id:   "save-changed",
			name: model.Say("Save the changed records", "Enregistrer les notices modifiées"),
			run:  func(e *editor) { e.Saver.SaveChanged("") },
		},
		{
			id:   "review",
			name: model.Say("Review the unsaved changes", "Relire les modifications non enregistrées"),
			keys: []string{"f2"},
			run:  (*editor).review,
		},
		{
			id:   "reload",
			name: model.Say("Reload the file, keeping my edits", "Recharger le fichier en gardant mes modifications"),
			run:  (*editor).Reload,
		},
		{
			id:   "recover",
			name: model.Say("Recover a draft", "Récupérer un brouillon"),
			run:  (*editor).Recover,
		},
		{
			id:       quitAction,
			name:     model.Say("Quit", "Quitter"),
			short:    model.Say("quit", "quitter"),
			keys:     []string{"ctrl+q", "ctrl+c"},
			run:      func(e *editor) { e.Quit(e.review) },
			anywhere: true,
		},
		{
			id: "abort",
			name: model.Say(
				"Abort: quit with an error, write nothing, keep the draft",
				"Interrompre : quitter en erreur, sans écrire, en gardant le brouillon"),
			run: (*editor).Abort,
		},
	}
}

// save first completes a name that is half typed.
func (e *editor) save() {
	e.Suggester.CompleteName(e.form.suggestion)
	e.Saver.Save()
}
