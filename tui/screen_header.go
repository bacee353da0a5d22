package tui

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

var (
	untitled = model.Say("No title", "Sans titre")
	readOnly = model.Say("read-only", "lecture seule")
)

// roomyHeight is that from which a line can be spared under the header.
const roomyHeight = 30

// header says which file and which record this is, and what the record describes.
func (e *editor) header() []row {
	width := e.width - 2
	facts := e.theme.fit(e.theme.facts(e.display.page, width), width, unstyled)
	file := e.fileRow(width).clipped(width)
	lines := lipgloss.JoinVertical(lipgloss.Left, file.drawn, e.titleRow(width).drawn, facts.drawn)
	rows := hanging(blank(1), rowsOf(lines, width))
	if e.height >= roomyHeight {
		return append(rows, row{})
	}
	return rows
}

func (e *editor) fileRow(width int) row {
	t := e.theme
	place, storedAs := t.fit(e.place(), width/2, unstyled), t.fit(e.storedAs(width), width/2, t.faint)
	right := join(place, blank(min(6, width/16)), storedAs)

	var state row
	if e.HasUnsaved() {
		state = join(blank(1), t.fit(t.unsaved, 1, t.severity[model.Warning]))
	}
	if e.IsReadOnly() {
		state = join(state, blank(1), t.label(readOnly, width, t.faint))
	}
	name := cmp.Or(e.Address(e.Position), t.translate(session.Name(e.File())))
	if !strings.HasPrefix(name, "@") { // a catalogue's name is not a folder
		name = filepath.Base(name)
	}
	return spread(join(t.fit(name, width-right.width-state.width-2, t.faint), state), right, width)
}

// place is empty in a catalogue, of which only some records have been fetched.
func (e *editor) place() string {
	if e.Home().IsPartial {
		return ""
	}
	t, count := e.theme, e.Count()
	place := t.translate(model.Number(e.Number(e.Position))) + " / " + t.translate(model.Number(count.Records))
	if !count.Done {
		place += fmt.Sprintf("%s %.0f%%", t.ellipsis, 100*count.Fraction)
	}
	return place
}

func (e *editor) storedAs(width int) string {
	syntax := e.theme.translate(e.SyntaxName())
	switch {
	case e.Entry.Err() != nil:
		return syntax
	case width < 70 || e.Address(e.Position) != "":
		return e.Standard.Name()
	}
	return strings.Join([]string{e.Standard.Name(), syntax, e.Entry.Charset()}, e.theme.dot)
}

func (e *editor) titleRow(width int) row {
	t := e.theme
	id := t.fit(strings.TrimSpace(e.Record.ID()), width/3, t.faint)
	title := t.fit(fullTitle(e.Item, e.display.page), width-id.width-2, t.bold)
	if title.width == 0 {
		title = t.label(untitled, width-id.width-2, t.faint)
	}
	return spread(title, id, width)
}

// fullTitle is the title as it is stored or, if it has a part that tells a volume from its set, the page's.
func fullTitle(item session.Item, page model.Page) string {
	if title := item.Title(); len(title) >= len(page.Title) {
		return title
	}
	return page.Title
}

// facts returns the creator, date, kind of material and language. If they are
// too wide the creator is cut, since the others are short and as telling.
func (t *theme) facts(page model.Page, width int) string {
	const shortest = 12
	joined := func() string { return strings.Join(page.Facts(t.lang), t.dot) }
	creator := text.Width(page.Creator)
	if room := max(shortest, width-text.Width(joined())+creator); creator > room {
		page.Creator = page.Creator[:text.OffsetAt(page.Creator, room-text.Width(t.ellipsis))] + t.ellipsis
	}
	return joined()
}
