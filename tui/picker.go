package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/text"
)

// A picker is a list that narrows as one types.
type picker struct {
	title   model.Message
	options []option
	filter  lineInput
	// found indexes options.
	found  []int
	cursor listCursor
}

type option struct {
	name, detail string
	// alias is more words to find it by; typed as the whole filter, it comes first.
	alias string
	run   func()
}

func (e *editor) pick(title model.Message, options []option) {
	p := &picker{title: title, options: options}
	p.narrow()
	e.panel = p
}

// narrow keeps the options that have every word typed, the closest first.
func (p *picker) narrow() {
	typed := strings.TrimSpace(model.Fold(p.filter.value))
	ranks := map[int]int{}
	p.found, p.cursor = nil, listCursor{}
	for i, o := range p.options {
		name := model.Fold(o.name)
		all := name + " " + model.Fold(o.detail+" "+o.alias)
		switch {
		case slices.ContainsFunc(strings.Fields(typed), func(word string) bool { return !strings.Contains(all, word) }):
			continue
		case typed == "", o.alias == strings.TrimSpace(p.filter.value):
		case strings.HasPrefix(name, typed), strings.HasPrefix(o.alias, p.filter.value):
			ranks[i] = 1
		case strings.Contains(" "+all, " "+typed):
			ranks[i] = 2
		default:
			ranks[i] = 3
		}
		p.found = append(p.found, i)
	}
	slices.SortStableFunc(p.found, func(a, b int) int { return ranks[a] - ranks[b] })
}

func (p *picker) key(e *editor, k tea.KeyMsg) {
	switch {
	case k.Type == tea.KeyEnter && len(p.found) > 0:
		e.panel = nil
		p.options[p.found[p.cursor.at]].run()
	case p.cursor.key(k, len(p.found)):
	case p.filter.key(k):
		p.narrow()
	}
}

func (p *picker) view(e *editor, width, height int) []string {
	t, inner := &e.theme, width-boxMargin
	size := max(1, min(len(p.options), height-3, max(8, height/2)))
	rows := []row{p.filter.view(t, inner, e.t(model.Say("type to narrow the list", "tapez pour filtrer")))}
	// The details stand in a column, after the longest name if they have the room.
	names, details := 0, 0
	for _, o := range p.options {
		names, details = max(names, text.Width(o.name)), max(details, text.Width(o.detail))
	}
	column := min(names+5, max(inner/2, inner-details))
	top := p.cursor.window(size, len(p.found))
	for n, i := range p.found[top:min(top+size, len(p.found))] {
		o := p.options[i]
		rows = append(rows, join(t.choiceRow(o.name, row{}, top+n == p.cursor.at, column), t.say(o.detail, inner-column, t.faint)))
	}
	if len(p.found) == 0 {
		rows = append(rows, t.say("  "+e.t(nothingFound), inner, t.faint))
	}
	b := box{title: e.t(p.title), focused: true, thumb: thumbAt(1, top, size, len(p.found))}
	return t.box(b, append(rows, make([]row, size+1-len(rows))...), width)
}

var nothingFound = model.Say("Nothing matches.", "Aucun résultat.")

func (*picker) hints() []hint {
	return []hint{chooseHint, hintFor("enter", "confirm", "valider"), closeHint}
}

// A listCursor is the chosen line of a list, and the first in sight.
type listCursor struct{ at, top, page int }

// key reports whether the key was one that moves in a list.
func (c *listCursor) key(k tea.KeyMsg, total int) bool {
	by, ok := map[tea.KeyType]int{tea.KeyUp: -1, tea.KeyDown: 1, tea.KeyPgUp: -max(1, c.page), tea.KeyPgDown: max(1, c.page)}[k.Type]
	c.at = max(0, min(c.at+by, total-1))
	return ok
}

func (c *listCursor) window(height, total int) (top int) {
	c.top, c.page = scrolled(c.top, c.at, height, total), height
	return c.top
}
