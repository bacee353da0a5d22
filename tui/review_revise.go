package tui

import (
	"cmp"
	"math"
	"slices"

	"epitome/model"
	"epitome/tui/internal/session"
)

// pickRule offers the rules for which count is not 0: the one at the cursor, then the commonest.
func (e *editor) pickRule(title, none model.Message, count func(session.RuleUse) int, chosen func(model.RuleID)) {
	uses, scan := e.CountRules()
	e.await(scan, never, func() {
		if !scan.IsWhole() {
			return
		}
		offered, _ := e.OfferedFix()
		weight := func(r model.Rule) int {
			if r.ID == offered.Rule {
				return math.MaxInt
			}
			return count(uses[r.ID])
		}
		heaviestFirst := func(a, b model.Rule) int { return cmp.Compare(weight(b), weight(a)) }
		var options []option
		for _, r := range slices.SortedStableFunc(slices.Values(model.Rules()), heaviestFirst) {
			if n := count(uses[r.ID]); n > 0 {
				options = append(options, option{
					name:   e.theme.translate(r.Summary),
					detail: e.theme.translate(session.Records(n)) + e.theme.dot + string(r.ID),
					alias:  string(r.ID),
					run:    func() { chosen(r.ID) },
				})
			}
		}
		if options == nil {
			e.Say(none)
			return
		}
		e.pick(title, options)
	})
}

var (
	fixAllTitle  = model.Say("Fix in all records", "Corriger dans toutes les notices")
	nothingToFix = model.Say(
		"No record has anything that can be fixed.",
		"Aucune notice n'a de correction à appliquer.")

	replaceTitle = model.Say("Find and replace", "Rechercher et remplacer")
	textToFind   = model.Say(
		"text to find in the summaries; case and accents must match",
		"texte à chercher dans les résumés ; casse et accents comptent")
	replacement = model.Say(
		"leave empty to delete it; you will see a preview",
		"laissez vide pour le supprimer ; un aperçu suivra")
)

func (e *editor) pickRuleToFix() {
	fixable := func(use session.RuleUse) int { return use.Fixable }
	e.pickRule(fixAllTitle, nothingToFix, fixable, func(rule model.RuleID) { e.preview(e.reviews.FixAll(rule)) })
}

func (e *editor) askReplacement() {
	e.askLine(prompt{title: replaceTitle, placeholder: textToFind, continues: true, accept: e.askReplacementOf})
}

func (e *editor) askReplacementOf(old string) {
	e.askLine(prompt{
		title:       replaceTitle,
		about:       model.Say("Replace “%s” with:", "Remplacer « %s » par :", old),
		placeholder: replacement,
		optional:    true,
		accept:      func(with string) { e.preview(e.reviews.ReplaceAll(old, with)) },
	})
}
