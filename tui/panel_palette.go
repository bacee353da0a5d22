package tui

import (
	"epitome/model"
	"epitome/tui/internal/session"
)

// synonyms are other words that people look for an action by.
var synonyms = map[string]string{
	saveAction:       "write sauvegarder",
	quitAction:       "exit close sortir fermer",
	findAction:       "search rechercher",
	displayAction:    "page opac",
	splitAction:      "divide couper diviser",
	toMoreTextAction: "move to $b",
	"join-field":     "merge fusionner joindre",
	"replace":        "find and replace in the abstracts",
	markAction:       "mark select marque sélectionner",
	openAction:       "recent folder browse récent dossier parcourir",
	"review":         "diff",
	"character":      "accent symbol symbole",
}

func (e *editor) openPalette() {
	var options []option
	for _, a := range e.keys.actions {
		if a.id == paletteAction {
			continue
		}
		options = append(options, option{
			name:   e.theme.translate(a.name),
			detail: e.theme.translate(keyName(a.keys...)),
			alias:  a.id + " " + synonyms[a.id],
			run:    func() { e.run(a) },
		})
	}
	e.pick(model.Say("Actions", "Actions"), options)
}

func (e *editor) pickSubfield() {
	if !e.MayEdit() {
		return
	}
	var options []option
	for _, sub := range session.Listed(e.Standard.Field().Subfields) {
		if !sub.Offered {
			continue
		}
		options = append(options, option{
			name:   "$" + sub.Code + " " + e.theme.translate(sub.Name),
			detail: e.theme.translate(sub.Help),
			alias:  sub.Code,
			run:    func() { e.AddSubfield(sub.Code) },
		})
	}
	e.pick(model.Say("Add a subfield", "Ajouter une sous-zone"), options)
}
