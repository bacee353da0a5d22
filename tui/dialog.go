package tui

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/text"
)

// A dialog asks a question with a few answers. Esc answers nothing.
type dialog struct {
	title, question model.Message
	answers         []answer
	chosen          int
}

type answer struct {
	// letters choose it at once; the first is shown.
	letters string
	name    model.Message
	run     func()
}

func (e *editor) ask(title, question model.Message, answers ...answer) {
	e.panel = &dialog{title: title, question: question, answers: answers}
}

func (d *dialog) key(e *editor, k tea.KeyMsg) {
	switch n := len(d.answers); k.Type {
	case tea.KeyUp, tea.KeyShiftTab, tea.KeyLeft:
		d.chosen = (d.chosen + n - 1) % n
	case tea.KeyDown, tea.KeyTab, tea.KeyRight:
		d.chosen = (d.chosen + 1) % n
	case tea.KeyEnter:
		e.panel = nil
		d.answers[d.chosen].run()
	case tea.KeyCtrlQ:
		if !e.HasUnsaved() {
			e.leave()
		}
	default:
		for _, a := range d.answers {
			// Several letters at once are words meant for the form, not an answer.
			if isText(k) && !k.Paste && len(k.Runes) == 1 && strings.Contains(a.letters, strings.ToLower(string(k.Runes))) {
				e.panel = nil
				a.run()
				return
			}
		}
	}
}

func (d *dialog) view(e *editor, width, height int) []string {
	t := &e.theme
	rows := t.paragraph(e.t(d.question), width-boxMargin)
	if rows = append(rows, row{}); len(rows)+len(d.answers)+2 > height {
		rows = rows[:max(0, height-len(d.answers)-2)]
	}
	for i, a := range d.answers {
		letter := t.say(a.letters[:min(1, len(a.letters))], 1, t.faint)
		rows = append(rows, t.choiceRow(e.t(a.name), letter, i == d.chosen, min(width-boxMargin, 56)))
	}
	return t.box(box{title: e.t(d.title), focused: true}, rows, width)
}

func (t *theme) choiceRow(name string, detail row, chosen bool, width int) row {
	pointer, style := blank(2), text.Style{}
	if chosen {
		pointer, style = t.say(t.pointer+" ", 2, t.accent), t.cursor
	}
	return spread(join(pointer, t.say(name, width-detail.width-4, style)), detail, width)
}

var chooseHint = hintFor("up down", "choose", "choisir")

func (*dialog) hints() []hint {
	return []hint{chooseHint, hintFor("enter", "confirm", "valider"), hintFor("esc", "cancel", "annuler")}
}
