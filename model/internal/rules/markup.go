package rules

import (
	"strings"

	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
	"epitome/model/internal/standards"
)

var (
	isHTML = wording{
		en: "%s is HTML, which readers would see as typed.",
		fr: "%s est du HTML, que le lecteur verrait tel quel.",
	}
	isResidue = wording{
		en: "“%s” is another program's code, which readers would see as typed.",
		fr: "« %s » est le code d'un autre logiciel, que le lecteur verrait tel quel.",
	}
	isLaTeX = wording{
		en: "%s is LaTeX, which readers would see as typed. Write the symbol, or say it in words.",
		fr: "%s est du LaTeX, que le lecteur verrait tel quel. Écrivez le symbole, ou dites-le en toutes lettres.",
	}
	keepText = messages.Say("keep only the text", "ne garder que le texte")
)

var ruleMarkup = &definition{
	Rule: Rule{
		ID:       "markup",
		Severity: Warning,
		Safe:     true,
		Summary: messages.Say(
			"HTML, or the code of another program",
			"HTML ou code d'un autre logiciel"),
		Explanation: messages.Say(
			"Readers would see tags, entities, styles, Word's settings and {sub x} as typed. LaTeX is a hint, "+
				"with no fix. p < 0.05 and R&D are text.",
			"Le lecteur verrait tels quels balises, entités, styles, réglages de Word et {sub x}. LaTeX donne un "+
				"conseil, sans correction. « p < 0,05 » et « R&D » sont du texte."),
		Fix: messages.Say(
			"decodes entities and strips tags; only offered when more than layout is at stake, such as a link, "+
				"an exponent, a style or blocks with no end mark",
			"décode les entités et retire les balises ; seulement proposé si la mise en page n'est pas seule en "+
				"jeu : lien, exposant, style ou blocs sans ponctuation finale"),
	},
	checks: checks{{subfield: checkMarkup, clues: prose.MayBeHTML | prose.MayHaveResidue, roles: standards.Role.IsProse}},
}

func checkMarkup(p *pass, i int) {
	text := p.value(i)
	if tags := prose.HTML(text); len(tags) > 0 {
		f := p.report(i, isHTML.with(p.quoted(i, tags[0])), tags.Spans()...)
		if p.wantsFix(f) {
			plain, certainty := prose.WithoutHTML(text)
			f.repair(certainty == prose.Sure, keepText, p.setting(i, prose.Residue(plain).Repaired(plain)))
		}
	} else if residue := prose.Residue(text); len(residue) > 0 {
		p.reportFaults(i, residue, isResidue.with(strings.TrimSpace(p.quoted(i, residue[0]))), keepText)
	}
	if !p.scan(text).Has(prose.MayHaveResidue) || p.severity(p.rule, Hint) == Off {
		return
	}
	if commands := prose.LaTeX(text); len(commands) > 0 {
		p.reportAs(Hint, i, isLaTeX.with(p.quoted(i, commands[0])), commands.Spans()...)
	}
}
