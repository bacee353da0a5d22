package tui

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
)

// A dialog asks a question with a few answers. Esc answers nothing.
type dialog struct {
	theme           *theme
	title, question model.Message
	answers         []answer
	chosen          int
}

type answer struct {
	// letters choose it at once; the first is shown.
	letters string
	name    model.Message
	// isApart puts an empty line before it.
	isApart bool
	// run may be nil.
	run func()
}

var (
	previousAnswerKey = bind("up", "shift+tab", "left")
	nextAnswerKey     = bind("down", "tab", "right")
)

func (e *editor) ask(title, question model.Message, answers ...answer) {
	e.panel = &dialog{theme: e.theme, title: title, question: question, answers: answers}
}

func (*dialog) isQuestion() {}

func (d *dialog) press(k tea.KeyMsg) outcome {
	n := len(d.answers)
	switch {
	case matches(k, previousAnswerKey):
		d.chosen = (d.chosen + n - 1) % n
	case matches(k, nextAnswerKey):
		d.chosen = (d.chosen + 1) % n
	case matches(k, enterKey):
		return closeThen(d.answers[d.chosen].run)
	}
	for _, a := range d.answers {
		if isLetter(k, a.letters) {
			return closeThen(a.run)
		}
	}
	return stay
}

func (d *dialog) layOut(inside size) pane {
	const widest = 56
	t, width := d.theme, min(inside.width, widest)
	rows := append(t.paragraph(d.question, inside.width), row{})
	rows = atMost(rows, inside.height-len(d.answers))
	for _, a := range d.answers {
		width = max(width, min(inside.width, t.label(a.name, inside.width, unstyled).width+5))
	}
	for i, a := range d.answers {
		if a.isApart && len(rows)+len(d.answers)-i < inside.height {
			rows = append(rows, row{})
		}
		letter := t.fit(a.letters[:min(1, len(a.letters))], 1, t.faint)
		line := join(t.choice(t.translate(a.name), i == d.chosen, width-1), letter)
		rows = append(rows, line.onClick(func() outcome { return closeThen(a.run) }))
	}
	return pane{title: t.translate(d.title), rows: rows}
}

func (d *dialog) hints() []key.Binding {
	return []key.Binding{d.theme.chooseHint(), d.theme.confirmHint(), d.theme.cancelHint()}
}
