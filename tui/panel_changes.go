package tui

import (
	"fmt"
	"strings"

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
	e.Read(unsaved[:min(len(unsaved), mostShown)], func(items []session.Item) {
		var listed []listedChange
		for _, item := range items {
			edits := e.Pending(item).Edits
			listed = append(listed, listedChange{item: item, number: e.Number(item.Position), edits: edits})
		}
		title := model.Say("Unsaved changes", "Modifications non enregistrées")
		e.panel = changesPager(e.theme, title, session.Records(len(unsaved)), listed, len(unsaved))
	})
}

// A listedChange is some edits, under the number and title of their record.
type listedChange struct {
	item   session.Item
	number int
	edits  []model.Edit
}

func changesPager(t *theme, title, corner model.Message, listed []listedChange, total int) *pager {
	return newPager(t, func(d *document) {
		d.title, d.corner, d.foot = t.translate(title), t.translate(corner), t.legend()
		for _, c := range listed {
			heading := d.add(fmt.Sprintf("%d  ", c.number), t.faint)
			if c.item.Entry != nil {
				heading.add(c.item.Title(), t.bold).add("  "+c.item.Record.ID(), t.faint)
			}
			for _, pieces := range session.Difference(c.edits, t.ellipsis) {
				t.addChange(d, 2, pieces, beforeAndAfter)
			}
			d.gap()
		}
		if total > len(listed) {
			more := model.Say("… and %s more.", "… et %s de plus.", session.Records(total-len(listed)))
			d.add(t.translate(more), t.faint)
		}
	})
}

// A version is the old or the new side of a change, when they are shown apart.
type version struct {
	name model.Message
	// own is the fate of the words that the other side does not have.
	own text.Change
}

var (
	beforeAndAfter = []version{
		{name: model.Say("Before", "Avant"), own: text.Removed},
		{name: model.Say("After", "Après"), own: text.Added},
	}
	// What is to be decided comes first, since a long summary would push it out of sight.
	proposedAndPresent = []version{
		{name: model.Say("Proposed", "Proposé"), own: text.Added},
		{name: model.Say("In the record now", "Actuellement dans la notice"), own: text.Removed},
	}
	onlyRemoved = version{name: model.Say("Removed", "Retiré"), own: text.Removed}
)

// addChange shows the change of one field: in one text if the two are nearly the same, and otherwise apart.
func (t *theme) addChange(d *document, indent int, pieces []text.Piece, versions []version) {
	const slight = 60 // bytes, about a line
	kept := text.Size(pieces, text.Kept)
	removed, added := text.Size(pieces, text.Removed), text.Size(pieces, text.Added)
	switch {
	case removed > slight && kept+added == 0:
		t.addVersion(d, indent, pieces, onlyRemoved)
	case removed+added > slight && 3*min(removed, added) > kept:
		for _, v := range versions {
			t.addVersion(d, indent, pieces, v)
		}
	default:
		t.addDifference(d.item("", indent, unstyled), pieces)
	}
}

// addVersion underlines the words that are the version's own, unless most are.
func (t *theme) addVersion(d *document, indent int, pieces []text.Piece, v version) {
	style := t.underline
	if text.Size(pieces, v.own) > text.Size(pieces, text.Kept) {
		style = unstyled
	}
	heading := d.item("", indent, unstyled).add(t.translate(v.name), t.bold)
	p := d.item("", indent+2, unstyled)
	for _, piece := range pieces {
		switch {
		case piece.Change == v.own:
			p.add(piece.Text, style)
		case piece.Change == text.Kept:
			p.add(piece.Text, unstyled)
		case piece.Change == text.Moved && v.own == text.Added:
			t.addDifference(heading, []text.Piece{piece})
		}
	}
}

// addDifference strikes out what is removed and underlines what is added. Where
// there is no colour, which goes with the oldest terminals, it brackets them.
func (t *theme) addDifference(p *passage, pieces []text.Piece) {
	for i, piece := range pieces {
		if t.Colour && i > 0 && wouldRunTogether(pieces[i-1], piece) {
			p.add(" ", unstyled)
		}
		// A space shows no colour, and none at all at the end of a line.
		if piece.Change != text.Kept && t.Colour && strings.Trim(piece.Text, " ") == "" {
			piece.Text = strings.Repeat(strings.TrimSpace(t.dot), len(piece.Text))
		}
		switch {
		case piece.Change == text.Moved:
			p.add(t.translate(model.Say(" (moved)", " (déplacée)")), t.accent)
		case piece.Change == text.Kept:
			p.add(piece.Text, unstyled)
		case piece.Change == text.Removed && t.Colour:
			p.add(piece.Text, t.removed)
		case piece.Change == text.Removed:
			p.add("[-"+piece.Text+"-]", unstyled)
		case t.Colour:
			p.add(piece.Text, t.added)
		default:
			p.add("{+"+piece.Text+"+}", unstyled)
		}
	}
}

// wouldRunTogether reports words and their replacement that would read as one word.
// A single mark stays beside the one that it replaces.
func wouldRunTogether(removed, added text.Piece) bool {
	return removed.Change == text.Removed && added.Change == text.Added &&
		!strings.HasSuffix(removed.Text, " ") && !strings.HasPrefix(added.Text, " ") &&
		text.Count(removed.Text) > 1 && text.Count(added.Text) > 1
}

// legend shows how a difference is drawn, for the foot of a frame.
func (t *theme) legend() row {
	var p passage
	t.addDifference(&p, []text.Piece{
		{Text: t.translate(model.Say("removed", "retiré")), Change: text.Removed},
		{Text: " "},
		{Text: t.translate(model.Say("added", "ajouté")), Change: text.Added},
	})
	return t.line(p.text, text.Span{End: len(p.text)}, p.marks)
}
