package tui

import (
	"slices"
	"strings"

	"epitome/model"
)

// synonyms are other words that people look for an action by.
var synonyms = map[string]string{saveAction: "write sauvegarder", quitAction: "exit close sortir fermer", findAction: "search rechercher", "review": "diff", "character": "accent symbol symbole"}

func (e *editor) openPalette() {
	var options []option
	for _, b := range e.keys.bindings {
		if b.id != paletteAction {
			options = append(options, option{e.t(b.name), e.t(keyName(b.keys...)), b.id + " " + synonyms[b.id], func() { e.run(b.action) }})
		}
	}
	e.pick(model.Say("Actions", "Actions"), options)
}

func (e *editor) pickSubfield() {
	if !e.MayEdit() {
		return
	}
	var options []option
	for _, sub := range e.Standard.Field().Subfields {
		if sub.Offered {
			options = append(options, option{"$" + sub.Code + " " + e.t(sub.Name), e.t(sub.Help), sub.Code, func() { e.AddSubfield(sub.Code) }})
		}
	}
	// Letters before digits, as the standards list them.
	slices.SortStableFunc(options, func(a, b option) int { return strings.Compare(sortKey(a.alias), sortKey(b.alias)) })
	e.pick(model.Say("Add a subfield", "Ajouter une sous-zone"), options)
}

func sortKey(code string) string {
	if code < "a" {
		return "~" + code
	}
	return code
}
