package tui

import (
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/viewport"
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
)

// A pager shows a document to read, and may offer one thing to do about it.
type pager struct {
	theme *theme
	// write is called again when the width changes.
	write func(d *document)
	// accept is what Enter does, and acceptName its name in the footer.
	accept     func()
	acceptName model.Message

	document document
	viewport viewport.Model
}

func newPager(t *theme, write func(d *document)) *pager {
	p := &pager{theme: t, write: write, viewport: viewport.New(0, 0)}
	// The stock keys include letters.
	p.viewport.KeyMap = viewport.KeyMap{Up: upKey, Down: downKey, PageUp: pageUpKey, PageDown: bind("pgdown", " ")}
	return p
}

func (p *pager) press(k tea.KeyMsg) outcome {
	switch {
	case matches(k, enterKey):
		return closeThen(p.accept)
	case matches(k, homeKey):
		p.viewport.GotoTop()
	case matches(k, endKey):
		p.viewport.GotoBottom()
	case len(k.Runes) <= 1:
		p.viewport, _ = p.viewport.Update(k)
	}
	return stay
}

func (p *pager) scroll(lines int) { p.viewport.SetYOffset(p.viewport.YOffset + lines) }

func (p *pager) layOut(inside size) pane {
	v := &p.viewport
	if inside.width != v.Width {
		p.document = document{width: inside.width}
		p.write(&p.document)
		v.Width = inside.width
		v.SetContent(block(p.document.rows(p.theme, 0, p.document.wrap())))
	}
	v.Height = max(1, inside.height)
	v.SetYOffset(v.YOffset)

	shown := p.document.pane
	shown.thumb = window{top: v.YOffset, height: v.Height, total: v.TotalLineCount()}.thumb(0)
	shown.rows = rowsOf(v.View(), v.Width)
	return shown
}

func (p *pager) hints() []key.Binding {
	t := p.theme
	scroll := t.hint(model.Say("scroll", "faire défiler"), upKey, downKey, pageDownKey)
	scroll.SetEnabled(!p.viewport.AtTop() || !p.viewport.AtBottom())
	accept := t.hint(p.acceptName, enterKey)
	accept.SetEnabled(p.accept != nil)
	return []key.Binding{scroll, accept, t.closeHint()}
}
