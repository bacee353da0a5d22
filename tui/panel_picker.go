package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/text"
)

// A picker is a list that narrows as one types.
type picker struct {
	theme   *theme
	title   model.Message
	options []option
	filter  lineInput
	found   []option
	listCursor
}

type option struct {
	name, detail string
	// alias is more words to find it by; typed as the whole filter, it comes first.
	alias string
	run   func()
}

var (
	typeToNarrow = model.Say("type to narrow the list", "tapez pour filtrer")
	nothingFound = model.Say("Nothing matches.", "Aucun résultat.")
)

func (e *editor) pick(title model.Message, options []option) {
	e.panel = &picker{theme: e.theme, title: title, options: options, found: options}
}

// How well an option matches what is typed, from best to worst.
const (
	exactMatch = iota
	matchAtStart
	matchAtWord
	looseMatch
	noMatch
)

func (o option) match(filter string) int {
	typed, name := strings.TrimSpace(model.Fold(filter)), model.Fold(o.name)
	all := name + " " + model.Fold(o.detail+" "+o.alias)
	isMissing := func(word string) bool { return !strings.Contains(all, word) }
	switch {
	case slices.ContainsFunc(strings.Fields(typed), isMissing):
		return noMatch
	case typed == "", o.alias == strings.TrimSpace(filter), name == typed:
		return exactMatch
	case strings.HasPrefix(name, typed), strings.HasPrefix(o.alias, filter):
		return matchAtStart
	case strings.Contains(" "+all, " "+typed):
		return matchAtWord
	}
	return looseMatch
}

// narrow keeps the options that have every word typed, the closest first.
func (p *picker) narrow() {
	var byMatch [noMatch + 1][]option
	for _, o := range p.options {
		match := o.match(p.filter.Text)
		byMatch[match] = append(byMatch[match], o)
	}
	p.found, p.listCursor = slices.Concat(byMatch[:noMatch]...), listCursor{}
}

func (p *picker) typedLine() *lineInput { return &p.filter }

func (p *picker) press(k tea.KeyMsg) outcome {
	switch {
	case matches(k, enterKey) && len(p.found) > 0:
		return closeThen(p.found[p.at].run)
	case p.move(k, len(p.found)):
	case p.filter.press(k):
		p.narrow()
	}
	return stay
}

func (p *picker) layOut(inside size) pane {
	t := p.theme
	height := max(1, min(len(p.options), inside.height-1, max(8, inside.height/2+1)))
	shown, column := p.show(height, len(p.found)), p.detailColumn(inside.width)
	rows := []row{p.filter.row(t, inside.width, typeToNarrow)}
	for i := shown.top; i < shown.end(); i++ {
		o := p.found[i]
		line := join(t.choice(o.name, i == p.at, column), t.fit(o.detail, inside.width-column, t.faint))
		rows = append(rows, line.padded(inside.width).onClick(func() outcome { return closeThen(o.run) }))
	}
	if len(p.found) == 0 {
		rows = append(rows, join(blank(2), t.label(nothingFound, inside.width-2, t.faint)))
	}
	return pane{title: t.translate(p.title), rows: filled(rows, height+1), thumb: shown.thumb(1)}
}

// detailColumn is after the longest name, if the details have the room.
func (p *picker) detailColumn(width int) int {
	names, details := 0, 0
	for _, o := range p.options {
		names = max(names, text.Width(o.name))
		details = max(details, text.Width(o.detail))
	}
	return min(names+5, max(width/2, width-details))
}

func (p *picker) hints() []key.Binding {
	return []key.Binding{p.theme.chooseHint(), p.theme.confirmHint(), p.theme.closeHint()}
}

// A listCursor is the chosen line of a list, and the lines in sight.
type listCursor struct {
	at    int
	shown window
}

// move reports whether the key was one that moves in a list.
func (c *listCursor) move(k tea.KeyMsg, total int) bool {
	page := max(1, c.shown.height)
	switch {
	case matches(k, upKey):
		c.at--
	case matches(k, downKey):
		c.at++
	case matches(k, pageUpKey):
		c.at -= page
	case matches(k, pageDownKey):
		c.at += page
	default:
		return false
	}
	c.at = max(0, min(c.at, total-1))
	return true
}

// scroll moves the list, and the choice only if it would go out of sight.
func (c *listCursor) scroll(lines int) {
	c.shown.top += lines
	c.shown = c.shown.clamped()
	c.at = max(c.shown.top, min(c.at, c.shown.end()-1))
}

// show returns the lines in sight, which include the chosen one.
func (c *listCursor) show(height, total int) window {
	c.shown = window{top: c.shown.top, height: height, total: total}.showing(c.at)
	return c.shown
}
