package tui

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
)

// A prompt asks for one line of text.
type prompt struct {
	theme                     *theme
	title, about, placeholder model.Message
	input                     lineInput
	// optional says that an empty line is an answer.
	optional bool
	// continues says that another prompt follows, to which Tab also leads.
	continues bool
	// completion is nil unless the line is a path.
	completion *completion
	accept     func(string)
}

func (e *editor) askLine(p prompt) {
	p.theme = e.theme
	e.panel = &p
}

func (p *prompt) typedLine() *lineInput { return &p.input }

func (p *prompt) press(k tea.KeyMsg) outcome {
	if p.completion != nil {
		p.completion.outcome = model.Message{}
		if matches(k, tabKey) {
			p.completion.complete(&p.input)
			return stay
		}
	}
	answers := matches(k, enterKey) || p.continues && matches(k, tabKey)
	if !answers {
		p.input.press(k)
		return stay
	}
	if p.input.Text == "" && !p.optional {
		return stay
	}
	return closeThen(func() { p.accept(p.input.Text) })
}

func (p *prompt) layOut(inside size) pane {
	var rows []row
	if !p.about.IsZero() {
		rows = atMost(append(p.theme.paragraph(p.about, inside.width), row{}), inside.height-1)
	}
	rows = append(rows, p.input.row(p.theme, inside.width, p.placeholder))
	shown := pane{title: p.theme.translate(p.title), rows: rows}
	if p.completion != nil {
		inside.height -= len(rows)
		shown.rows = append(shown.rows, p.completion.rows(p.theme, inside)...)
		shown.corner = p.completion.folder(p.theme, inside.width)
	}
	return shown
}

func (p *prompt) hints() []key.Binding {
	complete := p.theme.completeHint()
	complete.SetEnabled(p.completion != nil)
	return []key.Binding{complete, p.theme.confirmHint(), p.theme.cancelHint()}
}
