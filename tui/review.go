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
			for _, pieces := range session.Difference(c.Edits, t.ellipsis) {
				e.addDifference(page.item("", 2, text.Style{}), pieces)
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
func (e *editor) addDifference(p *passage, pieces []text.Piece) {
	for _, piece := range pieces {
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
