package tui

import (
	"fmt"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

// mostShown bounds a review, which would otherwise lay out a whole catalogue.
const mostShown = 1000

func (e *editor) review() {
	unsaved := e.Unsaved()
	if unsaved == nil {
		e.Say(model.Say("There is no unsaved change.", "Il n'y a aucune modification non enregistrée."))
		return
	}
	var changes []session.Change
	for _, at := range unsaved[:min(len(unsaved), mostShown)] {
		changes = append(changes, e.Pending(at))
	}
	e.panel = e.changesPager(model.Say("Unsaved changes", "Modifications non enregistrées"), session.Records(len(unsaved)), changes, len(unsaved))
}

func (e *editor) changesPager(title, corner model.Message, changes []session.Change, total int) *pager {
	return &pager{layOut: func(width int) (box, []passage) {
		t := &e.theme
		var page page
		for _, c := range changes[:min(len(changes), mostShown)] {
			if item, err := e.Peek(c.Position); err == nil {
				heading := page.add(fmt.Sprintf("%d  ", e.Number(c.Position)), t.faint)
				heading.add(item.Title(), t.bold)
				heading.add("  "+item.Record.ID(), t.faint)
			}
			for _, pair := range session.Pairs(c.Edits) {
				e.addDifference(page.item("", 2, text.Style{}), pair)
			}
			page.gap()
		}
		if total > mostShown {
			page.add(e.t(model.Say("… and %s more.", "… et %s de plus.", session.Records(total-mostShown))), t.faint)
		}
		legend := e.t(model.Say("[-removed-] {+added+}", "[-retiré-] {+ajouté+}"))
		return box{title: e.t(title), corner: e.t(corner), foot: legend, footStyle: t.faint}, page.wrapped(width)
	}}
}

// addDifference brackets each change, so that it reads without colour.
func (e *editor) addDifference(p *passage, pair [2]model.Field) {
	for _, piece := range text.Diff(session.Spell(pair[0]), session.Spell(pair[1]), e.theme.ellipsis) {
		switch piece.Change {
		case text.Removed:
			p.add("[-"+piece.Text+"-]", e.theme.removed)
		case text.Added:
			p.add("{+"+piece.Text+"+}", e.theme.added)
		case text.Kept:
			p.add(piece.Text, text.Style{})
		}
	}
}

// preview gathers a change to many records, and shows it before it is made.
func (e *editor) preview(b *session.Bulk, scan *session.Scan) {
	e.await(scan, never, func() {
		if b.Changes == nil {
			e.Say(b.Outcome())
			return
		}
		p := e.changesPager(model.Say("Preview: %s", "Aperçu : %s", b.Name), b.Extent(), b.Changes, len(b.Changes))
		p.acceptHint = hintFor("enter", "apply to all", "tout appliquer")
		p.accept = func() {
			if e.Apply(b.Name, b.Changes) {
				e.Say(model.Say("%s %s takes it back.", "%s %s annule le tout.", b.Outcome(), e.keys.nameOf(undoAction)))
			}
		}
		e.panel = p
	})
}

func (e *editor) pickRuleToFix() {
	offered, _ := e.OfferedFix()
	var options []option
	for _, rule := range model.Rules() {
		if rule.Fix.IsZero() {
			continue
		}
		o := option{e.t(rule.Summary), string(rule.ID), string(rule.ID), func() { e.preview(e.FixAll(rule.ID)) }}
		if rule.ID == offered.Rule {
			options = append([]option{o}, options...)
		} else {
			options = append(options, o)
		}
	}
	e.pick(model.Say("Fix in all records", "Corriger dans toutes les notices"), options)
}

func (e *editor) askReplacement() {
	title := model.Say("Find and replace", "Rechercher et remplacer")
	e.panel = &prompt{
		title: title, placeholder: model.Say("text to find in the abstracts; case and accents count", "texte à chercher dans les résumés ; casse et accents comptent"),
		accept: func(old string) {
			e.panel = &prompt{
				title: title, about: model.Say("Replace “%s” with:", "Remplacer « %s » par :", old), optional: true,
				placeholder: model.Say("nothing, to delete it; a preview comes first", "rien, pour le supprimer ; un aperçu suivra"),
				accept:      func(with string) { e.preview(e.ReplaceAll(old, with)) },
			}
		},
	}
}
