package tui

import (
	"slices"
	"strings"

	"epitome/model"
	"epitome/tui/internal/session"
	"epitome/tui/internal/textbox"
)

func (e *editor) showHelp() {
	e.panel = newPager(e.theme, func(d *document) {
		h := helpWriter{document: d, theme: e.theme}
		d.title, d.corner = e.theme.translate(model.Say("Help", "Aide")), e.Standard.Name()
		if !e.Form.IsEmpty() {
			h.onInput(e.Describe(e.Form.Row()))
			h.onFindings(append(e.FindingsOn(e.Form.Field()), e.RecordFindings()...))
		}
		h.onField(e.Standard.Field())
		h.onKeys(e.keys)
	})
}

type helpWriter struct {
	*document
	theme *theme
}

func (h helpWriter) example(example model.Message) {
	t := h.theme
	if !example.IsZero() {
		h.add(t.translate(model.Say("Example: ", "Exemple : ")), t.faint).add(t.translate(example), unstyled)
	}
	h.gap()
}

func (h helpWriter) onInput(input session.Input) {
	t := h.theme
	heading := h.add(strings.TrimSpace(input.Code+" "+t.translate(input.Name)), t.bold)
	heading.add(t.translate(model.Say(": %s", " : %s", input.Help)), unstyled)
	for _, choice := range input.Choices {
		h.add("  "+t.translate(input.Choice(choice.Value)), unstyled)
	}
	h.example(input.Example)
}

func (h helpWriter) onFindings(findings []model.Finding) {
	t := h.theme
	var explained []model.RuleID
	for _, f := range findings {
		if slices.Contains(explained, f.Rule) {
			continue
		}
		explained = append(explained, f.Rule)
		rule, _ := model.RuleByID(f.Rule)
		p := h.item(t.marks[f.Severity], 2, t.severity[f.Severity])
		p.add(t.translate(rule.Summary), t.bold)
		p.add(" ("+string(f.Rule)+"). "+t.translate(rule.Explanation), unstyled)
		h.gap()
	}
}

func (h helpWriter) onField(def model.FieldDefinition) {
	t := h.theme
	h.add(def.Tag+" "+t.translate(def.Name), t.bold)
	h.add(t.translate(def.Help), unstyled)
	h.example(def.Example)
	for _, sub := range session.Listed(def.Subfields) {
		p := h.item("$"+sub.Code+" "+t.translate(sub.Name)+" ", 20, unstyled).add(t.translate(sub.Help), t.faint)
		if sub.Repeats {
			p.add(t.translate(model.Say(" Repeats.", " Répétable.")), t.faint)
		}
	}
}

func (h helpWriter) onKeys(keys keymap) {
	for _, g := range keys.groups {
		h.heading(g.name)
		for _, a := range g.actions {
			if len(a.keys) > 0 {
				h.key(a.keys, a.name)
			}
		}
	}
	h.heading(model.Say("In a text", "Dans un texte"))
	h.add(h.theme.translate(model.Say(
		"If Shift selects nothing, as in PuTTY, press %s and then move.",
		"Si Maj ne sélectionne rien, comme dans PuTTY, tapez %s puis déplacez le curseur.",
		keys.nameOf(markAction))), unstyled)
	for _, k := range textbox.Keys {
		h.key(k.Keys(), k.Does)
	}
}

func (h helpWriter) heading(name model.Message) {
	h.gap()
	h.add(h.theme.translate(name), h.theme.underline)
}

func (h helpWriter) key(keys []string, does model.Message) {
	t := h.theme
	h.item(t.translate(keyName(keys...))+" ", 30, t.bold).add(t.translate(does), unstyled)
}
