package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
)

func viewActions() []action {
	return []action{
		{
			id:       paletteAction,
			name:     model.Say("List all the actions", "Lister toutes les actions"),
			short:    model.Say("actions", "actions"),
			keys:     []string{"ctrl+p"},
			run:      (*editor).openPalette,
			anywhere: true,
		},
		{
			id:    helpAction,
			name:  model.Say("Help for this field, and the keys", "Aide sur cette zone, et les touches"),
			short: model.Say("help", "aide"),
			keys:  []string{"f1"},
			run:   (*editor).showHelp,
		},
		{
			id:   displayAction,
			name: model.Say("Read the whole public display", "Lire tout l'affichage public"),
			keys: []string{"f9"},
			run:  (*editor).showDisplay,
		},
		{
			id:   "next-preview",
			name: model.Say("Switch the preview to the next catalogue", "Changer de catalogue pour l'aperçu"),
			keys: []string{"f6"},
			run:  func(e *editor) { e.Say(e.display.nextPreview()) },
		},
		{
			id:   "charset",
			name: model.Say("Choose the character set from previews", "Choisir le jeu de caractères sur aperçu"),
			run:  (*editor).pickCharset,
		},
		{
			id:   "mouse",
			name: model.Say("Turn the mouse on or off", "Activer ou désactiver la souris"),
			run:  (*editor).toggleMouse,
		},
		{
			id:   "redraw",
			name: model.Say("Redraw the screen", "Redessiner l'écran"),
			keys: []string{"ctrl+l"},
			run:  func(e *editor) { e.do(tea.ClearScreen) },
		},
	}
}

func previewActions() []action {
	var all []action
	for _, opac := range model.OPACs() {
		name := model.Say("Preview as %s", "Aperçu dans %s", opac.Name())
		if opac == model.StandardOPAC {
			name = model.Say("Preview as the standard prescribes", "Aperçu selon la norme")
		}
		all = append(all, action{
			id:   "preview-" + string(opac),
			name: name,
			run:  func(e *editor) { e.Say(e.display.previewAs(opac)) },
		})
	}
	return all
}

func standardActions() []action {
	var forOne, forAll []action
	for _, std := range model.Standards() {
		forOne = append(forOne, action{
			id:   "standard-" + std.ID(),
			name: model.Say("Standard of this record: %s", "Format de cette notice : %s", std.Name()),
			run:  func(e *editor) { e.ChooseStandard(std, false) },
		})
		forAll = append(forAll, action{
			id:   "all-" + std.ID(),
			name: model.Say("Standard of all records: %s", "Format de toutes les notices : %s", std.Name()),
			run:  func(e *editor) { e.ChooseStandard(std, true) },
		})
	}
	forAll = append(forAll, action{
		id:   "all-detected",
		name: model.Say("Standard of all records: as detected", "Format de toutes les notices : détecté"),
		run:  func(e *editor) { e.ChooseStandard(nil, true) },
	})
	return append(forOne, forAll...)
}
