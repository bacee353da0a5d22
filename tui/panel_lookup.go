package tui

import (
	"cmp"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/review"
	"epitome/tui/internal/text"
)

var lookupTitle = model.Say("Find a summary", "Trouver un résumé")

// findSummary asks no catalogue that the settings or the person have not named.
func (e *editor) findSummary() {
	names, isChosen := e.reviews.Finder.ChosenCatalogues()
	l := e.reviews.Finder.Lookup()
	switch {
	case !e.reviews.Finder.MayLookUp():
	case l != nil && !l.HasFailed():
		e.showLookup(l)
	case isChosen:
		e.showLookup(e.reviews.Finder.LookUp(names))
	default:
		e.chooseCatalogues()
	}
}

func (e *editor) chooseCatalogues() {
	if !e.reviews.Finder.MayLookUp() {
		return
	}
	var all []string
	for _, c := range e.reviews.Finder.Catalogues() {
		all = append(all, c.Name()+" ("+c.Host()+")")
	}
	names, _ := e.reviews.Finder.ChosenCatalogues()
	e.askLine(prompt{
		title: lookupTitle,
		about: model.Say(
			"Which catalogues? They will be sent the record's ISBN, id or title. Choose from %s.",
			"Dans quels catalogues ? Ils recevront l'ISBN, l'identifiant ou le titre de la notice. Au choix : %s.",
			strings.Join(all, ", ")),
		placeholder: model.Say("their names, separated by spaces", "leurs noms, séparés par des espaces"),
		input:       offeredInput(names),
		accept:      func(names string) { e.showLookup(e.reviews.Finder.LookUp(names)) },
	})
}

func (e *editor) showLookup(l *review.Lookup) {
	if l != nil {
		e.panel = &lookupPanel{theme: e.theme, finder: e.reviews.Finder, lookup: l}
	}
}

// A lookupPanel lists what catalogues have for the record at hand. It stands under the form, which keeps the keys
// that the list does not need.
type lookupPanel struct {
	theme  *theme
	finder *review.Finder
	lookup *review.Lookup
	cursor listCursor
}

func (p *lookupPanel) wants(k tea.KeyMsg) bool {
	return k.Type == tea.KeyEscape || len(p.lookup.Offers) > 0 && matches(k, enterKey, upKey, downKey)
}

func (p *lookupPanel) press(k tea.KeyMsg) outcome {
	if matches(k, enterKey) {
		return p.take(p.cursor.at)
	}
	p.cursor.move(k, len(p.lookup.Offers))
	return stay
}

func (p *lookupPanel) take(i int) outcome {
	return outcome{closes: p.finder.Take(p.lookup.Offers[i])}
}

// follow closes the list when its record is no longer the one at hand.
func (p *lookupPanel) follow() outcome { return outcome{closes: p.finder.Lookup() != p.lookup} }

func (p *lookupPanel) dismissed() { p.finder.StopLookup() }

func (p *lookupPanel) layOut(inside size) pane {
	const leftToForm = 6
	t, offers := p.theme, p.lookup.Offers
	height := max(3, min(inside.height-leftToForm, max(inside.height*2/3, 13)))
	var states []row
	for _, inquiry := range p.lookup.Inquiries {
		if inquiry.Err != nil {
			states = append(states, atMost(t.marked(model.Warning, inquiry.State(), inside.width), 2)...)
		} else {
			states = append(states, t.label(inquiry.State(), inside.width, t.faint))
		}
	}
	shown := pane{title: t.translate(lookupTitle), rows: atMost(states, height)}
	if len(offers) == 0 {
		return shown
	}
	states = atMost(states, height/3)
	listed := min(len(offers), max(1, (height-len(states))/3))
	p.cursor.shown = window{top: p.cursor.shown.top, height: listed, total: len(offers)}.showing(p.cursor.at)
	rows := states
	for i := p.cursor.shown.top; i < p.cursor.shown.end(); i++ {
		rows = append(rows, p.offerRow(i, inside.width))
	}
	rows = append(rows, p.chosenRows(inside.width, height-len(rows))...)
	shown.rows = rows
	shown.corner = t.translate(model.Say("%d of %d", "%d sur %d", p.cursor.at+1, len(offers)))
	shown.thumb = p.cursor.shown.thumb(len(states))
	return shown
}

func (p *lookupPanel) offerRow(i, width int) row {
	t, offer := p.theme, p.lookup.Offers[i]
	origin := t.translate(offer.Origin)
	if offer.Credit != "" {
		origin = offer.Credit + t.dot + origin
	}
	right := t.fit(origin, width/2, t.faint)
	name := cmp.Or(offer.Title, t.translate(untitled))
	title := t.choice(name, i == p.cursor.at, min(width-right.width, text.Width(name)+4))
	// One book may have several summaries, which their first words tell apart.
	var opening row
	if room := width - title.width - right.width - 2; room >= 12 && len(p.lookup.Offers) > 1 {
		opening = t.fit(offer.Text, room, t.faint)
	}
	return spread(join(title, opening), right, width).onClick(func() outcome {
		if p.cursor.at == i {
			return p.take(i)
		}
		p.cursor.at = i
		return stay
	})
}

// chosenRows describes the chosen book, and gives as much of its summary as fits.
func (p *lookupPanel) chosenRows(width, height int) []row {
	t, offer := p.theme, p.lookup.Offers[p.cursor.at]
	width = min(width, readableWidth)
	rows := []row{{}}
	if !offer.Caution.IsZero() {
		rows = append(rows, t.marked(model.Warning, offer.Caution, width)...)
	}
	if facts := t.facts(offer.Page, width); facts != "" {
		rows = append(rows, t.fit(facts, width, t.faint))
	}
	summary := pagePart{}
	summary.add(offer.Text, unstyled).wrap(width)
	lines := min(len(summary.lines), max(0, height-len(rows)))
	return atMost(append(rows, summary.firstRows(t, lines, width)...), height)
}

func (p *lookupPanel) hints() []key.Binding {
	t := p.theme
	choose := t.chooseHint()
	choose.SetEnabled(len(p.lookup.Offers) > 1)
	take := t.hint(model.Say("take this summary", "prendre ce résumé"), enterKey)
	take.SetEnabled(len(p.lookup.Offers) > 0)
	return []key.Binding{choose, take, t.closeHint()}
}
