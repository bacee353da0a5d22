package tui

import (
	tea "github.com/charmbracelet/bubbletea"
)

// A pager shows text to read, and may offer one thing to do about it.
type pager struct {
	// layOut is called again when the width changes.
	layOut     func(width int) (box, []passage)
	accept     func()
	acceptHint hint
	frameless  bool

	box                       box
	passages                  []passage
	width, height, total, top int
}

func (p *pager) key(e *editor, k tea.KeyMsg) {
	page := max(1, p.height-1)
	switch k.String() {
	case "up":
		p.top--
	case "down":
		p.top++
	case "pgup":
		p.top -= page
	case "pgdown", " ":
		p.top += page
	case "home":
		p.top = 0
	case "end":
		p.top = p.total
	case "enter":
		if e.panel = nil; p.accept != nil {
			p.accept()
		}
	}
	p.top = max(0, min(p.top, p.total-p.height))
}

func (p *pager) view(e *editor, width, height int) []string {
	if width != p.width {
		p.box, p.passages = p.layOut(width - boxMargin)
		p.width, p.total = width, 0
		for _, passage := range p.passages {
			p.total += len(passage.lines)
		}
	}
	p.height = max(1, height-2)
	p.top = max(0, min(p.top, p.total-p.height))
	rows := e.theme.passageRows(p.passages, p.top, p.height)
	if p.frameless {
		return fitted(drawn(rows), height)
	}
	b := p.box
	b.focused, b.thumb = true, thumbAt(0, p.top, p.height, p.total)
	return e.theme.box(b, append(rows, make([]row, p.height-len(rows))...), width)
}

func (p *pager) hints() []hint {
	scroll := hintFor("up down pgdown", "scroll", "faire défiler")
	if p.accept != nil {
		return []hint{scroll, p.acceptHint, closeHint}
	}
	return []hint{scroll, closeHint}
}
