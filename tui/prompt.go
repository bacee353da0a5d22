package tui

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
)

// A prompt asks for one line of text.
type prompt struct {
	title, about, placeholder model.Message
	input                     lineInput
	// optional says that an empty line is an answer.
	optional bool
	// continues says that another prompt follows, to which Tab also leads.
	continues bool
	accept    func(string)
	// beforehand runs first, if the prompt is answered.
	beforehand func()
}

func (p *prompt) key(e *editor, k tea.KeyMsg) {
	if k.Type != tea.KeyEnter && (k.Type != tea.KeyTab || !p.continues) {
		p.input.key(k)
		return
	}
	if p.input.value == "" && !p.optional {
		return
	}
	if e.panel = nil; p.beforehand != nil {
		p.beforehand()
	}
	p.accept(p.input.value)
}

func (p *prompt) view(e *editor, width, height int) []string {
	t := &e.theme
	var rows []row
	if !p.about.IsZero() {
		rows = append(t.paragraph(strings.TrimSpace(e.t(p.about)), width-boxMargin), row{})
		rows = rows[:min(len(rows), max(0, height-3))]
	}
	return t.box(box{title: e.t(p.title), focused: true}, append(rows, p.input.view(t, width-boxMargin, e.t(p.placeholder))), width)
}

func (*prompt) hints() []hint {
	return []hint{hintFor("enter", "confirm", "valider"), hintFor("esc", "cancel", "annuler")}
}

func (e *editor) askRecord() {
	e.panel = &prompt{
		title: model.Say("Go to a record", "Aller à une notice"), placeholder: model.Say("its number or its id", "son rang ou son identifiant"),
		accept: func(name string) {
			e.await(e.GoTo(name, func(missing model.Message) { e.Warn(model.Say("Not found: %s.", "Introuvable : %s.", missing)) }), never, func() {})
		},
	}
}

func (e *editor) askTitle() {
	e.panel = &prompt{
		title: model.Say("New %s record", "Nouvelle notice %s", e.Standard.Name()), placeholder: model.Say("its title, if you wish", "son titre, si vous le souhaitez"),
		optional: true, accept: func(title string) { e.NewRecord(strings.TrimSpace(title)) },
	}
}
