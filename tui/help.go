package tui

import (
	"slices"

	"epitome/model"
	"epitome/tui/internal/text"
)

func (e *editor) showHelp() {
	e.panel = &pager{layOut: func(width int) (box, []passage) {
		var page page
		if !e.Form.IsEmpty() {
			e.helpOnInput(&page)
		}
		e.helpOnField(&page)
		e.helpOnKeys(&page)
		return box{title: e.t(model.Say("Help", "Aide")), corner: e.Standard.Name()}, page.wrapped(width)
	}}
}

func (e *editor) addExample(page *page, example model.Message) {
	if !example.IsZero() {
		page.add(e.t(model.Say("Example: ", "Exemple : ")), e.theme.faint).add(e.t(example), text.Style{})
	}
	page.gap()
}

func (e *editor) helpOnInput(page *page) {
	t, input := &e.theme, e.Describe(e.Form.Row())
	heading := page.add(input.Code+spaces(min(1, len(input.Code)))+e.t(input.Name), t.bold)
	heading.add(e.t(model.Say(": %s", " : %s", input.Help)), text.Style{})
	for _, choice := range input.Choices {
		page.add("  "+e.t(input.Choice(choice.Value)), text.Style{})
	}
	e.addExample(page, input.Example)
	var explained []model.RuleID
	for _, f := range append(e.FindingsOn(e.Form.Field()), e.RecordFindings()...) {
		if rule, _ := model.RuleByID(f.Rule); !slices.Contains(explained, f.Rule) {
			p := page.item(t.marks[f.Severity], 2, t.severity[f.Severity])
			p.add(e.t(rule.Summary), t.bold)
			p.add(" ("+string(f.Rule)+"). "+e.t(rule.Explanation), text.Style{})
			page.gap()
			explained = append(explained, f.Rule)
		}
	}
}

func (e *editor) helpOnField(page *page) {
	t, def := &e.theme, e.Standard.Field()
	page.add(def.Tag+" "+e.t(def.Name), t.bold)
	page.add(e.t(def.Help), text.Style{})
	e.addExample(page, def.Example)
	for _, sub := range def.Subfields {
		p := page.item("$"+sub.Code+" "+e.t(sub.Name), 20, text.Style{})
		if p.add(e.t(sub.Help), t.faint); sub.Repeats {
			p.add(e.t(model.Say(" Repeats.", " Répétable.")), t.faint)
		}
	}
}

func (e *editor) helpOnKeys(page *page) {
	t := &e.theme
	heading := func(name model.Message) {
		page.gap()
		page.add(e.t(name), t.underline)
	}
	line := func(keys []string, does model.Message) {
		page.item(e.t(keyName(keys...))+" ", 24, t.bold).add(e.t(does), text.Style{})
	}
	for _, g := range e.keys.groups {
		heading(g.name)
		for _, a := range g.actions {
			if len(a.keys) > 0 {
				line(a.keys, a.name)
			}
		}
	}
	heading(model.Say("In a text", "Dans un texte"))
	for _, k := range editingKeys {
		line(k.keys, k.does)
	}
}
